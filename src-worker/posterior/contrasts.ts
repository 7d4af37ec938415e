import type { Contrast } from '../../src-shared/answers/answers.ts';
import type { QueryOf } from '../../src-shared/answers/queries.ts';
import type { Design } from '../../src-shared/design.ts';
import { codeOf, covariateIndex, valueOf } from './covariates.ts';
import type { Fit } from './fit.ts';
import { columnOf, compareDraws, defaultComparisons, type Comparison } from './monitors.ts';
import { formulasOf } from './quantities.ts';
import { interval } from '../statistics/summaries.ts';

/** The mean change over subjects when a covariate goes from one value to another. */
export function contrasts(
  { design, draws, monitors }: Fit,
  custom?: QueryOf<'contrasts'>['custom'],
): Contrast[] {
  if (!custom) return summarise(design, defaultComparisons(design), monitors);
  const covariate = covariateIndex(design, custom.covariate);
  const [from, to] = [custom.from, custom.to].map((value) =>
    codeOf(design.covariates[covariate], value),
  );
  const comparisons = [{ covariate, from, to: [to] }];
  return summarise(design, comparisons, compareDraws(design, draws, comparisons));
}

function summarise(design: Design, comparisons: Comparison[], rows: Float64Array[]): Contrast[] {
  const formulas = formulasOf(design);
  let column = formulas.length;
  return comparisons.flatMap((comparison) => {
    const covariate = design.covariates[comparison.covariate];
    return comparison.to.flatMap((to) =>
      formulas.map(({ name }) => ({
        covariate: covariate.name,
        quantity: name,
        from: valueOf(covariate, comparison.from),
        to: valueOf(covariate, to),
        ...interval(columnOf(rows, column++)),
      })),
    );
  });
}
