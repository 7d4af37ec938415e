import type { CleaningSettings } from '../../src-shared/settings/cleaning.ts';
import type { CleaningOutcome, CleanSeries, Recording } from '../../src-shared/study.ts';
import { counted } from '../../src-shared/words.ts';
import { withoutLine } from '../spectrum/line.ts';
import { flagsFor } from './flags.ts';
import { runSteps, type Cleaned } from './run-steps.ts';
import { readSignal, type Signal } from './signal.ts';
import type { Stretch } from './stretch.ts';
import { varies } from './varies.ts';
import { cutWindows } from './windows.ts';

export interface CleanRecording {
  signal: Signal;
  cleaned: Cleaned;
  /** The recording, or each of its windows with its time. None if it is excluded. */
  parts: { series: CleanSeries; time: number | null }[];
  outcome: CleaningOutcome;
}

export function cleanRecording(recording: Recording, cleaning: CleaningSettings): CleanRecording {
  const signal = readSignal(recording, cleaning.signal);
  const cleaned = runSteps(recording, signal, cleaning);
  const parts = cutParts(recording, cleaned, cleaning);
  const excluded =
    rawProblem(recording, cleaning) ??
    signal.problem ??
    (parts.length === 0 ? emptiedBy(cleaned, cleaning) : null);
  return {
    signal,
    cleaned,
    parts: excluded ? [] : parts,
    outcome: {
      recordingId: recording.id,
      rawLength: recording.values.length,
      // Putting missed beats back can make more values than there were.
      keptLength: excluded ? 0 : Math.min(cleaned.keptLength, recording.values.length),
      segments: excluded ? 0 : cleaned.stretches.length,
      changes: cleaned.changes,
      flags: excluded ? [] : flagsFor(signal, cleaned, cleaning),
      excluded,
    },
  };
}

function cutParts(
  { id, subject }: Recording,
  { stretches, rate }: Cleaned,
  cleaning: CleaningSettings,
): CleanRecording['parts'] {
  const series = (seriesId: string, kept: Stretch[]): CleanSeries => ({
    id: seriesId,
    recordingId: id,
    subject,
    rate: rate ?? 1,
    segments: kept.filter(({ values }) => varies(values)).map(({ values }) => withoutLine(values)),
  });
  const parts = cleaning.windows.enabled
    ? cutWindows(stretches, cleaning.windows.length, rate, cleaning.split.fewestValues).map(
        (window) => ({
          series: series(`${id}@${window.number}`, window.stretches),
          time: window.time,
        }),
      )
    : [{ series: series(id, stretches), time: null }];
  return parts.filter((part) => part.series.segments.length > 0);
}

function rawProblem({ values }: Recording, { split }: CleaningSettings): string | null {
  const present = values.every(Number.isFinite) ? values : values.filter(Number.isFinite);
  if (present.length < split.fewestValues) {
    return `It is too short: it has ${counted(present.length, 'value')}, and needs at least ${split.fewestValues}.`;
  }
  if (varies(present)) return null;
  return present[0] === present[1]
    ? `It is constant: every value is ${present[0]}.`
    : 'It is a straight line, like a column of times, and so has no spectrum.';
}

function emptiedBy({ stretches, changes }: Cleaned, { windows, split }: CleaningSettings): string {
  if (stretches.length > 0) {
    return `It fills no window of length ${windows.length} by half, with at least ${split.fewestValues} values. Change the window length.`;
  }
  const causes = changes.map(({ description }) => description).join('; ');
  return `It is too short once cleaned (${causes}). Relax those cleaning steps to keep it.`;
}
