/** The mean of log(Y/w) − log f in a bin of this weight: ψ(w) − log w. */
export function logBias(weight: number): number {
  let shifted = weight;
  let digamma = 0;
  for (; shifted < 6; shifted++) digamma -= 1 / shifted;
  digamma += Math.log(shifted) - 1 / (2 * shifted) - 1 / (12 * shifted ** 2);
  return digamma + 1 / (120 * shifted ** 4) - Math.log(weight);
}

/** Its variance: ψ′(w). */
export function logVariance(weight: number): number {
  let shifted = weight;
  let trigamma = 0;
  for (; shifted < 6; shifted++) trigamma += 1 / shifted ** 2;
  return trigamma + 1 / shifted + 1 / (2 * shifted ** 2) + 1 / (6 * shifted ** 3);
}
