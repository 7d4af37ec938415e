import { squaredTransform } from './fourier.ts';
import { taperFor } from './taper.ts';

export interface Periodogram {
  frequencies: Float64Array;
  /** One-sided: 2·I/rate. */
  density: Float64Array;
}

/** The Fourier frequencies strictly between 0 and half the rate. */
export function fourierFrequencies(length: number, rate: number): Float64Array {
  const count = Math.max(0, Math.ceil(length / 2) - 1);
  return new Float64Array(count).map((_, index) => ((index + 1) * rate) / length);
}

export function periodogram(samples: Float64Array, rate: number, taper = 0): Periodogram {
  const frequencies = fourierFrequencies(samples.length, rate);
  if (frequencies.length === 0) return { frequencies, density: frequencies };
  const { heights, energy } = taperFor(samples.length, taper);
  const squared = squaredTransform(samples.map((value, t) => value * heights[t]));
  const density = frequencies.map((_, index) => (2 * squared[index + 1]) / (energy * rate));
  return { frequencies, density };
}
