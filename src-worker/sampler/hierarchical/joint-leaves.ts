import { rowsOf } from '../../kernels/workspace.ts';
import type { ChainContext } from '../chain.ts';
import { counted, type Counter } from '../tally.ts';
import type { Coupling } from './coupling.ts';
import { Shares } from './shares.ts';
import type { HierarchicalState } from './state.ts';

/** The cost is cubic in the leaves, so a larger forest goes without. */
const MOST_JOINT_LEAVES = 160;
const DIRECTIONS = 2;

/**
 * Draws all the trees' leaves at once, in the directions where the data are strongest. There, each
 * tree is pinned by the others, and one tree at a time trades between covariates only slowly.
 */
export class JointLeaves {
  private readonly context: ChainContext;
  private readonly state: HierarchicalState;
  private readonly counter: Counter;
  private readonly shares: Shares;
  private readonly gram: Float64Array;
  private readonly factor: Float64Array;
  private readonly steps: Float64Array[];
  private readonly directions: Int32Array;
  private readonly before: Float64Array;
  private readonly residualRows: Float64Array[];
  private readonly coupling: Coupling;

  constructor(context: ChainContext, state: HierarchicalState, coupling: Coupling) {
    const { space, data, prior } = context;
    this.context = context;
    this.state = state;
    this.coupling = coupling;
    this.counter = context.tally.counter('all leaves at once');
    this.shares = new Shares(space, data.series, prior.rules, MOST_JOINT_LEAVES);
    this.gram = space.doubles(MOST_JOINT_LEAVES ** 2);
    this.factor = space.doubles(MOST_JOINT_LEAVES ** 2);
    this.directions = new Int32Array(Math.min(DIRECTIONS, data.size));
    this.steps = Array.from(this.directions, () => space.doubles(MOST_JOINT_LEAVES));
    this.before = space.doubles(data.size * data.series);
    this.residualRows = rowsOf(coupling.regression.residuals, data.series);
  }

  private findDirections(): void {
    const { directions } = this;
    const { variances } = this.coupling.regression.rotation;
    directions.fill(-1);
    for (let i = 0; i < directions.length; i++) {
      let best = -1;
      for (let s = 0; s < variances.length; s++) {
        if (!directions.includes(s) && (best < 0 || variances[s] > variances[best])) best = s;
      }
      directions[i] = best;
    }
  }

  /** Fills `step` with what each leaf loses in direction s, and gives that to the residuals. */
  private drawDirection(s: number, step: Float64Array, count: number): void {
    const { space, data, random } = this.context;
    const { kernels } = space;
    const { size, series } = data;
    const { factor } = this;
    const { trees, leaves } = this.state;
    const { forward, variances } = this.coupling.regression.rotation;
    kernels.scale(factor, this.gram, 1, count * count);
    kernels.multiplyTransposed(step, this.residualRows[s], this.shares.matrix, 1, series, count);
    for (let t = 0, i = 0; t < trees.length; t++) {
      for (let leaf = 0; leaf < trees[t].leaves; leaf++, i++) {
        let value = 0;
        for (let j = 0; j < size; j++) value += forward[s * size + j] * leaves[t][leaf * size + j];
        step[i] = value / variances[s] - step[i];
        factor[i * count + i] += 1 / variances[s];
      }
    }
    kernels.cholesky(factor, count);
    kernels.solveLower(factor, step, count);
    for (let i = 0; i < count; i++) step[i] += random.normal();
    kernels.solveUpper(factor, step, count);
    kernels.multiplyAdd(this.residualRows[s], step, this.shares.matrix, 1, count, series);
  }

  run(): void {
    const { shares, directions, steps, coupling } = this;
    const { space, data } = this.context;
    const { size, series } = data;
    const { trees, leaves } = this.state;
    const { residuals, rootWeights, rotation } = coupling.regression;
    let count = 0;
    for (const tree of trees) {
      if (count + tree.leaves > MOST_JOINT_LEAVES) return;
      shares.divide(tree, 0, rootWeights, count);
      count += tree.leaves;
    }
    space.kernels.gram(this.gram, shares.matrix, count, series);
    this.before.set(residuals);
    this.findDirections();
    for (let d = 0; d < directions.length; d++) this.drawDirection(directions[d], steps[d], count);
    if (!counted(this.counter, coupling.tryChange(this.before))) {
      residuals.set(this.before);
      return;
    }
    for (let t = 0, i = 0; t < trees.length; t++) {
      for (let leaf = 0; leaf < trees[t].leaves; leaf++, i++) {
        for (let d = 0; d < directions.length; d++) {
          for (let j = 0; j < size; j++) {
            leaves[t][leaf * size + j] -= steps[d][i] * rotation.backward[j * size + directions[d]];
          }
        }
      }
    }
  }
}
