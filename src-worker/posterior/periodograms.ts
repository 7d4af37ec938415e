import type { Design } from '../../src-shared/design.ts';
import type { Binned } from '../spectrum/grid.ts';
import { taperFor } from '../spectrum/taper.ts';
import { cached } from './cached.ts';

/** The bins of the grid in which one recording has ordinates. */
export interface Periodogram {
  bins: number[];
  frequencies: number[];
  density: number[];
  /** Each density is the true one times a gamma variate of this shape and of mean 1. */
  shapes: number[];
}

/** A taper's efficiency hardly depends on the length. */
const efficiencyOf = cached((design: Design) => taperFor(256, design.taper).efficiency);

export function periodogramFrom(design: Design, { power, weight }: Binned): Periodogram {
  const efficiency = efficiencyOf(design);
  const bins = [...weight.keys()].filter((bin) => weight[bin] > 0 && power[bin] > 0);
  return {
    bins,
    frequencies: bins.map((bin) => design.frequencies[bin]),
    density: bins.map((bin) => power[bin] / weight[bin]),
    // A taper makes neighbouring ordinates alike, but leaves a lone one exponential.
    shapes: bins.map((bin) => {
      const ordinates = Math.max(1, weight[bin] / efficiency);
      return ordinates ** 2 / (1 + (ordinates - 1) / efficiency);
    }),
  };
}

export function binnedOf({ frequencies, power, weight }: Design, series: number): Binned {
  const span = [series * frequencies.length, (series + 1) * frequencies.length];
  return { power: power.subarray(...span), weight: weight.subarray(...span) };
}

export function periodogramOf(design: Design, series: number): Periodogram {
  return periodogramFrom(design, binnedOf(design, series));
}

export function forDisplay({ frequencies, density }: Periodogram): {
  frequencies: number[];
  logDensity: number[];
} {
  return { frequencies, logDensity: density.map(Math.log) };
}

/** Turns log densities (bins × count) into replicated periodograms, in place. */
export function replicate(
  logDensities: Float64Array,
  { shapes }: Periodogram,
  gamma: (shape: number) => number,
): Float64Array {
  const count = logDensities.length / shapes.length;
  shapes.forEach((shape, bin) => {
    for (let i = bin * count; i < (bin + 1) * count; i++) {
      logDensities[i] = (Math.exp(logDensities[i]) * gamma(shape)) / shape;
    }
  });
  return logDensities;
}
