import type { Value } from '../../src-shared/answers/answers.ts';
import type { Design } from '../../src-shared/design.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Covariate } from '../../src-shared/study.ts';
import { listed } from '../../src-shared/words.ts';
import { cached } from './cached.ts';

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
  return (associationRows(design)[covariate] ??= covariates.map((other, index) =>
    index === covariate ? 0 : association(covariates[covariate], other),
  ));
}

const associationRows = cached((_: Design): number[][] => []);

/**
 * From 0 to 1, over the rows that have both: the size of the correlation of two numbers, the
 * correlation ratio of a number and a category, or Cramér's V of two categories. The last two are
 * corrected for what many levels explain by chance.
 */
export function association(first: Covariate, second: Covariate): number {
  const [a, b] = first.type === 'nominal' ? [first, second] : [second, first];
  const xs: number[] = [];
  const ys: number[] = [];
  for (let row = 0; row < a.values.length; row++) {
    if (Number.isNaN(a.values[row] + b.values[row])) continue;
    xs.push(a.values[row]);
    ys.push(b.values[row]);
  }
  const measure =
    a.type !== 'nominal' ? squaredCorrelation : b.type !== 'nominal' ? squaredRatio : squaredV;
  const squared = measure(xs, ys);
  return squared > 0 && squared < Infinity ? Math.sqrt(Math.min(squared, 1)) : 0;
}

function centred(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

const dot = (xs: number[], ys: number[]): number => xs.reduce((sum, x, i) => sum + x * ys[i], 0);

function squaredCorrelation(xs: number[], ys: number[]): number {
  const [x, y] = [centred(xs), centred(ys)];
  return dot(x, y) ** 2 / (dot(x, x) * dot(y, y));
}

function squaredRatio(levels: number[], ys: number[]): number {
  const groups = [...Map.groupBy(ys, (_, row) => levels[row]).values()];
  const within = groups.flatMap(centred);
  const total = centred(ys);
  const withinVariance = dot(within, within) / (ys.length - groups.length);
  return 1 - withinVariance / (dot(total, total) / (ys.length - 1));
}

/** With Bergsma's correction. */
function squaredV(xs: number[], ys: number[]): number {
  const [rows, columns] = [xs, ys].map((codes) => Map.groupBy(codes.keys(), (row) => codes[row]));
  let phi = -1;
  for (const members of rows.values()) {
    for (const [level, cell] of Map.groupBy(members, (row) => ys[row])) {
      phi += cell.length ** 2 / (members.length * (columns.get(level)?.length ?? NaN));
    }
  }
  const [r, c, n] = [rows.size - 1, columns.size - 1, xs.length - 1];
  return (phi - (r * c) / n) / Math.min(r - (r * r) / n, c - (c * c) / n);
}
