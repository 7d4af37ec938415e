import type { DrawEffects } from '../../../src-shared/chain.ts';
import { packTree } from '../../forest/pack-tree.ts';
import { MOST_LEAVES, type Tree } from '../../forest/tree.ts';
import type { Chain, ChainContext } from '../chain.ts';
import { transpose } from '../matrices.ts';
import { birth } from '../moves/birth.ts';
import { change, changeInner } from '../moves/change.ts';
import { death } from '../moves/death.ts';
import { nudge } from '../moves/nudge.ts';
import type { MoveTable } from '../moves/proposer.ts';
import { regrow } from '../moves/regrow.ts';
import { soften } from '../moves/soften.ts';
import { swap } from '../moves/swap.ts';
import type { StateStream } from '../state-stream.ts';
import { CentredSweep } from './centred-sweep.ts';
import { FollowingSweep } from './following-sweep.ts';
import { Frame } from './frame.ts';
import { JointLeaves } from './joint-leaves.ts';
import { OwnEffects } from './own-effects.ts';
import { Rescale } from './rescale.ts';
import { Shear } from './shear.ts';
import { HierarchicalState } from './state.ts';
import { SubjectEffects } from './subject-effects.ts';
import { Surrogate } from './surrogate.ts';
import { MeanUpdate } from './update-mean.ts';
import { ScaleUpdate } from './update-scales.ts';
import { TreeUpdate } from './update-tree.ts';
import { WarmUp, type WarmUpParts } from './warm-up.ts';

export const hierarchicalMoves: MoveTable = {
  birth: { move: birth, chance: 0.18 },
  death: { move: death, chance: 0.18 },
  change: { move: change, chance: 0.1 },
  'change inner': { move: changeInner, chance: 0.04 },
  nudge: { move: nudge, chance: 0.15 },
  soften: { move: soften, chance: 0.06 },
  swap: { move: swap, chance: 0.02 },
  regrow: { move: regrow, chance: 0.27 },
};

/** How far each tuning step of burn-in moves the surrogate, and how often blocks are resized. */
const TUNING_SHARE = 0.05;
/** Drawing all leaves at once costs leaves² × series, so larger studies do it every other turn. */
const MOST_SERIES_FOR_EVERY_TURN = 80;
const BLOCK_TUNING_STRIDE = 50;

/** Soft trees with one pooled leaf prior, and effects for subjects and their recordings. */
export class HierarchicalChain implements Chain {
  readonly trees: Tree[];
  readonly state: HierarchicalState;
  readonly parts: WarmUpParts;
  private readonly context: ChainContext;
  private readonly warmUp: WarmUp;
  private readonly subjectEffects: SubjectEffects;
  private readonly centredSweep: CentredSweep;
  private readonly rescale: Rescale;
  private readonly jointLeaves: JointLeaves;
  private readonly shear: Shear;
  private readonly scratch: Float64Array;
  private readonly ones: Float64Array;

  constructor(context: ChainContext, moves = hierarchicalMoves) {
    const { space, data } = context;
    const state = new HierarchicalState(context);
    const surrogate = new Surrogate(context);
    const frame = new Frame(context, state, surrogate);
    const treeUpdate = new TreeUpdate(context, moves);
    const sweepParts = { state, frame, treeUpdate, meanUpdate: new MeanUpdate(context, state) };
    this.context = context;
    this.state = state;
    this.trees = state.trees;
    this.parts = {
      ...sweepParts,
      surrogate,
      sweep: new FollowingSweep(context, sweepParts),
      ownEffects: new OwnEffects(context, frame),
      scales: new ScaleUpdate(context, state),
    };
    this.warmUp = new WarmUp(context, this.parts);
    this.subjectEffects = new SubjectEffects(context, state, frame);
    this.centredSweep = new CentredSweep(context, sweepParts);
    this.rescale = new Rescale(context, state, frame);
    this.jointLeaves = new JointLeaves(context, state, this.parts.sweep.coupling);
    this.shear = new Shear(context, state, frame);
    this.scratch = space.doubles(data.size * Math.max(data.series, MOST_LEAVES));
    this.ones = space.doubles(data.series).fill(1);
  }

  start(): void {
    this.warmUp.start();
  }

  iterate(iteration: number): void {
    if (iteration <= this.warmUp.length) return this.warmUp.iterate(iteration);
    const { state, frame, sweep, ownEffects, scales, meanUpdate, surrogate } = this.parts;
    const { ownPrior, subjectPrior, trees } = state;
    const turn = iteration % 4;

    frame.enter();
    if (ownPrior) ownEffects.run();
    if (subjectPrior) this.subjectEffects.run(subjectPrior);
    sweep.run(surrogate.anchors);
    if (
      trees.length > 0 &&
      (turn % 2 === 1 || this.context.data.series <= MOST_SERIES_FOR_EVERY_TURN)
    )
      this.jointLeaves.run();
    if (turn % 2 === 1 && trees.length > 0) this.rescale.leaves(sweep.coupling);
    if (turn % 2 === 0 && trees.length > 0) this.shear.run(sweep.coupling);
    if (turn === 3 && ownPrior) this.rescale.ownEffects(ownPrior.covariance);
    frame.leave();

    if (turn === 0 || subjectPrior) this.centredSweep.run();
    scales.drawShared();
    scales.drawEffects();
    this.context.prior.rules.softShares.drawGiven(trees, this.context.random);
    if (trees.length > 0) meanUpdate.trade();

    if (iteration > this.context.settings.burnIn) return;
    surrogate.moveAnchors(state.centres, TUNING_SHARE / 2);
    if (iteration % 2 === 0) surrogate.tune(state.spectra, TUNING_SHARE);
    if (iteration % BLOCK_TUNING_STRIDE === 0) sweep.tuneBlocks();
  }

  transfer(stream: StateStream): void {
    stream.array(this.context.prior.rules.softShares.chances);
    this.state.transfer(stream);
    this.parts.sweep.transfer(stream);
    stream.array(this.parts.surrogate.observations);
    stream.array(this.parts.surrogate.anchors);
  }

  rebuild(): void {
    const { state, scratch } = this;
    const { space, data } = this.context;
    const { shares } = this.parts.treeUpdate;
    state.addBaseline(state.centres.fill(0), 1);
    state.trees.forEach((tree, t) => {
      shares.divide(tree, 0, this.ones, 0);
      transpose(scratch, state.leaves[t], tree.leaves, data.size);
      space.kernels.multiplyAdd(
        state.centres,
        scratch,
        shares.matrix,
        data.size,
        tree.leaves,
        data.series,
      );
    });
    if (!state.ownPrior) state.spectra.set(state.centres);
    this.parts.frame.refresh();
  }

  coefficients(): Float64Array {
    return this.state.spectra;
  }

  draw(withEffects: boolean): ReturnType<Chain['draw']> {
    const { data, prior } = this.context;
    const { trees, leaves } = this.state;
    const packed: number[] = [];
    trees.forEach((tree, t) => {
      packTree(packed, tree, prior.rules.splitters, (leaf) => {
        for (let s = 0; s < data.size; s++) packed.push(leaves[t][leaf * data.size + s]);
      });
    });
    const mean = new Float64Array(this.state.mean);
    mean[0] += data.offset;
    return { mean, forest: new Float32Array(packed), effects: withEffects ? this.effects() : null };
  }

  private effects(): DrawEffects | null {
    const { state, scratch } = this;
    const { space, data } = this.context;
    const { size, series } = data;
    if (!state.ownPrior) return null;
    space.kernels.addScaled(scratch, state.spectra, state.centres, -1, size * series);
    state.addSubjectEffects(scratch, 1);
    const covariance = new Float32Array(size * size);
    state.ownPrior.addCovariance(covariance);
    state.subjectPrior?.addCovariance(covariance);
    return { own: transpose(new Float32Array(size * series), scratch, size, series), covariance };
  }
}
