import type { Assessment } from '../../../src-shared/answers/checks.ts';
import type { Design } from '../../../src-shared/design.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { Random } from '../../random.ts';
import { logDensityDraws } from '../evaluation/spectrum-draws.ts';
import type { Posterior } from '../fit.ts';
import type { Periodogram } from '../periodograms.ts';
import { applyFormula, formulasOf, powerBands } from '../quantities.ts';
import { interval } from '../../statistics/summaries.ts';
import { individualCoefficients } from './coefficients.ts';

const SEED = 2;

/**
 * Sets a recording's band powers among those of simulated recordings, each as noisy as it is and
 * measured in the same way. `means` is from `meanCoefficients`.
 */
export function standingOf(
  posterior: Posterior,
  means: Float64Array,
  periodogram: Periodogram,
): Assessment['quantities'] {
  const { design } = posterior;
  const people = individualCoefficients(posterior, means);
  const count = people.length / (design.basisSize + 1);
  const measured = bandPowers(design, periodogram, Float64Array.from(periodogram.density));
  const simulated = withWorkspace((space) => {
    const densities = logDensityDraws(space, design, periodogram.frequencies, count)(people);
    space.kernels.exponentiate(densities, densities.length);
    const random = new Random(SEED);
    periodogram.shapes.forEach((shape, bin) => {
      for (let i = bin * count; i < (bin + 1) * count; i++) {
        densities[i] *= random.gamma(shape) / shape;
      }
    });
    return bandPowers(design, periodogram, densities);
  });
  return formulasOf(design).map((formula) => {
    const [value] = applyFormula(formula, measured, 1);
    const others = applyFormula(formula, simulated, count);
    const below = others.reduce((total, other) => total + (1 + Math.sign(value - other)) / 2, 0);
    const percentile = (100 * (below + 0.5)) / (count + 1);
    return { name: formula.name, value, expected: interval(others), percentile };
  });
}

/** Bands × count, from bins × count. A bin stands for the frequencies nearer to it than to others. */
function bandPowers(
  design: Design,
  { frequencies }: Periodogram,
  densities: Float64Array,
): Float64Array {
  const bands = powerBands(design);
  const count = densities.length / frequencies.length;
  const powers = new Float64Array(bands.length * count);
  frequencies.forEach((frequency, bin) => {
    const start = (frequency + (frequencies[bin - 1] ?? -Infinity)) / 2;
    const end = (frequency + (frequencies[bin + 1] ?? Infinity)) / 2;
    bands.forEach(({ low, high }, band) => {
      const width = Math.min(high, end) - Math.max(low, start);
      if (width <= 0) return;
      for (let i = 0; i < count; i++)
        powers[band * count + i] += width * densities[bin * count + i];
    });
  });
  return powers;
}
