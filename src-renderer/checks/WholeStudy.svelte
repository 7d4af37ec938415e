<script lang="ts">
  import Callout from '../components/Callout.svelte';
  import RunFigure from '../components/figure/RunFigure.svelte';
  import Loaded from '../components/Loaded.svelte';
  import { loadAnswer, type OpenRun } from '../state/answers.ts';

  const { run }: { run: OpenRun } = $props();

  const checks = loadAnswer(
    () => run.summary,
    () => ({ kind: 'checks' }),
  );
</script>

<Loaded from={checks} waiting="Comparing the data with what the model would make…">
  {#snippet children({ findings })}
    <div class="columns">
      {#each findings as { name, passed, message } (name)}
        <Callout
          tone={passed ? 'good' : 'warning'}
          title="{name}: {passed ? 'passed' : 'needs a look'}"
        >
          {message}
        </Callout>
      {/each}
    </div>
    <RunFigure run={run.summary} request={{ kind: 'checks' }} />
  {/snippet}
</Loaded>

<style>
  div.columns {
    gap: 0.6rem;
  }
</style>
