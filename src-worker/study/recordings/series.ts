import { InputError } from '../../../src-shared/errors.ts';
import type { ImportOptions } from '../../../src-shared/settings/import.ts';
import { samples, type Samples, type SeriesColumn } from '../../readers/contents.ts';
import type { Findings } from '../../readers/findings.ts';
import type { FileContext } from './from-table.ts';
import { stepsOf } from './time-column.ts';
import { inSeconds } from './time-unit.ts';
import { timingOf } from './timing.ts';

/** One column's values with its times, if it has any. */
export function seriesOf(
  all: Float64Array,
  time: { column: SeriesColumn; values: Float64Array } | null,
  { file, options, findings }: FileContext,
): Samples {
  // A shorter column of a wide table ends in empty cells.
  const length = all.findLastIndex((value) => !Number.isNaN(value)) + 1;
  let values = length < all.length ? all.slice(0, length) : all;
  if (length > 8 && stepsOf(values).every((step) => step > 0))
    return rising(values, options, findings);
  if (!time || length === 0) return samples(values);
  if (time.values.length !== all.length) {
    throw new InputError(
      `${file}: the times and the values differ in number. Choose another time column, or none (--time-column).`,
    );
  }
  let times = time.values.subarray(0, length);
  if (
    time.column.holds !== 'clock' &&
    times.every((one, row) => row === 0 || one < times[row - 1]) &&
    length > 1
  ) {
    findings.note('info', 'The rows run from the last to the first, and were turned round.');
    [times, values] = [times.toReversed(), values.toReversed()];
  }
  const { seconds, isStated } = inSeconds(time.column, times, options, findings);
  const timing = timingOf(file, seconds, values, findings);
  if (!isStated && timing.rate !== null) noteAssumedSeconds(timing.rate, options, findings);
  return samples(values, timing);
}

/** Beats and strides are often saved as the times at which they happen. */
function rising(values: Float64Array, { preset }: ImportOptions, findings: Findings): Samples {
  const steps = stepsOf(values);
  if (
    (preset !== 'hrv' && preset !== 'gait') ||
    steps.every((step) => Math.abs(step / steps[0] - 1) < 1e-6)
  ) {
    findings.note(
      'warning',
      'The values only ever rise, as times do. Check the column (--column).',
    );
    return samples(values);
  }
  findings.note(
    'warning',
    'The values only ever rise, so they were taken as the times of beats or strides. The intervals between them are used.',
  );
  return samples(steps, { kind: 'intervals' });
}

function noteAssumedSeconds(rate: number, options: ImportOptions, findings: Findings): void {
  if (options.rate !== undefined) return;
  const message = 'The time column states no unit, and was taken as seconds.';
  if (rate >= 1 && (options.preset !== 'eeg' || rate > 20)) findings.note('info', message);
  else
    findings.note(
      'warning',
      `${message} That is a slow rate: if it is in milliseconds, say so (--time-unit).`,
    );
}
