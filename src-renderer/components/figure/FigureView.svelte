<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Grid2x2Plus from '@lucide/svelte/icons/grid-2x2-plus';
  import type { Figure } from '../../../src-shared/figures/figure.ts';
  import { panelColumns } from '../../../src-shared/figures/layout.ts';
  import { rem } from '../../state/rem.ts';
  import Callout from '../Callout.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import { collect, copyFigure, saveNumbers, savePng } from './figure-actions.ts';
  import PanelCanvas from './PanelCanvas.svelte';

  const { figure }: { figure: Figure } = $props();

  const LEAST_PANEL_REMS = 21;
  const id = $props.id();

  let width = $state(0);
  /** The figure as it was when the dialog opened, which a live one would not stay. */
  let exporting = $state.raw<Figure | null>(null);

  const room = $derived(Math.floor(width / (LEAST_PANEL_REMS * rem())));
  const columns = $derived(panelColumns(figure, Math.max(1, Math.min(room, 3))));
</script>

<figure class="card stack tight" aria-labelledby={id}>
  <header class="row apart">
    <h2 {id}>{figure.title}</h2>
    <div class="actions">
      <button class="quiet" aria-label="Copy" title="Copy" onclick={() => copyFigure(figure)}>
        <Copy />
      </button>
      <button class="quiet" title="Save as a picture" onclick={() => savePng(figure)}>PNG</button>
      <button class="quiet" title="Save the numbers" onclick={() => saveNumbers(figure)}>
        CSV
      </button>
      <button
        class="quiet"
        aria-label="Add to the combined figure"
        title="Add to the combined figure"
        onclick={() => collect(figure)}
      >
        <Grid2x2Plus />
      </button>
      <button class="quiet" onclick={() => (exporting = figure)}><Download />Export…</button>
    </div>
  </header>
  <div class="panels" style:--columns={columns} bind:clientWidth={width}>
    {#if width > 0}
      {#each figure.panels as panel, index (index)}
        <PanelCanvas {panel} width={width / columns} />
      {/each}
    {/if}
  </div>
  {#if figure.warning}
    <Callout tone="warning"><span class="lines">{figure.warning}</span></Callout>
  {/if}
  {#if figure.caption}<figcaption class="muted small">{figure.caption}</figcaption>{/if}
</figure>

{#if exporting}<ExportDialog figure={exporting} onclose={() => (exporting = null)} />{/if}

<style>
  header.row {
    gap: 0 0.6rem;
  }
  h2 {
    flex: 1 1 11rem;
    min-width: 0;
  }
  .actions {
    display: flex;
    margin: 0 -0.5rem;
  }
  .panels {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: var(--gap);
  }
  .lines {
    white-space: pre-line;
  }
</style>
