<script lang="ts">
  import type { ImportReport } from '../../src-shared/import-report.ts';
  import Card from '../components/Card.svelte';
  import DataTable from '../components/DataTable.svelte';
  import GuessField from './GuessField.svelte';
  import MoreOptions from './MoreOptions.svelte';

  const { report }: { report: ImportReport } = $props();

  const previews = $derived(Object.values(report.previews).filter((preview) => preview !== null));
</script>

<Card
  title="How the files were read"
  lead="Each of these was worked out from the files. Change any that is wrong."
>
  {#if report.guesses.length > 0}
    <div class="fields">
      {#each report.guesses as guess, index (index)}<GuessField {guess} />{/each}
    </div>
  {/if}
  <MoreOptions {report} />
  {#each previews as { file, header, rows }, index (index)}
    <div class="stack tight">
      <h3>The start of {file}</h3>
      <DataTable label="The start of {file}" {header} {rows} />
    </div>
  {/each}
</Card>
