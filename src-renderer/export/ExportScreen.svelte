<script lang="ts">
  import RunPage from '../components/RunPage.svelte';
  import CombinedFigure from './CombinedFigure.svelte';
  import Report from './Report.svelte';
  import Tables from './Tables.svelte';
</script>

<RunPage title="Export" lead="Take away a report, tables, and figures fit for a journal.">
  {#snippet children({ summary })}
    <Report run={summary} />
    <div class="columns">
      <Tables run={summary} />
      <CombinedFigure />
    </div>
  {/snippet}
</RunPage>

<style>
  div.columns {
    --least: 27rem;
    align-items: start;
  }
</style>
