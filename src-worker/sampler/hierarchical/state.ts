import type { RunSettings } from '../../../src-shared/settings/resolve.ts';
import { MOST_LEAVES, type Tree } from '../../forest/tree.ts';
import type { ChainContext } from '../chain.ts';
import { Smoothing } from '../smoothing.ts';
import { transferTree, type StateStream } from '../state-stream.ts';
import { Covariance } from './covariance.ts';
import { EffectPrior } from './effect-prior.ts';

/**
 * Correlations among K coefficients cannot be learned from fewer than about 2K people. Left free,
 * they would line up with a covariate by chance, so the prior then holds them nearer to 0.
 */
function covarianceDegrees(settings: RunSettings, size: number, people: number): number {
  return settings.covarianceDegrees + Math.max(0, size - Math.ceil(people / 2));
}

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
  /** K × subjects. Zero unless there is a `subjectPrior`. */
  readonly subjectEffects: Float64Array;
  readonly leafCovariance: Covariance;
  /** Null for a single series, which has nothing to differ from. */
  readonly ownPrior: EffectPrior | null;
  /** Only where there are several subjects and one has several series. */
  readonly subjectPrior: EffectPrior | null;
  private readonly context: ChainContext;

  constructor(context: ChainContext) {
    const { space, settings, prior } = context;
    const { size, series, subjects, covariates } = context.data;
    const covariance = (scale: number, count: number): Covariance =>
      new Covariance(space, size, scale, covarianceDegrees(settings, size, count));
    const effectPrior = (count: number): EffectPrior =>
      new EffectPrior(
        space,
        covariance(settings.subjectScale, count),
        count,
        settings.subjectDegrees,
      );
    this.context = context;
    const trees = covariates.length > 0 ? settings.trees : 0;
    this.trees = Array.from({ length: trees }, () => prior.loneRoot());
    this.leaves = this.trees.map(() => space.doubles(MOST_LEAVES * size));
    this.mean = space.doubles(size);
    this.smoothing = new Smoothing(settings, size);
    this.spectra = space.doubles(size * series);
    this.centres = space.doubles(size * series);
    this.subjectEffects = space.doubles(size * subjects);
    this.leafCovariance = covariance(settings.effectScale, subjects > 1 ? subjects : series);
    this.ownPrior = series > 1 ? effectPrior(series) : null;
    const repeated = subjects > 1 && subjects < series;
    this.subjectPrior = repeated ? effectPrior(subjects) : null;
  }

  /** Adds `sign` times each series' subject effect to a K × L matrix. */
  addSubjectEffects(matrix: Float64Array, sign: number): void {
    if (!this.subjectPrior) return;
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
    if (this.subjectPrior) stream.array(this.subjectEffects);
    this.leafCovariance.transfer(stream);
    this.ownPrior?.transfer(stream);
    this.subjectPrior?.transfer(stream);
  }
}
