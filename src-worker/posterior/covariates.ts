import type { Value } from '../../src-shared/answers/answers.ts';
import type { Design } from '../../src-shared/design.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Covariate } from '../../src-shared/study.ts';
import { listed } from '../../src-shared/words.ts';
import { cached } from './cached.ts';
import { seriesWeights } from './population.ts';
import { sum } from './statistics/summaries.ts';

export function quoted(names: string[], most?: number): string {
  return listed(
    names.map((name) => `“${name}”`),
    most,
  );
}

export function covariateIndex({ covariates }: Design, name: string): number {
  const index = covariates.findIndex((covariate) => covariate.name === name);
  if (index >= 0) return index;
  const names = covariates.map((covariate) => covariate.name);
  const cure = names.length > 0 ? `Choose one of ${quoted(names)}.` : 'It was fitted without any.';
  throw new InputError(`This run has no covariate “${name}”. ${cure}`);
}

/** As users see it. */
export function valueOf({ type, levels }: Covariate, code: number): Value {
  return type === 'continuous' ? code : levels[code];
}

/** As the trees see it. A category that no subject had is refused. */
export function codeOf({ name, type, levels, values }: Covariate, value: Value): number {
  const number = String(value).trim() === '' ? NaN : Number(value);
  if (type === 'continuous') {
    if (Number.isFinite(number)) return number;
    throw new InputError(`“${name}” must be a number, not “${value}”.`);
  }
  const isKnown = (code: number): boolean =>
    type === 'ordinal' ? code >= 0 : values.includes(code);
  const exact = levels.indexOf(String(value));
  const code = exact >= 0 ? exact : levels.findIndex((level) => Number(level) === number);
  if (isKnown(code)) return code;
  const known = quoted(levels.filter((_, level) => isKnown(level)));
  throw new InputError(
    `No one in the study has “${value}” as their “${name}”, so nothing can be said of it. Choose one of ${known}.`,
  );
}

/** The association of each covariate with one of them. */
export function associationsWith(design: Design, covariate: number): number[] {
  const { covariates } = design;
  const weights = seriesWeights(design);
  return (associationRows(design)[covariate] ??= covariates.map((other, index) =>
    index === covariate ? 0 : association(covariates[covariate], other, weights),
  ));
}

const associationRows = cached((_: Design): number[][] => []);

interface Pair {
  x: number;
  y: number;
  weight: number;
}

/**
 * From 0 to 1, over the rows that have both: the size of the correlation of two numbers, the
 * correlation ratio of a number and a category, or Cramér's V of two categories. The last two are
 * corrected for what many levels explain by chance. A row counts as `weights` subjects, or as one.
 */
export function association(first: Covariate, second: Covariate, weights?: number[]): number {
  const [a, b] = first.type === 'nominal' ? [first, second] : [second, first];
  const pairs: Pair[] = [];
  a.values.forEach((x, row) => {
    const y = b.values[row];
    if (!Number.isNaN(x + y)) pairs.push({ x, y, weight: weights?.[row] ?? 1 });
  });
  const measure =
    a.type !== 'nominal' ? squaredCorrelation : b.type !== 'nominal' ? squaredRatio : squaredV;
  const squared = measure(pairs);
  return squared > 0 && squared < Infinity ? Math.sqrt(Math.min(squared, 1)) : 0;
}

/** The total weight, and the weighted sums of squares and products about the means. */
function moments(pairs: Pair[]): { count: number; xx: number; xy: number; yy: number } {
  let [count, xSum, ySum, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (const { x, y, weight } of pairs) {
    // About the first pair, so that large values lose no precision and a constant gives exactly 0.
    const [dx, dy] = [x - pairs[0].x, y - pairs[0].y];
    count += weight;
    xSum += weight * dx;
    ySum += weight * dy;
    xx += weight * dx * dx;
    xy += weight * dx * dy;
    yy += weight * dy * dy;
  }
  return {
    count,
    xx: xx - xSum ** 2 / count,
    xy: xy - (xSum * ySum) / count,
    yy: yy - ySum ** 2 / count,
  };
}

function squaredCorrelation(pairs: Pair[]): number {
  const { xx, xy, yy } = moments(pairs);
  return xy ** 2 / (xx * yy);
}

function squaredRatio(pairs: Pair[]): number {
  const groups = [...Map.groupBy(pairs, ({ x }) => x).values()];
  const { count, yy } = moments(pairs);
  if (count <= groups.length) return 0;
  const within = sum(groups.map((group) => moments(group).yy));
  return 1 - within / (count - groups.length) / (yy / (count - 1));
}

/** With Bergsma's correction. */
function squaredV(pairs: Pair[]): number {
  const [rows, columns] = [Map.groupBy(pairs, ({ x }) => x), Map.groupBy(pairs, ({ y }) => y)];
  const totals = new Map([...columns].map(([y, column]) => [y, moments(column).count]));
  let phi = -1;
  for (const row of rows.values()) {
    const { count } = moments(row);
    for (const [y, cell] of Map.groupBy(row, (pair) => pair.y)) {
      phi += moments(cell).count ** 2 / (count * (totals.get(y) ?? NaN));
    }
  }
  const [r, c, n] = [rows.size - 1, columns.size - 1, moments(pairs).count - 1];
  if (n <= Math.max(r, c)) return 0;
  return (phi - (r * c) / n) / Math.min(r - (r * r) / n, c - (c * c) / n);
}
