<script lang="ts">
  import Square from '@lucide/svelte/icons/square';
  import type { RunProgress, RunSummary } from '../../src-shared/api/project.ts';
  import { hasLines } from '../../src-shared/figures/kinds/chains.ts';
  import Card from '../components/Card.svelte';
  import { cancelRun } from '../state/run-actions.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { duration, whole } from '../../src-shared/words.ts';
  import LiveTraces from './LiveTraces.svelte';

  const { run }: { run: RunSummary } = $props();

  const phases: Record<RunProgress['phase'], string> = {
    preparing: 'Preparing the data',
    'burn-in': 'Warming up',
    sampling: 'Sampling',
    checking: 'Checking whether the chains agree',
  };

  const progress = $derived(workspace.progress?.runId === run.id ? workspace.progress : null);
  const done = $derived(
    progress
      ? progress.iterations.reduce((sum, one) => sum + one, 0) / progress.iterations.length
      : 0,
  );
</script>

<Card
  title="{run.name}: {phases[progress?.phase ?? 'preparing'].toLowerCase()}"
  lead={run.settings.iterations === null
    ? 'The run grows longer by itself if its chains do not yet agree. You can use the other screens meanwhile.'
    : 'You can use the other screens meanwhile.'}
>
  {#snippet actions()}<button onclick={cancelRun}><Square />Cancel</button>{/snippet}
  <div class="stack tight">
    <progress aria-label="Progress" max={progress?.target ?? 1} value={done}></progress>
    <p class="row apart muted small">
      <span>
        {progress ? `Iteration ${whole(done)} of ${whole(progress.target)}` : 'Starting…'}
      </span>
      {#if typeof progress?.secondsLeft === 'number'}
        <span>About {duration(progress.secondsLeft)} left</span>
      {/if}
    </p>
  </div>
</Card>
{#if progress && hasLines(progress.traces)}
  <LiveTraces traces={progress.traces} burnIn={run.settings.burnIn} />
{/if}

<style>
  progress {
    overflow: hidden;
    width: 100%;
    height: 0.55rem;
    border: 0;
    border-radius: 1rem;
    background: var(--sunken);
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--sunken);
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
  progress::-moz-progress-bar {
    background: var(--accent);
  }
  p {
    font-variant-numeric: tabular-nums;
  }
</style>
