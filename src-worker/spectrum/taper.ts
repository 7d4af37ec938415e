/** A Tukey window, and what it does to a periodogram. */
export interface Taper {
  heights: Float64Array;
  /** Σ h². */
  energy: number;
  /** The share of the degrees of freedom that is left. */
  efficiency: number;
  /** For k = 1, 2, …: the share of a flat spectrum's power that survives removing a line. */
  lowGains: Float64Array;
}

const LOW_ORDINATES = 12;

let last: { share: number; taper: Taper } | undefined;

/** `share` of the length fades in and out, half at each end. */
export function taperFor(length: number, share: number): Taper {
  if (last?.share === share && last.taper.heights.length === length) return last.taper;
  const ramp = (share * length) / 2;
  const heights = new Float64Array(length).map((_, t) => {
    const fromEnd = Math.min(t, length - 1 - t) + 0.5;
    return fromEnd >= ramp ? 1 : 0.5 - 0.5 * Math.cos((Math.PI * fromEnd) / ramp);
  });
  const energy = heights.reduce((sum, height) => sum + height ** 2, 0);
  const efficiency = energy ** 2 / (length * heights.reduce((sum, height) => sum + height ** 4, 0));
  const lowGains = new Float64Array(LOW_ORDINATES).map(
    (_, index) => 1 - powerInLine(heights, index + 1) / energy,
  );
  last = { share, taper: { heights, energy, efficiency, lowGains } };
  return last.taper;
}

/** By symmetry about the middle, the constant meets only the cosine and the slope only the sine. */
function powerInLine(heights: Float64Array, k: number): number {
  const length = heights.length;
  let constant = 0;
  let slope = 0;
  for (let t = 0; t < length; t++) {
    const centred = t - (length - 1) / 2;
    const angle = (2 * Math.PI * k * centred) / length;
    constant += heights[t] * Math.cos(angle);
    slope += heights[t] * centred * Math.sin(angle);
  }
  return constant ** 2 / length + (12 * slope ** 2) / (length ** 3 - length);
}
