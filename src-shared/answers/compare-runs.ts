import { formatNumber } from '../report/numbers.ts';
import { counted } from '../words.ts';
import type { CrossValidation } from './checks.ts';
import type { Interval } from './interval.ts';

export interface ValidatedRun {
  label: string;
  validation: CrossValidation;
}

const FEWEST_SUBJECTS = 3;

/** The mean of paired differences, with its 95% t interval. */
export function pairedDifference(differences: number[]): Interval {
  const count = differences.length;
  const mean = differences.reduce((sum, value) => sum + value, 0) / count;
  const squares = differences.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const freedom = count - 1;
  // Fisher's expansion of the t quantile: within 1% from 2 degrees of freedom on.
  const t =
    1.95996 + (2.37228 + (2.8225 + (2.55585 + 1.58953 / freedom) / freedom) / freedom) / freedom;
  const reach = t * Math.sqrt(squares / freedom / count);
  return { mean, lower: mean - reach, upper: mean + reach };
}

/** `0.12 (95% interval 0.03 to 0.21)`, turned round if need be so that it starts positive. */
export function differenceText({ mean, lower, upper }: Interval): string {
  const [size, from, to] = (mean < 0 ? [-mean, -upper, -lower] : [mean, lower, upper]).map(
    (value) => formatNumber(value, 2),
  );
  return `${size} (95% interval ${from} to ${to})`;
}

/** How much lower the first's squared error is, over the subjects that both held out. */
function gainOver(first: CrossValidation, second: CrossValidation): Interval | null {
  const others = new Map(second.subjects.map(({ id, squaredError }) => [id, squaredError]));
  const gains = first.subjects.flatMap(({ id, squaredError }) => {
    const other = others.get(id);
    return other === undefined ? [] : [other - squaredError];
  });
  return gains.length >= FEWEST_SUBJECTS ? pairedDifference(gains) : null;
}

/** Which of two runs predicts held-out subjects better, in plain words. */
export function compareRuns(first: ValidatedRun, second: ValidatedRun): string {
  const [one, other] = [first.validation, second.validation];
  if (one.range.low !== other.range.low || one.range.high !== other.range.high) {
    return 'These runs cover different frequencies, so their predictions cannot be compared.';
  }
  const gain = gainOver(one, other);
  if (!gain)
    return `These runs share fewer than ${counted(FEWEST_SUBJECTS, 'subject')}, so their predictions cannot be compared.`;
  const [better, worse] = gain.mean >= 0 ? [first, second] : [second, first];
  return gain.lower > 0 || gain.upper < 0
    ? `“${better.label}” predicts held-out subjects better than “${worse.label}”: its squared error is lower by ${differenceText(gain)}.`
    : `Neither run clearly predicts held-out subjects better: the squared error of “${better.label}” is lower by ${differenceText(gain)}.`;
}
