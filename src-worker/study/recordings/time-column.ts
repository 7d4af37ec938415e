import { InputError } from '../../../src-shared/errors.ts';
import type { ImportOptions } from '../../../src-shared/settings/import.ts';
import type { SeriesColumn } from '../../readers/contents.ts';
import { choicesOf, type Findings } from '../../readers/findings.ts';
import { middle } from '../../readers/table/grid.ts';
import { namesCounter, namesTime } from '../../readers/table/headings.ts';
import { nameWords, quoted } from '../../readers/words.ts';
import { columnName, findChannel } from './channels.ts';

export interface TimeColumns {
  /** The column of times, if there is one. */
  time: number | null;
  /** It, and the columns that only count rows or repeat the time. */
  others: number[];
}

const SECONDS = { s: 1, ms: 1e-3, us: 1e-6, min: 60, h: 3600 };
const UNIT_LABELS = {
  s: 'Seconds',
  ms: 'Milliseconds',
  us: 'Microseconds',
  min: 'Minutes',
  h: 'Hours',
};

/** In a long table, time starts again with each recording, and may come in any order. */
export function findTimeColumns(
  file: string,
  columns: SeriesColumn[],
  isLong: boolean,
  options: ImportOptions,
  findings: Findings,
): TimeColumns {
  const numeric = [...columns.keys()].filter((index) => columns[index].holds === 'numbers');
  const roles = columns.map((column, index) =>
    roleOf(
      column,
      index === numeric[0] || (index === numeric[1] && counts(columns[numeric[0]].start)),
      isLong,
    ),
  );
  // The last column of numbers is the recording, whatever it is called.
  if (numeric.every((index) => roles[index])) roles[numeric[numeric.length - 1]] = null;
  const found =
    ['time', 'clock'].map((role) => roles.indexOf(role as Role)).find((index) => index >= 0) ??
    null;

  const names = columns.map(columnName);
  const { timeColumn } = options;
  const time =
    timeColumn === undefined
      ? found
      : timeColumn === 'none'
        ? null
        : findChannel(
            file,
            names.map((name) => ({ name })),
            timeColumn,
            '--time-column',
          );
  if (columns.length > 1) {
    findings.guess('timeColumn', 'Time column', time === null ? 'none' : names[time], [
      { value: 'none', label: 'None' },
      ...names.slice(0, 30),
    ]);
  }
  if (time !== null && columns[time].holds === 'text') {
    throw new InputError(
      `${file}: ${quoted(names[time])} holds no times that can be read. Choose another time column, or none (--time-column).`,
    );
  }
  const others = [...columns.keys()].filter(
    (index) =>
      index === time ||
      (roles[index] && !(timeColumn === 'none' && index === found && !namesTime(names[index]))),
  );
  return { time, others };
}

type Role = 'time' | 'clock' | 'counter' | null;

function roleOf({ name, holds, start }: SeriesColumn, isFirst: boolean, isLong: boolean): Role {
  if (holds === 'clock') return 'clock';
  if (holds !== 'numbers') return null;
  const steps = stepsOf(start.filter(Number.isFinite));
  const share = (test: (step: number) => boolean): number =>
    steps.filter(test).length / steps.length;
  const [rising, falling] = [share((step) => step > 0), share((step) => step < 0)];
  const isMonotone = (rising > 0 && falling <= 0.1 * rising) || (falling > 0.9 && rising === 0);
  if (
    namesTime(name) &&
    (isMonotone || (isLong && /^(t|time|timestamp)( \w+)?$/.test(nameWords(name))))
  )
    return 'time';
  if (
    namesCounter(name) &&
    (counts(start) ||
      (isLong &&
        name !== '' &&
        start.every(Number.isInteger) &&
        !/^(beat|stride)s?$/.test(nameWords(name))))
  )
    return 'counter';
  if (!isFirst || steps.length < 2) return null;
  if (counts(start)) return 'counter';
  return isMonotone &&
    rising > 0.2 &&
    (name === '' || (rising === 1 && steps.length >= 8)) &&
    (falling === 0 || steps.length > 30)
    ? 'time'
    : null;
}

const counts = (values: Float64Array): boolean =>
  values.length > 2 &&
  Number.isInteger(values[0]) &&
  stepsOf(values).filter((step) => step === 1).length >= 0.95 * (values.length - 1);

export const stepsOf = (times: Float64Array): Float64Array =>
  times.subarray(1).map((time, index) => time - times[index]);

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
