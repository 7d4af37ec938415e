<script lang="ts">
  import type { Contrast } from '../../src-shared/answers/answers.ts';
  import { MOST_CURVES, spread } from '../../src-shared/figures/kinds/choose.ts';
  import BuiltFigure from '../components/figure/BuiltFigure.svelte';
  import { typicalValues } from '../components/quantities.ts';
  import type { OpenRun } from '../state/answers.ts';
  import { spectraFigure } from './spectra.ts';

  const { run, covariate, contrasts }: { run: OpenRun; covariate: string; contrasts: Contrast[] } =
    $props();

  /** The values that the covariate's findings speak of. */
  const people = $derived.by(() => {
    const values = new Set(contrasts.flatMap(({ from, to }) => [from, to]));
    return spread([...values], MOST_CURVES).map((value) => ({
      ...typicalValues(run.overview),
      [covariate]: value,
    }));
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
