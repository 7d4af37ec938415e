import type { ChainContext } from '../chain.ts';
import { scaleColumns, scaleRows } from '../matrices.ts';
import type { Frame } from './frame.ts';
import { Linearisation } from './linearisation.ts';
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
  /** What z − θ and u each add to the residuals, K × L. */
  private readonly dataPull: Float64Array;
  private readonly priorPull: Float64Array;
  private readonly linearisation: Linearisation;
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
    this.dataPull = space.doubles(size * series);
    this.priorPull = space.doubles(size * series);
    this.linearisation = new Linearisation(context, frame);
    this.scratch = space.doubles(size * series);
    this.unturn = space.doubles(size * size);
  }

  /**
   * Sets up the regression at the frame's state, for leaves of covariance `share` times `leaves`.
   * With anchors, the surrogate is refitted first.
   */
  prepare(leaves: Root, share: number, anchors: Float64Array | null): void {
    const { frame, regression, noise, rootCurvatures, spreads, scratch, shift } = this;
    const { kernels } = this.context.space;
    for (let s = 0; s < spreads.length; s++) {
      spreads[s] = Math.sqrt(frame.rotation.variances[s] + 1 / this.medianWeight);
      rootCurvatures[s] = 1 / spreads[s];
      this.coupleCoordinate(s);
    }
    if (anchors) this.linearisation.refit(anchors, this.follow);
    kernels.addScaled(scratch, frame.observations, frame.spectra, -1, scratch.length);
    kernels.times(scratch, scratch, this.dataPull, scratch.length);
    kernels.addScaled(shift, frame.spectra, frame.centres, -1, scratch.length);
    kernels.times(shift, shift, this.priorPull, scratch.length);
    kernels.addScaled(scratch, scratch, shift, 1, scratch.length);

    scaleRows(noise.inverseRoot, frame.rotation.forward, rootCurvatures);
    scaleColumns(noise.root, frame.rotation.backward, spreads);
    regression.rotation.diagonalise(noise, leaves, share);
    scaleRows(this.unturn, regression.rotation.turnBack, spreads);
    frame.apply(regression.residuals, regression.rotation.turn, scratch);
  }

  private coupleCoordinate(s: number): void {
    const { weights, rotation } = this.frame;
    const { follow, dataPull, priorPull } = this;
    const variance = rotation.variances[s];
    for (let l = 0, i = s * weights.length; l < weights.length; l++, i++) {
      const h = weights[l];
      if (l > 0 && h === weights[l - 1]) {
        follow[i] = follow[i - 1];
        dataPull[i] = dataPull[i - 1];
        priorPull[i] = priorPull[i - 1];
        continue;
      }
      const spread = this.spreads[s] * this.inverseRootWeights[l];
      const best = 1 / (1 + h * variance);
      const excess = h === this.medianWeight ? 0 : 1 / (spread * spread) - h * best;
      const shortfall = Math.sqrt(Math.max(0, excess * variance * best));
      follow[i] = best - shortfall;
      dataPull[i] = spread * h * follow[i];
      priorPull[i] = variance > 0 ? spread * (h * best + shortfall / variance) : 0;
    }
  }

  /** Writes the frame's proposal for θ, given the residuals as they were before the centres moved. */
  private propose(residualsBefore: Float64Array): void {
    const { frame, scratch, shift } = this;
    const { kernels } = this.context.space;
    kernels.addScaled(scratch, residualsBefore, this.regression.residuals, -1, scratch.length);
    frame.apply(shift, this.unturn, scratch);
    if (this.uneven) scaleColumns(shift, shift, this.inverseRootWeights);
    kernels.times(scratch, shift, this.follow, scratch.length);
    kernels.addScaled(frame.proposal, frame.spectra, scratch, 1, scratch.length);
  }

  /** Takes the change in the centres that the residuals show, if the true likelihood accepts it. */
  tryChange(residualsBefore: Float64Array): boolean {
    this.propose(residualsBefore);
    const accepted = this.context.random.accepts(this.frame.weighProposal());
    if (accepted) this.adopt();
    return accepted;
  }

  forceChange(residualsBefore: Float64Array): void {
    this.propose(residualsBefore);
    this.adopt();
  }

  private adopt(): void {
    const { frame, shift } = this;
    frame.adoptProposal();
    this.context.space.kernels.addScaled(frame.centres, frame.centres, shift, 1, shift.length);
  }
}
