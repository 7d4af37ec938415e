<script lang="ts">
  import type { ImportReport } from '../../src-shared/import-report.ts';
  import Callout from '../components/Callout.svelte';
  import { counted, listed } from '../../src-shared/words.ts';

  const { report }: { report: ImportReport } = $props();
  const { recordings, rows } = $derived(report.unmatched);

  const MOST_SHOWN = 8;
</script>

{#snippet names(all: string[])}
  {listed(all, MOST_SHOWN)}.
  {#if all.length > MOST_SHOWN}
    <details><summary>Show all</summary>{all.join(', ')}</details>
  {/if}
{/snippet}

{#if recordings.length > 0}
  <Callout
    tone="alert"
    title="{counted(recordings.length, 'recording')} without a row in the table"
  >
    Check the table before you go on: one leftover can be the only sign that its ids have shifted,
    and that others have the wrong row. Left over: {@render names(recordings)}
  </Callout>
{/if}
{#if rows.length > 0}
  <Callout tone="warning" title="{counted(rows.length, 'row')} without a recording">
    Not used: {@render names(rows)}
  </Callout>
{/if}
