<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Download from '@lucide/svelte/icons/download';
  import Grid2x2Plus from '@lucide/svelte/icons/grid-2x2-plus';
  import X from '@lucide/svelte/icons/x';
  import { combineFigures } from '../../src-shared/figures/edit.ts';
  import { counted } from '../../src-shared/words.ts';
  import Card from '../components/Card.svelte';
  import ExportDialog from '../components/figure/ExportDialog.svelte';
  import { collected } from '../components/figure/figure-actions.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const figures = $derived(collected.value);
  let exporting = $state(false);

  function raise(index: number): void {
    collected.value = figures.toSpliced(index - 1, 2, figures[index], figures[index - 1]);
  }
</script>

<Card
  title="Figures"
  lead="Every plot has its own Export button, for PDF, SVG, PNG or TIFF at a journal’s size. Here you can join several as panels a, b, c."
>
  {#if figures.length === 0}
    <p class="hint muted">
      <span><Grid2x2Plus /></span>
      Press this button above a plot, and it is added here.
    </p>
    <div><button onclick={() => (workspace.screen = 'results')}>Go to Results</button></div>
  {:else}
    <ol class="plain divided" aria-label="Parts of the combined figure">
      {#each figures as { title, panels }, index (index)}
        <li class="row">
          <div>
            <strong>{title}</strong>
            <p class="muted small">{counted(panels.length, 'panel')}</p>
          </div>
          {#if index > 0}
            <button
              class="quiet"
              aria-label="Move up {title}"
              title="Move up"
              onclick={() => raise(index)}
            >
              <ArrowUp />
            </button>
          {/if}
          <button
            class="quiet"
            aria-label="Remove {title}"
            title="Remove"
            onclick={() => (collected.value = figures.toSpliced(index, 1))}
          >
            <X />
          </button>
        </li>
      {/each}
    </ol>
    <div>
      <button onclick={() => (exporting = true)}><Download />Export as one figure…</button>
    </div>
  {/if}
</Card>

{#if exporting}
  <ExportDialog figure={combineFigures(figures)} onclose={() => (exporting = false)} />
{/if}

<style>
  li div {
    flex: 1 1 10rem;
    min-width: 0;
  }
  .hint {
    display: flex;
    gap: 0.75rem;
    align-items: center;
    padding: var(--gap);
    border: 1px dashed var(--edge);
    border-radius: var(--small-radius);
  }
  .hint span {
    display: grid;
    font-size: 1.3rem;
  }
</style>
