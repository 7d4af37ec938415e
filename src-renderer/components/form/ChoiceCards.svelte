<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    value: Value | null;
    choices: { value: Value; label: string; description: string }[];
    onchange: (value: Value) => void;
  }
  const { label, value, choices, onchange }: Props = $props();
  const name = $props.id();
</script>

<div class="columns" role="radiogroup" aria-label={label}>
  {#each choices as choice (choice.value)}
    <label>
      <input
        type="radio"
        {name}
        checked={choice.value === value}
        onchange={() => onchange(choice.value)}
      />
      <span>
        <strong>{choice.label}</strong>
        <span class="muted small">{choice.description}</span>
      </span>
    </label>
  {/each}
</div>

<style>
  div.columns {
    --least: 14.5rem;
    gap: 0.6rem;
  }
  label {
    display: flex;
    gap: 0.6rem;
    padding: 0.75rem;
    border: 1px solid var(--line);
    border-radius: var(--small-radius);
    cursor: pointer;
  }
  label:hover {
    border-color: var(--edge);
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
  label input {
    margin-top: 0.2rem;
  }
  label > span {
    display: grid;
    align-content: start;
    min-width: 0;
  }
</style>
