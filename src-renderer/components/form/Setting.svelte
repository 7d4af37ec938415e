<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    help: string;
    /** Given while the value is not the default. */
    onreset?: () => void;
    children: Snippet<[{ id: string; 'aria-describedby': string }]>;
  }
  const { label, help, onreset, children }: Props = $props();
  const id = $props.id();

  function reset(): void {
    onreset?.();
    document.getElementById(id)?.focus();
  }
</script>

<div class="setting">
  <label for={id}>{label}</label>
  {@render children({ id, 'aria-describedby': `${id}-help` })}
  {#if onreset}
    <button class="quiet" aria-label="Reset {label}" title="Reset" onclick={reset}>
      <RotateCcw />
    </button>
  {/if}
  <p id="{id}-help" class="muted small">{help}</p>
</div>

<style>
  .setting {
    display: grid;
    grid-template-columns: minmax(0, 1fr) var(--control, 9.5rem) var(--reset, 2.1rem);
    gap: 0.15rem 0.3rem;
    align-items: start;
  }
  p {
    grid-column: 1 / -1;
  }
  label {
    padding: 0.4rem 0.75rem 0 0;
    font-weight: 540;
  }
  button {
    margin-top: 0.2rem;
  }
</style>
