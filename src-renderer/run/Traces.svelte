<script lang="ts">
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import { tracesFigure } from '../../src-shared/figures/kinds/chains.ts';
  import { markConvergence } from '../../src-shared/figures/warning.ts';
  import BuiltFigure from '../components/figure/BuiltFigure.svelte';
  import { askOf, runKey } from '../state/answers.ts';

  const { run }: { run: RunSummary } = $props();
</script>

<BuiltFigure
  input={runKey(run)}
  build={async () => {
    const { chains, burnIn } = await askOf(run)({ kind: 'traces' });
    return markConvergence(tracesFigure(chains, burnIn), run.converged);
  }}
/>
