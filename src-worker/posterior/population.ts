import type { Design } from '../../src-shared/design.ts';
import type { Covariate } from '../../src-shared/study.ts';

/** Series that stand for all those with the same covariates, with weights that sum to 1. */
export interface Rows {
  series: number[];
  weights: number[];
}

export function allSeries(design: Design): number[] {
  return design.seriesIds.map((_, series) => series);
}

/** Each subject's series share a weight of 1, so that the subject counts once. */
export function seriesWeights({ subjectOf, subjectIds }: Design): number[] {
  const counts = new Int32Array(subjectIds.length);
  for (const subject of subjectOf) counts[subject]++;
  return Array.from(subjectOf, (subject) => 1 / counts[subject]);
}

/** Merges the series that agree on every covariate but those `ignored`. Equal weights adjoin. */
export function distinctRows(design: Design, among: number[], ignored: number[] = []): Rows {
  const weights = seriesWeights(design);
  const columns = design.covariates.filter((_, index) => !ignored.includes(index));
  // A covariate whose values all differ settles it, and spares a key for every row.
  const allDiffer = columns.some(({ values }) => new Set(values).size === values.length);
  const groups = Map.groupBy(among, (series) =>
    allDiffer ? series : columns.map(({ values }) => values[series]).join(),
  );
  const total = (group: number[]): number => group.reduce((sum, s) => sum + weights[s], 0);
  const whole = total(among);
  const rows = [...groups.values()].map((group) => ({ first: group[0], weight: total(group) }));
  rows.sort((a, b) => a.weight - b.weight);
  return { series: rows.map((row) => row.first), weights: rows.map((row) => row.weight / whole) };
}

/** A covariate's observed values over subjects: distinct, ascending, with shares that sum to 1. */
export interface Distribution {
  values: number[];
  shares: number[];
  /** The smallest share that one subject gives to one value. */
  grain: number;
}

export function distributionOf(design: Design, covariate: Covariate): Distribution {
  const weights = seriesWeights(design);
  const known = allSeries(design).filter((series) => !Number.isNaN(covariate.values[series]));
  known.sort(
    (a, b) =>
      covariate.values[a] - covariate.values[b] || design.subjectOf[a] - design.subjectOf[b],
  );
  const total = known.reduce((sum, series) => sum + weights[series], 0);
  const distribution: Distribution = { values: [], shares: [], grain: 1 };
  let share = 0;
  known.forEach((series, position) => {
    const value = covariate.values[series];
    const next = known[position + 1];
    share += weights[series] / total;
    if (covariate.values[next] === value && design.subjectOf[next] === design.subjectOf[series]) {
      return;
    }
    if (distribution.values.at(-1) === value) {
      distribution.shares[distribution.shares.length - 1] += share;
    } else {
      distribution.values.push(value);
      distribution.shares.push(share);
    }
    distribution.grain = Math.min(distribution.grain, share);
    share = 0;
  });
  return distribution;
}

/** The first observed value at or below which this share of subjects lies. */
export function observedPercentile({ values, shares }: Distribution, share: number): number {
  let reached = 1e-9;
  return values.find((_, i) => (reached += shares[i]) >= share) ?? values[values.length - 1];
}

/**
 * The mean of the quantile function over a window one subject wide. That is the usual interpolated
 * percentile, and recording a subject again does not change it.
 */
export function percentile({ values, shares, grain }: Distribution, share: number): number {
  const start = share * (1 - grain);
  let [reached, sum, covered] = [0, 0, 0];
  values.forEach((value, i) => {
    const overlap = Math.min(reached + shares[i], start + grain) - Math.max(reached, start);
    reached += shares[i];
    if (overlap < 1e-9 * grain) return;
    sum += overlap * value;
    covered += overlap;
  });
  return Number((sum / covered).toPrecision(12));
}
