/** The residuals from the least-squares straight line. */
export function withoutLine(samples: Float64Array): Float64Array {
  const length = samples.length;
  const middle = (length - 1) / 2;
  const mean = samples.reduce((sum, value) => sum + value, 0) / length;
  const moment = samples.reduce((sum, value, t) => sum + (value - mean) * (t - middle), 0);
  const slope = length > 1 ? (12 * moment) / (length ** 3 - length) : 0;
  return samples.map((value, t) => value - mean - slope * (t - middle));
}
