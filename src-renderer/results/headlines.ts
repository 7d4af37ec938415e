import type { Contrast, Importance, Overview } from '../../src-shared/answers/answers.ts';
import {
  findings,
  findingsByCovariate,
  isClear,
  percentContrasts,
} from '../../src-shared/report/findings.ts';
import { inSentence, listOf } from '../../src-shared/report/words.ts';

export interface Headline {
  covariate: string;
  clear: boolean;
  sentences: string[];
  /** What the sentences leave out. */
  rest: string;
}

const MOST_SENTENCES = 3;

/** For each covariate, the first measure that differs clearly, or else the first measure. */
export function headlines(
  overview: Overview,
  contrasts: Contrast[],
  importance: Importance,
): Headline[] {
  const all = findings(overview, contrasts);
  return findingsByCovariate(overview, contrasts, importance).map(({ covariate, clear }) => {
    const own = all.filter((one) => one.covariate === covariate && one.clear === clear);
    const told = own
      .filter(({ quantity }) => quantity === own[0].quantity)
      .slice(0, clear ? MOST_SENTENCES : 1);
    const untold = own.filter((one) => !told.includes(one));
    const measures = overview.quantities
      .filter(({ name }) => untold.some(({ quantity }) => quantity === name))
      .map(inSentence);
    const others = clear
      ? `There are also clear differences in ${listOf(measures)}.`
      : 'No other comparison shows a clear difference either.';
    const rest = [
      untold.length > 0 && others,
      clear && unclearGroups(overview, contrasts, covariate),
    ];
    const sentences = told.map(({ sentence }) => sentence);
    return { covariate, clear, sentences, rest: rest.filter(Boolean).join(' ') };
  });
}

/** Where one group differs clearly, those that do not must be named too. */
function unclearGroups(overview: Overview, contrasts: Contrast[], covariate: string): string {
  const own = percentContrasts(overview, contrasts)
    .map(({ contrast }) => contrast)
    .filter((contrast) => contrast.covariate === covariate);
  const groups = [...Map.groupBy(own, ({ to }) => to)]
    .filter(([, ofGroup]) => !ofGroup.some(isClear))
    .map(([group]) => `“${group}”`);
  return groups.length > 0 ? `No difference is clear for ${listOf(groups, 'disjunction')}.` : '';
}
