<script lang="ts">
  import type { Snippet } from 'svelte';
  import { droppedPaths } from '../host/host.ts';
  import { attempt, whileBusy } from '../state/messages.svelte.ts';

  const { ondrop, children }: { ondrop: (paths: string[]) => void; children: Snippet } = $props();

  let over = $state(false);

  // Zones may be nested. The innermost takes the event, and marks it as taken.
  function hover(event: DragEvent): void {
    over = !event.defaultPrevented && (event.dataTransfer?.types.includes('Files') ?? false);
    if (over) event.preventDefault();
  }

  async function drop(event: DragEvent): Promise<void> {
    over = false;
    const transfer = event.dataTransfer;
    if (event.defaultPrevented || !transfer) return;
    event.preventDefault();
    const paths = await attempt(() => whileBusy('Taking in the files…', droppedPaths(transfer)));
    if (paths?.length) ondrop(paths);
  }
</script>

<div
  role="presentation"
  class:over
  ondragover={hover}
  ondragleave={() => (over = false)}
  ondrop={drop}
>
  {@render children()}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    border-radius: var(--radius);
  }
  .over {
    outline: 3px dashed var(--accent);
    outline-offset: -3px;
  }
</style>
