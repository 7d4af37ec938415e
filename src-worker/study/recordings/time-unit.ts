import type { ImportOptions } from '../../../src-shared/settings/import.ts';
import type { SeriesColumn } from '../../readers/contents.ts';
import { choicesOf, type Findings } from '../../readers/findings.ts';
import { middle } from '../../readers/table/grid.ts';
import { nameWords } from '../../readers/words.ts';

const SECONDS = { s: 1, ms: 1e-3, us: 1e-6, min: 60, h: 3600 };
const UNIT_LABELS = {
  s: 'Seconds',
  ms: 'Milliseconds',
  us: 'Microseconds',
  min: 'Minutes',
  h: 'Hours',
};

/** The times in seconds. `isStated` is false where the unit had to be assumed. */
export function inSeconds(
  column: SeriesColumn,
  times: Float64Array,
  options: ImportOptions,
  findings: Findings,
): { seconds: Float64Array; isStated: boolean } {
  if (column.holds === 'clock') {
    let days = 0;
    const seconds = times.map(
      (time, index) => time + 86_400 * (days += Number(time < times[index - 1] - 43_200)),
    );
    return { seconds, isStated: true };
  }
  const written = (
    column.unit ??
    /^(ms|millis\w*)( |$)/.exec(nameWords(column.name))?.[1] ??
    ''
  ).toLowerCase();
  const spellings = [
    [/^(ms|milli)/, 'ms'],
    [/^[uµμ]s/, 'us'],
    [/^min/, 'min'],
    [/^h/, 'h'],
    [/^s/, 's'],
  ] as const;
  const size = middle(times.subarray(0, 99));
  // Counted from 1970, these are the years 2001 to 2033.
  const epoch =
    size > 1e12 && size < 2e12
      ? 'ms'
      : size > 1e15 && size < 2e15
        ? 'us'
        : size > 1e9 && size < 2e9
          ? 's'
          : undefined;
  const stated =
    options.timeUnit ?? spellings.find(([pattern]) => pattern.test(written))?.[1] ?? epoch;
  findings.guess('timeUnit', 'Unit of time', stated ?? 's', choicesOf(UNIT_LABELS));
  const factor =
    !options.timeUnit && (written === 'ns' || (size > 1e18 && size < 2e18))
      ? 1e-9
      : SECONDS[stated ?? 's'];
  const origin = size > 1e9 ? (times.find(Number.isFinite) ?? 0) : 0;
  return {
    seconds: times.map((time) => (time - origin) * factor),
    isStated: stated !== undefined || factor !== 1,
  };
}
