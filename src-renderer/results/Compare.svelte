<script lang="ts">
  import Empty from '../components/Empty.svelte';
  import RunSelect from '../components/RunSelect.svelte';
  import WithRun from '../components/WithRun.svelte';
  import type { OpenRun } from '../state/answers.ts';
  import { remembered, workspace } from '../state/workspace.svelte.ts';
  import Comparison from './Comparison.svelte';
  import CovariateSelect from './CovariateSelect.svelte';

  const { run }: { run: OpenRun } = $props();

  const otherId = remembered<number | null>('compared run', () => null);
  const others = $derived(workspace.finished.filter(({ id }) => id !== run.summary.id));
  const other = $derived(others.find(({ id }) => id === otherId.value) ?? others.at(0));
</script>

{#if other}
  <div class="fields">
    <RunSelect
      label="Compare with"
      among={others}
      run={other}
      onchange={(id) => (otherId.value = id)}
    />
    <CovariateSelect overview={run.overview} />
  </div>
  <WithRun summary={other}>
    {#snippet children(second)}<Comparison runs={[run, second]} />{/snippet}
  </WithRun>
{:else}
  <Empty
    title="There is only one finished run"
    text="Change a prior, the model or the data, and run again. The two runs then stand side by side here, so you can see whether the findings hold."
  >
    <button onclick={() => (workspace.screen = 'model')}>Go to Model</button>
  </Empty>
{/if}
