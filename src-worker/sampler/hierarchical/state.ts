import { MOST_LEAVES, type Tree } from '../../forest/tree.ts';
import type { ChainContext } from '../chain.ts';
import { Smoothing } from '../smoothing.ts';
import { transferTree, type StateStream } from '../state-stream.ts';
import { Covariance } from './covariance.ts';

/** θ = μ + trees + the subject's effect + the series' own. Matrices have a column a series. */
export class HierarchicalState {
  readonly trees: Tree[];
  /** For each tree, leaves × K. Each leaf is N(0, Σ_leaf / M). */
  readonly leaves: Float64Array[];
  /** μ, and its τ². */
  readonly mean: Float64Array;
  meanVariance = 1;
  readonly smoothing: Smoothing;
  /** θ, K × L. */
  readonly spectra: Float64Array;
  /** θ less the series' own effect u, K × L. */
  readonly centres: Float64Array;
  /** K × subjects. Zero unless there is a `subjectCovariance`. */
  readonly subjectEffects: Float64Array;
  readonly leafCovariance: Covariance;
  /** Null for a single series, which has nothing to differ from. */
  readonly ownCovariance: Covariance | null;
  /** Only where there are several subjects and one has several series. */
  readonly subjectCovariance: Covariance | null;
  private readonly context: ChainContext;

  constructor(context: ChainContext) {
    const { space, settings, prior } = context;
    const { size, series, subjects, covariates } = context.data;
    const covariance = (scale: number): Covariance =>
      new Covariance(space, size, scale, settings.covarianceDegrees);
    this.context = context;
    const trees = covariates.length > 0 ? settings.trees : 0;
    this.trees = Array.from({ length: trees }, () => prior.loneRoot());
    this.leaves = this.trees.map(() => space.doubles(MOST_LEAVES * size));
    this.mean = space.doubles(size);
    this.smoothing = new Smoothing(settings, size);
    this.spectra = space.doubles(size * series);
    this.centres = space.doubles(size * series);
    this.subjectEffects = space.doubles(size * subjects);
    this.leafCovariance = covariance(settings.effectScale);
    this.ownCovariance = series > 1 ? covariance(settings.subjectScale) : null;
    const repeated = subjects > 1 && subjects < series;
    this.subjectCovariance = repeated ? covariance(settings.subjectScale) : null;
  }

  /** Adds `sign` times each series' subject effect to a K × L matrix. */
  addSubjectEffects(matrix: Float64Array, sign: number): void {
    if (!this.subjectCovariance) return;
    const { size, series, subjects, subjectOf } = this.context.data;
    for (let s = 0; s < size; s++) {
      for (let l = 0; l < series; l++) {
        matrix[s * series + l] += sign * this.subjectEffects[s * subjects + subjectOf[l]];
      }
    }
  }

  /** Adds `sign` times all of `centres` that is not the trees' to a K × L matrix. */
  addBaseline(matrix: Float64Array, sign: number): void {
    const { size, series } = this.context.data;
    for (let s = 0; s < size; s++) {
      for (let l = 0; l < series; l++) matrix[s * series + l] += sign * this.mean[s];
    }
    this.addSubjectEffects(matrix, sign);
  }

  /** Everything but `centres`, which follows from the rest. */
  transfer(stream: StateStream): void {
    this.trees.forEach((tree, index) => {
      transferTree(stream, tree, this.context.prior);
      stream.array(this.leaves[index], tree.leaves * this.mean.length);
    });
    stream.array(this.mean);
    this.meanVariance = stream.number(this.meanVariance);
    stream.array(this.spectra);
    if (this.subjectCovariance) stream.array(this.subjectEffects);
    this.leafCovariance.transfer(stream);
    this.ownCovariance?.transfer(stream);
    this.subjectCovariance?.transfer(stream);
  }
}
