import type { CleaningSettings } from '../../src-shared/settings/cleaning.ts';
import { counted } from '../../src-shared/words.ts';
import { concatenate, robustSd, runningMedian } from './robust.ts';
import { timeAt, type StepResult, type Stretch } from './stretch.ts';

type Settings = CleaningSettings['ectopic'];

/** In a heart that varies a lot, a change counts only beyond this many robust SDs. */
const ORDINARY_SPREAD = 5;

/** `marked` holds the recording's indexes of intervals that the file itself calls abnormal. */
export function correctEctopicBeats(
  stretches: Stretch[],
  settings: Settings,
  marked: Set<number>,
): StepResult {
  const local = stretches.map(({ values }) => runningMedian(values));
  const changes = stretches.map(({ values }, s) => values.map((x, i) => x / local[s][i] - 1));
  const usual = settings.change / 100;
  const spread = ORDINARY_SPREAD * robustSd(concatenate(changes));
  const limit = Math.min(2 * usual, Math.max(usual, spread));
  const mild = Math.max(usual / 2, spread);

  const repairs = stretches.map((stretch, s) => {
    const change = changes[s];
    // An early beat and the pause that makes up for it go together, and are plain even when mild.
    const isEarly = (i: number): boolean => {
      const [early, late] = [-change[i], change[i + 1]];
      const [less, more] = [Math.min(early, late), Math.max(early, late)];
      return less > mild || (more > limit && less > limit / 2);
    };
    const isBad = (i: number): boolean =>
      marked.has(stretch.index + i) ||
      stretch.values[i] < settings.shortest ||
      stretch.values[i] > settings.longest ||
      Math.abs(change[i]) > limit ||
      isEarly(i) ||
      isEarly(i - 1);
    return repair(stretch, isBad, local[s], settings.longestRun);
  });

  const corrected = repairs.flatMap((made) => made.corrected);
  const cut = repairs.reduce((sum, made) => sum + made.cut, 0);
  const count = corrected.length;
  return {
    stretches: repairs.flatMap((made) => made.stretches),
    changes: [
      { count, description: `${counted(count, 'ectopic interval')} replaced by interpolation` },
      { count: cut, description: `${counted(cut, 'bad interval')} cut out` },
    ],
    corrected,
  };
}

interface Repair {
  stretches: Stretch[];
  corrected: NonNullable<StepResult['corrected']>;
  cut: number;
}

/**
 * A run of bad intervals is filled with as many ordinary beats as fit in its time, so a missed
 * beat is put back, an extra one is taken out, and no later beat moves.
 */
function repair(
  stretch: Stretch,
  isBad: (index: number) => boolean,
  local: Float64Array,
  longestRun: number,
): Repair {
  const { values } = stretch;
  const made: Repair = { stretches: [], corrected: [], cut: 0 };
  let piece = { index: stretch.index, values: [] as number[], times: [] as number[] };
  const closePiece = (nextIndex: number): void => {
    if (piece.values.length > 0) {
      const [kept, times] = [Float64Array.from(piece.values), Float64Array.from(piece.times)];
      made.stretches.push({ index: piece.index, values: kept, times });
    }
    piece = { index: stretch.index + nextIndex, values: [], times: [] };
  };

  for (let from = 0, to = 1; from < values.length; from = to++) {
    if (!isBad(from)) {
      piece.values.push(values[from]);
      piece.times.push(timeAt(stretch, from));
      continue;
    }
    while (to < values.length && isBad(to)) to++;
    const span = values.subarray(from, to).reduce((sum, value) => sum + value);
    const beats = Math.max(1, Math.round(span / local[from]));
    if (from === 0 || to === values.length || beats > longestRun) {
      made.cut += to - from;
      closePiece(to);
      continue;
    }
    for (let beat = 1; beat <= beats; beat++) {
      piece.values.push(values[from - 1] + ((values[to] - values[from - 1]) * beat) / (beats + 1));
      piece.times.push(timeAt(stretch, from - 1) + (span / 1000) * (beat / beats));
    }
    for (let i = from; i < to; i++) {
      made.corrected.push({ time: timeAt(stretch, i), value: values[i] });
    }
  }
  closePiece(values.length);
  return made;
}
