<script lang="ts">
  import type { Contrast } from '../../src-shared/answers/answers.ts';
  import type { Figure } from '../../src-shared/figures/figure.ts';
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

  async function build(shown: { covariate: string; people: typeof people }): Promise<Figure> {
    const { figure } = await spectraFigure(run, shown.people);
    const caption = `The higher a line, the more the signal varies: slow changes are on the left, fast ones on the right. ${figure.caption}`;
    return { ...figure, title: `Spectrum by ${shown.covariate}`, caption };
  }
</script>

<BuiltFigure input={{ covariate, people }} {build} />
