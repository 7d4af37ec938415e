import type { ChainContext } from '../chain.ts';
import { counted, type Counter } from '../tally.ts';
import type { Coupling } from './coupling.ts';
import type { Frame } from './frame.ts';
import { GaussianStep } from './gaussian.ts';
import type { HierarchicalState } from './state.ts';

/**
 * Adds multiples v of one coefficient t to the others, in every leaf and in Σ_leaf together. That
 * turns the shape in which spectra vary, which Gibbs steps do slowly. The move keeps volumes, and
 * changes only the prior's term −ν/a_t·(e_t − v)ᵀΣ⁻¹(e_t − v), so v is Gaussian under the surrogate.
 */
export class Shear {
  private readonly context: ChainContext;
  private readonly state: HierarchicalState;
  private readonly frame: Frame;
  private readonly counter: Counter;
  private readonly step: GaussianStep;
  private readonly priorPrecision: Float64Array;
  private readonly vector: Float64Array;
  /** The trees' sum in coefficient t, for each series. */
  private readonly source: Float64Array;
  private readonly scratch: Float64Array;

  constructor(context: ChainContext, state: HierarchicalState, frame: Frame) {
    const { space, data } = context;
    this.context = context;
    this.state = state;
    this.frame = frame;
    this.counter = context.tally.counter('shear leaves');
    this.step = new GaussianStep(space, data.size);
    this.priorPrecision = space.doubles(data.size * data.size);
    this.vector = space.doubles(data.size);
    this.source = space.doubles(data.series);
    this.scratch = space.doubles(data.size * data.series);
  }

  private drawSteps({ regression }: Coupling, t: number): Float64Array {
    const { space, data, random } = this.context;
    const { kernels } = space;
    const { size, series } = data;
    const { source, vector, priorPrecision } = this;
    const { precision, slope } = this.step;
    const { inverseRoot, rates, degrees } = this.state.leafCovariance;
    this.step.setPrecision(inverseRoot, 2 * degrees * rates[t]);
    priorPrecision.set(precision);
    kernels.gram(vector, source, 1, series);
    this.step.setPrecision(regression.rotation.forward, vector[0]);
    kernels.addScaled(precision, precision, priorPrecision, 1, size * size);
    kernels.multiplyTransposed(vector, source, regression.residuals, 1, series, size);
    kernels.multiply(slope, vector, regression.rotation.forward, 1, size, size);
    for (let s = 0; s < size; s++) {
      slope[s] += priorPrecision[s * size + t];
      precision[s * size + t] = precision[t * size + s] = s === t ? 1 : 0;
    }
    const steps = this.step.draw(random, 0);
    steps[t] = 0;
    return steps;
  }

  /** Ends a sweep, whose rotation it outdates. */
  run(coupling: Coupling): void {
    const { frame, state, source, vector, scratch } = this;
    const { space, data, random } = this.context;
    const { size, series } = data;
    const { residuals, rootWeights, rotation } = coupling.regression;
    // Mostly the first coefficients, which vary most.
    const t = Math.floor(1 / (1 - (random.uniform() * size) / (size + 1))) - 1;
    frame.treeSums(scratch);
    for (let l = 0; l < series; l++) source[l] = scratch[t * series + l] * rootWeights[l];
    const steps = this.drawSteps(coupling, t);

    scratch.set(residuals);
    space.kernels.multiplyTransposed(vector, steps, rotation.forward, 1, size, size);
    space.kernels.scale(vector, vector, -1, size);
    space.kernels.multiplyAdd(residuals, vector, source, size, 1, series);
    if (!counted(this.counter, coupling.tryChange(scratch))) return;
    state.leafCovariance.shear(steps, t);
    state.trees.forEach((tree, index) => {
      const leaves = state.leaves[index];
      for (let start = 0; start < tree.leaves * size; start += size) {
        for (let s = 0; s < size; s++) leaves[start + s] += steps[s] * leaves[start + t];
      }
    });
  }
}
