<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    onscroll?: (top: number) => void;
    children: Snippet;
  }
  const { label, onscroll, children }: Props = $props();
</script>

<!-- A region that scrolls must be reachable by keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  role="group"
  aria-label={label}
  tabindex="0"
  onscroll={(event) => onscroll?.(event.currentTarget.scrollTop)}
>
  {@render children()}
</div>

<style>
  div {
    position: relative;
    overflow: auto;
    max-height: 28rem;
    border: 1px solid var(--line);
    border-radius: var(--small-radius);
    overflow-anchor: none;
    white-space: nowrap;
  }
  div :global(thead th) {
    position: sticky;
    top: 0;
    background: var(--sunken);
  }
</style>
