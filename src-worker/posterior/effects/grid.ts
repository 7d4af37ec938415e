import { STRONG_ASSOCIATION } from '../../../src-shared/answers/limits.ts';
import type { Design } from '../../../src-shared/design.ts';
import type { Covariate } from '../../../src-shared/study.ts';
import { associationsWith, quoted } from '../covariates.ts';
import { distributionOf, evenlySpaced } from '../distribution.ts';

/** A number that many series share, such as the time of a window, is shown at each of its values. */
const MOST_SHARED_VALUES = 64;
const SERIES_A_SHARED_VALUE = 3;

/** Whether a covariate's own values are the natural places at which to show its effect. */
export function isDiscrete(design: Design, covariate: Covariate): boolean {
  const count = distributionOf(design, covariate).values.length;
  const isShared = count * SERIES_A_SHARED_VALUE <= covariate.values.length;
  return covariate.type !== 'continuous' || count <= 2 || (isShared && count <= MOST_SHARED_VALUES);
}

/** Where partial dependence is worked out. */
export function partialGrid(design: Design, covariate: Covariate, points: number): number[] {
  const distribution = distributionOf(design, covariate);
  return isDiscrete(design, covariate) ? distribution.values : evenlySpaced(distribution, points);
}

/** For a result that sets a covariate to every value in every subject. */
export function associationWarnings(design: Design, covariate: number): string[] {
  const strengths = associationsWith(design, covariate);
  const linked = design.covariates.filter((_, index) => strengths[index] >= STRONG_ASSOCIATION);
  if (linked.length === 0) return [];
  return [
    `“${design.covariates[covariate].name}” is strongly correlated with ${quoted(linked.map(({ name }) => name))}, so this result rests partly on combinations that no one in the study has.`,
  ];
}
