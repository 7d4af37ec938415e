import type { ChainContext } from '../chain.ts';
import { scaleColumns, scaleRows } from '../matrices.ts';
import type { Frame } from './frame.ts';
import { Regression } from './regression.ts';
import type { Root } from './rotation.ts';

/**
 * Lets θ follow the centres part of the way. When a centre moves by Δ and θ by bΔ, the surrogate's
 * log density is quadratic in Δ, with slope hb(z − θ) + (1 − b)u/σ² and curvature hb² + (1 − b)²/σ².
 * b = 1 holds u fixed and b = 0 holds θ fixed. The least curvature, and so the longest steps, come
 * at b = 1/(1 + hσ²). The trees need a curvature that is a series' weight times a coordinate's, so
 * a series whose h is not the median takes the nearest b that gives one.
 */
export class Coupling {
  readonly regression: Regression;
  private readonly context: ChainContext;
  private readonly frame: Frame;
  private readonly medianWeight: number;
  private readonly inverseRootWeights: Float64Array;
  private readonly noise: Root;
  /** By coordinate: the square root of the curvature, and its inverse. */
  private readonly rootCurvatures: Float64Array;
  private readonly spreads: Float64Array;
  /** b, and the change in the centres, both K × L. */
  private readonly follow: Float64Array;
  private readonly shift: Float64Array;
  private readonly scratch: Float64Array;
  private readonly unturn: Float64Array;
  private readonly uneven: boolean;

  constructor(context: ChainContext, frame: Frame) {
    const { space, data } = context;
    const { size, series } = data;
    this.context = context;
    this.frame = frame;
    this.regression = new Regression(space, data);
    this.medianWeight = frame.weights.toSorted()[series >> 1];
    const { rootWeights } = this.regression;
    rootWeights.set(frame.weights.map((h) => Math.sqrt(Math.max(1, h / this.medianWeight))));
    this.inverseRootWeights = rootWeights.map((value) => 1 / value);
    this.uneven = rootWeights.some((value) => value !== 1);
    this.noise = { root: space.doubles(size * size), inverseRoot: space.doubles(size * size) };
    this.rootCurvatures = new Float64Array(size);
    this.spreads = new Float64Array(size);
    this.follow = space.doubles(size * series);
    this.shift = space.doubles(size * series);
    this.scratch = space.doubles(size * series);
    this.unturn = space.doubles(size * size);
  }

  /** Sets up the regression at the frame's state, for leaves of covariance `share` times `leaves`. */
  prepare(leaves: Root, share: number): void {
    const { frame, regression, noise, rootCurvatures, spreads } = this;
    for (let s = 0; s < spreads.length; s++) {
      spreads[s] = Math.sqrt(frame.rotation.variances[s] + 1 / this.medianWeight);
      rootCurvatures[s] = 1 / spreads[s];
      this.coupleCoordinate(s);
    }
    scaleRows(noise.inverseRoot, frame.rotation.forward, rootCurvatures);
    scaleColumns(noise.root, frame.rotation.backward, spreads);
    regression.rotation.diagonalise(noise, leaves, share);
    scaleRows(this.unturn, regression.rotation.turnBack, spreads);
    frame.apply(regression.residuals, regression.rotation.turn, this.scratch);
  }

  private coupleCoordinate(s: number): void {
    const { spectra, centres, observations, weights, rotation } = this.frame;
    const { follow, scratch, inverseRootWeights } = this;
    const variance = rotation.variances[s];
    const spread = this.spreads[s];
    let h = NaN;
    let b = 0;
    let dataPull = 0;
    let priorPull = 0;
    for (let l = 0, i = s * weights.length; l < weights.length; l++, i++) {
      if (weights[l] !== h) {
        h = weights[l];
        const best = 1 / (1 + h * variance);
        const excess = 1 / (spread * inverseRootWeights[l]) ** 2 - h * best;
        const shortfall =
          h === this.medianWeight ? 0 : Math.sqrt(Math.max(0, excess * variance * best));
        const scale = spread * inverseRootWeights[l];
        b = best - shortfall;
        dataPull = scale * h * b;
        priorPull = variance > 0 ? scale * (h * best + shortfall / variance) : 0;
      }
      follow[i] = b;
      scratch[i] =
        dataPull * (observations[i] - spectra[i]) + priorPull * (spectra[i] - centres[i]);
    }
  }

  /** Writes the frame's proposal for θ, given the residuals as they were before the centres moved. */
  propose(residualsBefore: Float64Array): void {
    const { frame, scratch, shift } = this;
    const { kernels } = this.context.space;
    kernels.addScaled(scratch, residualsBefore, this.regression.residuals, -1, scratch.length);
    frame.apply(shift, this.unturn, scratch);
    if (this.uneven) scaleColumns(shift, shift, this.inverseRootWeights);
    kernels.times(scratch, shift, this.follow, scratch.length);
    kernels.addScaled(frame.proposal, frame.spectra, scratch, 1, scratch.length);
  }

  adopt(): void {
    const { frame, shift } = this;
    frame.adoptProposal();
    this.context.space.kernels.addScaled(frame.centres, frame.centres, shift, 1, shift.length);
  }
}
