import { nameWords } from '../words.ts';
import type { Row } from './grid.ts';

const PERSON =
  '(subject|subj|sub|participant|patient|pat|person|proband|child|sujet|sujeto|paciente|case|animal|volunteer)';
const RECORDING = '(record|recording|series|file|file ?name|trial|study)';
const ID = new RegExp(
  `(^| )(id|identifier|kennung)( |$)|^(${PERSON}|${RECORDING})s? ?(id|no|nr|num|number|code)?( \\d+)*$|^(pid|sid|uid|usubjid|mrn|code|vp)$`,
);
const TIME =
  /^(t|x?times?|time ?stamps?|elapsed|secs?|seconds?|ms|millis|milliseconds|zeit|temps|tiempo|tempo|date ?time|clock|onset)( |$)|(^| )(time|timestamp)( |$)/;
const COUNTER =
  /^(|index|idx|i|n|no|nr|num|number|row|obs|unnamed 0|(sample|beat|stride|frame|point)s?( (no|nr|num|number|index|count))?)$/;
const OCCASION =
  /^(redcap )?(visit|session|ses|event|condition|task|run|trial|time ?point|wave|phase|repeat instance|channel|electrode|side)( (id|name|no|number))?$/;
const COMMON = /(^| )(age|sex|gender|group|diagnosis|height|weight|bmi|name|value|rr|ibi)( |$)/;

export const namesIds = (heading: string): boolean => ID.test(nameWords(heading));

export const namesPeople = (heading: string): boolean =>
  new RegExp(`^${PERSON}( |$)`).test(nameWords(heading));

export const namesTime = (heading: string): boolean => TIME.test(nameWords(heading));

/** A heading that only numbers the rows, or none. */
export const namesCounter = (heading: string): boolean => COUNTER.test(nameWords(heading));

/** A heading that tells one person's recordings apart. */
export const namesOccasion = (heading: string): boolean => OCCASION.test(nameWords(heading));

export const isFamiliar = (heading: string): boolean =>
  namesIds(heading) || namesTime(heading) || COMMON.test(nameWords(heading));

const UNIT = '[mµμun]?s|m?secs?|(milli)?seconds?|min|minutes|h|hours|[mµμun]?V|bpm';
const OTHER_UNIT = 'y|yrs?|years?|months?|days?|[kcm]?[gm]|lbs?|in|m/s(ec)?|kg/m[2²]|mmHg|Hz|%';

const BRACKETED_UNIT = new RegExp(`[([]\\s*(${UNIT})\\s*[)\\]]`, 'i');
const LAST_UNIT = new RegExp(`(?:[\\s_/.,-]|^(?=..))(${UNIT})$`, 'i');
/** `P_S` is an id, `Lead V` a channel and `m/s` no time. */
const NO_UNIT = /[\s_.,-]([SHVvh]|MS|min)$|\/(s|sec|min|h)$/;

/** The unit in `RR (ms)`, `time_s` or `Fp1 [µV]`. */
export function unitIn(heading: string): string | null {
  const mayEndInUnit = namesTime(heading) || !NO_UNIT.test(heading);
  return (
    BRACKETED_UNIT.exec(heading)?.[1] ??
    (mayEndInUnit ? LAST_UNIT.exec(heading)?.[1] : null) ??
    null
  );
}

/** A cell of the row of units that some tables have under their headings. */
export function isUnit(cell: string): boolean {
  return new RegExp(`^([(['].*[)\\]']|${UNIT}|${OTHER_UNIT})$`, 'i').test(cell);
}

const RATE =
  /\b(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|fs|srate)[\s:=,;]*(?:[([]hz[)\]][\s:=,;]*)?(\d+(?:\.\d+)?)\s*(k?hz)?$/i;

/** The Hz in a line such as `Sampling rate: 250 Hz`, above a device's table. */
export function statedRate({ cells }: Row): number | null {
  const [, value, unit = ''] = RATE.exec(cells.slice(0, 6).join(' ').trim()) ?? [];
  return Number(value) > 0 ? Number(value) * (/^k/i.test(unit) ? 1000 : 1) : null;
}
