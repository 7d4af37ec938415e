import { InputError } from '../../../src-shared/errors.ts';
import type { ImportOptions } from '../../../src-shared/settings/import.ts';
import type { SeriesColumn } from '../../readers/contents.ts';
import type { Findings } from '../../readers/findings.ts';
import { namesCounter, namesTime } from '../../readers/table/headings.ts';
import { nameWords } from '../../readers/words.ts';
import { quoted } from '../../../src-shared/words.ts';
import { columnName, findChannel } from './channels.ts';

export interface TimeColumns {
  /** The column of times, if there is one. */
  time: number | null;
  /** It, and the columns that only count rows or repeat the time. */
  others: number[];
}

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
      index === numeric[0] ||
        (numeric.length === 2 &&
          column.name === '' &&
          column.start.length > 20 &&
          !rises(columns[numeric[0]].start)) ||
        (index === numeric[1] && counts(columns[numeric[0]].start)),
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
    (name === '' || (rising === 1 && steps.length >= 8 && !/\d/.test(name))) &&
    (falling === 0 || steps.length > 30)
    ? 'time'
    : null;
}

const rises = (values: Float64Array): boolean => stepsOf(values).every((step) => !(step < 0));

const counts = (values: Float64Array): boolean =>
  values.length > 2 &&
  Number.isInteger(values[0]) &&
  stepsOf(values).filter((step) => step === 1).length >= 0.95 * (values.length - 1);

export const stepsOf = (times: Float64Array): Float64Array =>
  times.subarray(1).map((time, index) => time - times[index]);
