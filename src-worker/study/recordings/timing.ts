import { InputError } from '../../../src-shared/errors.ts';
import type { Samples } from '../../readers/contents.ts';
import type { Findings } from '../../readers/findings.ts';
import { middle } from '../../readers/table/grid.ts';
import { stepsOf } from './time-column.ts';

type Timing = Pick<Samples, 'times' | 'gaps' | 'rate'>;

/** Seconds: faster than a mouse's heart. */
const SHORTEST_INTERVAL = 0.06;

/** What a column of seconds says of the values beside it: their rate and gaps, or that they are intervals. */
export function timingOf(
  place: string,
  seconds: Float64Array,
  values: Float64Array,
  findings: Findings,
): Timing {
  const times = stamped(place, seconds);
  const steps = stepsOf(times);
  if (steps.length === 0) return { times: null, gaps: [], rate: null };
  const rises = steps.filter((step) => step > 0);
  if (rises.length === 0)
    throw new InputError(
      `${place}: the times never advance. Choose another time column, or none (--time-column).`,
    );
  const usual = middle(rises.subarray(0, 20_000));
  const back = steps.filter((step) => step < 0).length;
  if (back > 0)
    findings.note('warning', 'The times go backwards in places. The recording is split there.');

  const isSteady =
    steps.filter((step) => Math.abs(step - usual) < usual * 1e-3).length > 0.95 * steps.length;
  if (!isSteady && areIntervals(steps, values)) return { times, gaps: [], rate: null };

  // Times that are rounded, or stamped a packet at a time, step unevenly about their true pace.
  const isCoarse = rises.length < 0.98 * (steps.length - back);
  const longest = isSteady ? 1.5 * usual : 2.5 * usual;
  const dropped = !isSteady && !isCoarse && dropsSamples(steps, usual) ? 1.5 * usual : longest;
  const gaps: number[] = [];
  let [span, count] = [0, 0];
  steps.forEach((step, index) => {
    if (step < 0 || step > dropped) gaps.push(index + 1);
    else [span, count] = [span + step, count + 1];
  });
  const step = span / count;
  const wander = steps.reduce(
    (most, one) => (one >= 0 && one <= dropped ? Math.max(most, Math.abs(one - step)) : most),
    0,
  );
  if (wander > step / 2)
    findings.note(
      'warning',
      'The times are uneven or coarsely rounded. The values were taken as evenly spaced, at their mean rate.',
    );
  const rate = roundedWithin(1 / step, Math.max((wander * (gaps.length + 1)) / span, 1e-9));
  return { times: gaps.length > 0 ? evened(times, gaps, rate) : null, gaps, rate };
}

/** Where a device stamps only some rows, those between are spread evenly. */
function stamped(place: string, times: Float64Array): Float64Array {
  const known = [...times.keys()].filter((index) => !Number.isNaN(times[index]));
  if (known.length === times.length) return times;
  if (known.length < 2)
    throw new InputError(
      `${place}: the time column is nearly empty. Choose another, or none (--time-column).`,
    );
  let next = 1;
  return times.map((_, index) => {
    if (index > known[next] && next < known.length - 1) next++;
    const [from, to] = [known[next - 1], known[next]];
    return times[from] + ((times[to] - times[from]) * (index - from)) / (to - from);
  });
}

/** True where each value is about the time since the last, in seconds or milliseconds. */
function areIntervals(steps: Float64Array, values: Float64Array): boolean {
  const present = values.subarray(0, 2000).filter(Number.isFinite);
  const first = steps.subarray(0, 2000);
  const usual = middle(first);
  // Times in whole seconds step by 0 or 1, and only their mean is the interval.
  const pace =
    first.every(Number.isInteger) && usual <= 2
      ? first.filter((step) => step <= 3).reduce((sum, step, _, all) => sum + step / all.length, 0)
      : usual;
  const typical = middle(present);
  const alike = present.filter((value) => value > typical / 2 && value < 2 * typical);
  if (pace < SHORTEST_INTERVAL || alike.length < 0.7 * present.length) return false;
  return [1, 1000, 1e-3].some((scale) => Math.abs(typical / (pace * scale) - 1) < 0.15);
}

/** True where the long steps are whole samples lost, not rounding: rounding makes them common. */
function dropsSamples(steps: Float64Array, usual: number): boolean {
  const long = steps.filter((step) => step > 1.5 * usual).length;
  const between = steps.filter((step) => step > 1.4 * usual && step < 1.6 * usual).length;
  return long < 0.02 * steps.length && between === 0;
}

/** The roundest number that the times cannot tell from this one: 256, not 255.9987. */
function roundedWithin(rate: number, tolerance: number): number {
  for (let digits = 3; digits < 12; digits++) {
    const rounded = Number(rate.toPrecision(digits));
    const whole = Math.round(rate);
    if (Math.abs(whole / rate - 1) <= tolerance) return whole;
    if (Math.abs(rounded / rate - 1) <= tolerance) return rounded;
  }
  return rate;
}

/** Even times within each stretch, so that rounding is not later taken for gaps. */
function evened(times: Float64Array, gaps: number[], rate: number): Float64Array {
  const starts = new Set(gaps);
  let first = 0;
  return times.map((_, index) => {
    if (starts.has(index)) first = index;
    return times[first] + (index - first) / rate;
  });
}
