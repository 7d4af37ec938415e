import { InputError } from '../../../src-shared/errors.ts';
import { samples, type Samples } from '../contents.ts';
import { Cursor } from '../cursor.ts';
import { damaged, wholeFile, type Source } from '../source.ts';

/* The WFDB Applications Guide, annot(5), and the codes of the library's ecgcodes.h. */

export interface Annotation {
  /** In ticks from the start of the record. */
  time: number;
  code: number;
  subtype: number;
}

const [SKIP, NUM, SUB, CHN, AUX] = [59, 60, 61, 62, 63];
const [NOISE, FLUTTER_WAVE, FLUTTER_START] = [14, 31, 32];
/** A noise mark with this subtype says that no signal can be read. */
const UNREADABLE = 0xff;
/** Beats that start in the sinus node, with or without a bundle branch block. */
const SINUS_BEATS = new Set([1, 2, 3, 25]);
const BEATS = new Set([...SINUS_BEATS, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 30, 34, 35, 38, 41]);

/** `ticks` is how many there are in a second, where the file has its own resolution. */
export function readAnnotations(source: Source): {
  annotations: Annotation[];
  ticks: number | null;
} {
  const cursor = new Cursor(source.name, wholeFile(source));
  const annotations: Annotation[] = [];
  let time = 0;
  let ticks: number | null = null;
  for (let word = cursor.number('uint16'); word !== 0; word = cursor.number('uint16')) {
    const [code, value] = [word >> 10, word & 0x3ff];
    const last = annotations.at(-1);
    if (code === SKIP) time += (cursor.number('uint16') << 16) | cursor.number('uint16');
    else if (code === SUB && last) last.subtype = value & 0xff;
    else if (code === AUX) {
      const stated = Number(
        /^## time resolution: ([\d.]+)/.exec(cursor.ascii(value + (value % 2)))?.[1],
      );
      if (stated > 0 && time === 0) ticks = stated;
    } else if (code !== NUM && code !== CHN && code !== SUB)
      annotations.push({ time: (time += value), code, subtype: 0 });
  }
  if (cursor.bytes(cursor.left).some(Boolean))
    throw damaged(source.name, 'it goes on after its closing mark');
  return { annotations, ticks };
}

/** The times between beats, in milliseconds. `rate` is the header's, if there is one. */
export function readBeats(source: Source, rate: number | null): Samples {
  const { annotations, ticks } = readAnnotations(source);
  const perSecond = ticks ?? rate;
  if (perSecond === null) {
    throw new InputError(
      `${source.name} counts time in samples, and only its .hea file says how long those are. Put that file beside it.`,
    );
  }
  const [values, times, gaps, abnormal]: number[][] = [[], [], [], []];
  let previous: Annotation | null = null;
  for (const mark of annotations) {
    const { code, time, subtype } = mark;
    if (
      code === FLUTTER_START ||
      code === FLUTTER_WAVE ||
      (code === NOISE && subtype === UNREADABLE)
    ) {
      if (previous && values.length > 0 && gaps.at(-1) !== values.length) gaps.push(values.length);
      previous = null;
    }
    // One beat may be marked on several signals.
    if (!BEATS.has(code) || time === previous?.time) continue;
    if (previous) {
      if (time < previous.time) throw damaged(source.name, 'its beats are out of order');
      if (!SINUS_BEATS.has(code) || !SINUS_BEATS.has(previous.code)) abnormal.push(values.length);
      values.push((1000 * (time - previous.time)) / perSecond);
      times.push(time / perSecond);
    }
    previous = mark;
  }
  if (values.length === 0)
    throw new InputError(
      `${source.name} marks no beats. Choose a file of beat annotations, such as .atr or .qrs.`,
    );
  return samples(Float64Array.from(values), {
    kind: 'intervals',
    times: Float64Array.from(times),
    gaps: gaps.filter((index) => index < values.length),
    abnormal,
    unit: 'ms',
  });
}
