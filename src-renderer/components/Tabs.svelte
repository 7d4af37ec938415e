<script lang="ts" generics="Name extends string">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    names: readonly Name[];
    current: Name;
    children: Snippet;
  }
  let { label, names, current = $bindable(), children }: Props = $props();

  const id = $props.id();
  const buttons: HTMLButtonElement[] = $state([]);

  function move(event: KeyboardEvent): void {
    const at = names.indexOf(current);
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const index = (to + names.length) % names.length;
    current = names[index];
    buttons[index].focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each names as name, index (name)}
    <button
      bind:this={buttons[index]}
      role="tab"
      id="{id}-{index}"
      aria-selected={name === current}
      aria-controls="{id}-panel"
      tabindex={name === current ? 0 : -1}
      onclick={() => (current = name)}
      onkeydown={move}
    >
      {name}
    </button>
  {/each}
</div>
<div class="stack" role="tabpanel" id="{id}-panel" aria-labelledby="{id}-{names.indexOf(current)}">
  {@render children()}
</div>

<style>
  [role='tablist'] {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1.5rem;
    border-bottom: 1px solid var(--line);
  }
  button,
  button:hover:enabled {
    margin-bottom: -1px;
    padding: 0 0.1rem;
    border-width: 0 0 2px;
    border-color: transparent;
    border-radius: 0;
    background: none;
  }
  button:not(:hover) {
    color: var(--muted);
  }
  [role='tablist'] button[aria-selected='true']:enabled {
    border-color: var(--accent);
    color: var(--accent);
  }
</style>
