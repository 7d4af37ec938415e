import type { FrequencyRange } from '../../src-shared/settings/model.ts';

/** Fills `out`, a row for each of `count` cosines (the first is constant) and a column a frequency. */
export function fillCosines(
  out: Float64Array,
  count: number,
  frequencies: ArrayLike<number>,
  { low, high }: FrequencyRange,
): Float64Array {
  for (let k = 0; k < frequencies.length; k++) {
    const angle = (Math.PI * (frequencies[k] - low)) / (high - low);
    for (let s = 0; s < count; s++) out[s * frequencies.length + k] = Math.cos(s * angle);
  }
  return out;
}
