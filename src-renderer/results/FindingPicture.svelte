<script lang="ts">
  import type { Contrast } from '../../src-shared/answers/answers.ts';
  import BuiltFigure from '../components/figure/BuiltFigure.svelte';
  import { typicalValues } from '../components/quantities.ts';
  import type { OpenRun } from '../state/answers.ts';
  import { spectraFigure } from './spectra.ts';

  const { run, covariate, contrasts }: { run: OpenRun; covariate: string; contrasts: Contrast[] } =
    $props();

  /** The values that the covariate's findings speak of. */
  const people = $derived.by(() => {
    const own = contrasts.filter((contrast) => contrast.covariate === covariate);
    const values = new Set(own.flatMap(({ from, to }) => [from, to]));
    return [...values].map((value) => ({ ...typicalValues(run.overview), [covariate]: value }));
  });
</script>

<BuiltFigure
  input={{ covariate, people }}
  build={async ({ covariate, people }) => ({
    ...(await spectraFigure(run, people)).figure,
    title: `Spectrum by ${covariate}`,
    caption:
      'The higher the line, the more the signal varies at that frequency: slow changes on the left, fast on the right. Shading is the 95% interval. Other covariates are held at their typical values.',
  })}
/>
