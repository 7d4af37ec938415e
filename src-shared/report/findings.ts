import type { Contrast, Importance, Overview, Quantity } from '../answers/answers.ts';
import type { Interval } from '../answers/interval.ts';
import { pairText } from '../figures/kinds/axes.ts';
import type { ModelSettings } from '../settings/model.ts';
import { hasTrends } from '../settings/resolve.ts';
import { formatFixed, formatNumber, percentChange } from './numbers.ts';
import { inSentence, listOf } from './words.ts';

export interface Finding {
  covariate: string;
  quantity: string;
  /** Whether the 95% interval leaves out zero. */
  clear: boolean;
  sentence: string;
}

export interface CovariateFindings {
  covariate: string;
  clear: boolean;
  sentences: string[];
}

const CAVEAT =
  'These are associations, with the other covariates held as they are; they do not show cause. “No clear difference” means that the interval includes zero, not that there is none: an effect may be small, or rise and fall between the two values. Among many comparisons, an occasional one looks clear by chance.';
const WITHOUT_TRENDS =
  'This run leaves every effect to the trees, so its estimates lean towards zero: in a small study, the interval of a strong effect misses the true change more often than 1 time in 20.';

export function findingsCaveat(settings: ModelSettings, { covariates }: Overview): string {
  return hasTrends(settings, covariates.length) ? CAVEAT : `${CAVEAT} ${WITHOUT_TRENDS}`;
}

export const isClear = ({ lower, upper }: Interval): boolean => lower > 0 || upper < 0;

/** The size of a change in percent. Rounding never makes it 0, nor a fall 100. */
function sizeText(logDifference: number): string {
  const percent = percentChange(logDifference);
  const size = Math.abs(percent);
  if (size < 1) return formatNumber(size, 1);
  if (percent > -99) return formatFixed(size, 0);
  return size > 99.99 ? '99.99' : formatNumber(size, size < 99.9 ? 3 : 4);
}

const signed = (value: number): string =>
  (value < 0 ? '−' : value > 0 ? '+' : '') + sizeText(value);
const directed = (value: number): string =>
  value === 0 ? 'no change' : `${sizeText(value)}% ${value < 0 ? 'lower' : 'higher'}`;

/** A difference of logs, as `−69% (−82 to −50%)`. */
export function changeText({ mean, lower, upper }: Interval): string {
  return `${signed(mean)}% (${signed(lower)} to ${signed(upper)}%)`;
}

/** Two ways to set the second value against the first. */
function phrases({ covariate, from, to }: Contrast): { where: string; compared: string } {
  const [first, second] = pairText(from, to);
  return typeof from === 'number'
    ? {
        where: `at ${covariate} ${second} than at ${first}`,
        compared: `${covariate} ${second} with ${first}`,
      }
    : {
        where: `where ${covariate} is “${second}” than where it is “${first}”`,
        compared: `${covariate} “${second}” with “${first}”`,
      };
}

const spanText = ({ lower, upper }: Interval): string =>
  lower === upper ? directed(lower) : `${directed(lower)} to ${directed(upper)}`;

function sentenceOf(contrast: Contrast, quantity: Quantity): string {
  const { mean, lower, upper } = contrast;
  const { where } = phrases(contrast);
  // A band's name starts a sentence with a capital too.
  const subject = quantity.label.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  if (!isClear(contrast)) {
    return `${subject} is not clearly higher or lower ${where} (95% interval ${spanText(contrast)}).`;
  }
  const [least, most] = (upper < 0 ? [upper, lower] : [lower, upper]).map(sizeText);
  return `${subject} is ${directed(mean)} ${where} (95% interval ${least} to ${most}%).`;
}

/** The contrasts whose changes can be told in percent, each with its quantity. */
export function percentContrasts(
  overview: Overview,
  contrasts: Contrast[],
): { contrast: Contrast; quantity: Quantity }[] {
  return contrasts.flatMap((contrast) => {
    const quantity = overview.quantities.find(({ name }) => name === contrast.quantity);
    return quantity?.logarithmic ? [{ contrast, quantity }] : [];
  });
}

export function findings(overview: Overview, contrasts: Contrast[]): Finding[] {
  return percentContrasts(overview, contrasts).map(({ contrast, quantity }) => ({
    covariate: contrast.covariate,
    quantity: quantity.name,
    clear: isClear(contrast),
    sentence: sentenceOf(contrast, quantity),
  }));
}

/** Covariates with a clear finding come first. What is unclear in one comparison makes one sentence. */
export function findingsByCovariate(
  overview: Overview,
  contrasts: Contrast[],
  importance?: Importance,
): CovariateFindings[] {
  const rank = (covariate: string): number =>
    importance?.covariates.findIndex(({ name }) => name === covariate) ?? 0;
  const groups = Map.groupBy(
    percentContrasts(overview, contrasts),
    ({ contrast }) => contrast.covariate,
  );
  const all = [...groups].map(([covariate, rows]) => {
    const clear = rows.filter(({ contrast }) => isClear(contrast));
    const unclear = Map.groupBy(
      rows.filter((row) => !clear.includes(row)),
      ({ contrast }) => phrases(contrast).compared,
    );
    const folded = [...unclear].map(([compared, own]) => {
      const spans = own.map(
        ({ contrast, quantity }, at) =>
          `${inSentence(quantity)} (${at === 0 ? '95% interval ' : ''}${spanText(contrast)})`,
      );
      return `Comparing ${compared}, there is no clear difference in ${listOf(spans, 'disjunction')}.`;
    });
    const sentences = [
      ...clear.map(({ contrast, quantity }) => sentenceOf(contrast, quantity)),
      ...folded,
    ];
    return { covariate, clear: clear.length > 0, sentences };
  });
  return all.sort(
    (a, b) => Number(b.clear) - Number(a.clear) || rank(a.covariate) - rank(b.covariate),
  );
}
