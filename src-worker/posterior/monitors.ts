import type { Draw } from '../../src-shared/chain.ts';
import type { Design } from '../../src-shared/design.ts';
import { withWorkspace } from '../kernels/workspace.ts';
import { cached } from './cached.ts';
import { distributionOf, observedPercentile, percentile } from './distribution.ts';
import { quadratureOf } from './evaluation/quadrature.ts';
import { Scenarios } from './evaluation/scenarios.ts';
import { allSeries, distinctRows, type Rows } from './population.ts';
import { formulasOf, sumFormula } from './quantities.ts';

/*
 * Each draw's monitors are the mean of every quantity over subjects, then every default contrast of
 * every quantity. Projects store them, so their order is part of the project format.
 */

/** A covariate goes from one value to each of some others. Values are as the trees see them. */
export interface Comparison {
  covariate: number;
  from: number;
  to: number[];
}

export const defaultComparisons = cached((design: Design): Comparison[] =>
  design.covariates.flatMap((covariate, index) => {
    const distribution = distributionOf(design, covariate);
    const { values } = distribution;
    if (values.length < 2) return [];
    if (covariate.type === 'nominal' || values.length === 2) {
      return { covariate: index, from: values[0], to: values.slice(1) };
    }
    const find = covariate.type === 'ordinal' ? observedPercentile : percentile;
    const [low, high] = [find(distribution, 0.1), find(distribution, 0.9)];
    if (low < high) return { covariate: index, from: low, to: [high] };
    return { covariate: index, from: values[0], to: values.slice(-1) };
  }),
);

export function monitorNames(design: Design): string[] {
  const quantities = formulasOf(design).map(({ name }) => name);
  const contrasts = defaultComparisons(design).flatMap(({ covariate, to }) => {
    const { name, levels } = design.covariates[covariate];
    return to.flatMap((level) =>
      quantities.map(
        (quantity) => `${name}:${quantity}${to.length > 1 ? `[${levels[level]}]` : ''}`,
      ),
    );
  });
  return [...quantities, ...contrasts];
}

export function monitorDraws(design: Design, draws: Draw[]): Float64Array[] {
  return compareDraws(design, draws, defaultComparisons(design));
}

/** All the series, and for a covariate without which they collapse to far fewer, those few. */
const populationsOf = cached((design: Design): { whole: Rows; without: Rows[] } => {
  const whole = distinctRows(design, allSeries(design));
  const without = design.covariates.map((_, covariate) => {
    const rows = distinctRows(design, allSeries(design), [covariate]);
    return rows.series.length < 0.7 * whole.series.length ? rows : whole;
  });
  return { whole, without };
});

/** A row for each draw, laid out as monitors are. */
export function compareDraws(
  design: Design,
  draws: Draw[],
  comparisons: Comparison[],
): Float64Array[] {
  if (draws.length === 0) return [];
  const formulas = formulasOf(design);
  const source = { design, draws, quadrature: quadratureOf(design) };
  const { whole, without } = populationsOf(design);
  const blocks = comparisons.reduce((sum, { to }) => sum + to.length, 1);
  const means = ({ powers, rows: { weights, width } }: Scenarios): number[] =>
    formulas.map((formula) => sumFormula(formula, powers, weights, [0, width]));

  return withWorkspace((space) => {
    const everyone = new Scenarios(space, source, whole);
    const populations = comparisons.map(({ covariate }) =>
      without[covariate] === whole ? everyone : new Scenarios(space, source, without[covariate]),
    );
    return draws.map((draw) => {
      const row = new Float64Array(blocks * formulas.length);
      everyone.rows.load(draw);
      everyone.vary([]);
      everyone.evaluate();
      row.set(means(everyone));
      const used = new Set(everyone.rows.terms.map(({ node }) => draw.forest[node]));
      let next = formulas.length;
      comparisons.forEach(({ covariate, from, to }, index) => {
        if (!used.has(covariate)) return void (next += to.length * formulas.length);
        const population = populations[index];
        if (population !== everyone) population.rows.load(draw);
        population.vary([covariate]);
        population.evaluate(from);
        const before = means(population);
        for (const value of to) {
          population.evaluate(value);
          means(population).forEach((after, q) => (row[next++] = after - before[q]));
        }
      });
      return row;
    });
  });
}

/** One monitor in every draw. */
export function columnOf(monitors: Float64Array[], index: number): Float64Array {
  const column = new Float64Array(monitors.length);
  for (let draw = 0; draw < column.length; draw++) column[draw] = monitors[draw][index];
  return column;
}
