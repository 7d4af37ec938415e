import type { CleaningSettings, StepName } from '../../src-shared/settings/cleaning.ts';
import { activeSteps } from '../../src-shared/settings/cleaning-steps.ts';
import type { CleaningOutcome, Recording } from '../../src-shared/study.ts';
import { cutFlat, cutPauses, limitLength, trim } from './cuts.ts';
import { correctEctopicBeats } from './ectopic.ts';
import { correctOutliers } from './outliers.ts';
import { resample } from './resample.ts';
import type { Signal } from './signal.ts';
import { dropShort, splitAtGaps } from './split.ts';
import { countValues, cutResult, type StepResult, type Stretch } from './stretch.ts';
import { varies } from './varies.ts';

/** A recording after every step but windows and detrending. */
export interface Cleaned {
  /** Only split at its gaps. */
  raw: Stretch[];
  stretches: Stretch[];
  /** Hz, or null where frequencies are by the stride, beat or sample. */
  rate: number | null;
  /** Counted before resampling. */
  keptLength: number;
  changes: CleaningOutcome['changes'];
  corrected: NonNullable<StepResult['corrected']>;
}

export function runSteps(
  recording: Recording,
  signal: Signal,
  cleaning: CleaningSettings,
): Cleaned {
  const split = splitAtGaps(signal, cleaning.signal);
  const cleaned: Cleaned = {
    raw: split.stretches,
    stretches: [],
    rate: signal.rate,
    keptLength: 0,
    changes: [],
    corrected: [],
  };
  const take = (step: StepName, { stretches, changes, corrected = [] }: StepResult): void => {
    cleaned.stretches = stretches;
    cleaned.changes.push(...changes.filter(({ count }) => count > 0).map((c) => ({ step, ...c })));
    cleaned.corrected = cleaned.corrected.concat(corrected);
  };
  const active = new Set(activeSteps(cleaning).map(({ name }) => name));
  const run = (step: StepName, apply: (stretches: Stretch[]) => StepResult): void => {
    if (active.has(step) && cleaned.stretches.length > 0) take(step, apply(cleaned.stretches));
  };
  const intervals = signal.form === 'intervals';

  take('split', split);
  if (signal.form !== 'residuals') run('trim', (all) => trim(all, cleaning.trim, signal));
  if (intervals) run('pauses', (all) => cutPauses(all, cleaning.pauses, signal));
  run('flat', (all) => cutFlat(all, cleaning.flat));
  if (intervals) {
    run('ectopic', (all) =>
      correctEctopicBeats(all, cleaning.ectopic, new Set(recording.abnormal)),
    );
  }
  run('split', (all) => dropShort(all, cleaning.split, signal));
  run('limit', (all) => limitLength(all, cleaning.limit.values, cleaning.split.fewestValues));
  run('outliers', (all) => correctOutliers(all, cleaning.outliers));
  run('split', dropConstant);
  cleaned.keptLength = countValues(cleaned.stretches);

  if (intervals && active.has('resample')) {
    const { rate } = cleaning.resample;
    cleaned.stretches = cleaned.stretches.map((stretch) => resample(stretch, rate));
    cleaned.rate = rate;
  }
  return cleaned;
}

function dropConstant(stretches: Stretch[]): StepResult {
  const kept = stretches.filter(({ values }) => varies(values));
  return cutResult(stretches, kept, 'in stretches that do not vary');
}
