import type { ChainContext } from '../chain.ts';
import type { FollowingSweep, SweepParts } from './following-sweep.ts';
import type { OwnEffects } from './own-effects.ts';
import type { Surrogate } from './surrogate.ts';
import type { ScaleUpdate } from './update-scales.ts';

/** Of burn-in. */
const WARM_UP_SHARE = Number(process.env.WS ?? 0.4);
/** Σ_u shrinks by this factor over the warm-up. */
const LAST_SHARE = Number(process.env.LS ?? 1e-3);

export interface WarmUpParts extends SweepParts {
  surrogate: Surrogate;
  sweep: FollowingSweep;
  ownEffects: OwnEffects;
  scales: ScaleUpdate;
}

/**
 * Lets the trees go first. Learned from the start, Σ_u would swallow abrupt structure for good. So
 * it begins as all the variation between series and is then shrunk by force, which hands that
 * variation to the trees from the coarse to the fine. None of this need be exact.
 */
export class WarmUp {
  readonly length: number;
  private readonly parts: WarmUpParts;
  private readonly softChances: Float64Array;

  constructor({ settings, prior }: ChainContext, parts: WarmUpParts) {
    this.softChances = prior.rules.softShares.chances;
    this.parts = parts;
    this.length = Math.floor(WARM_UP_SHARE * settings.burnIn);
  }

  start(): void {
    const { state, surrogate, scales } = this.parts;
    const { mean, spectra, centres, leafCovariance } = state;
    const series = spectra.length / mean.length;
    this.softChances.fill(Number(process.env.SS ?? 0));
    surrogate.start(spectra);
    spectra.forEach((value, i) => (mean[Math.floor(i / series)] += value / series));
    state.addBaseline(centres, 1);
    scales.drawAround(leafCovariance, spectra);
    this.startEffects();
  }

  /** Σ_u and θ from what the trees leave unexplained. */
  private startEffects(): void {
    const { state, surrogate, scales, frame, ownEffects } = this.parts;
    for (const covariance of [state.ownCovariance, state.subjectCovariance]) {
      if (covariance) scales.drawAround(covariance, surrogate.observations);
    }
    frame.enter(state.ownCovariance);
    ownEffects.propose(0);
    frame.adoptProposal();
    frame.leave();
    frame.refresh();
    surrogate.moveAnchors(state.centres, 1);
  }

  iterate(iteration: number): void {
    const { state, frame, sweep, scales, meanUpdate, ownEffects } = this.parts;
    frame.enter(state.ownCovariance, LAST_SHARE ** (iteration / this.length));
    ownEffects.propose(0);
    frame.adoptProposal();
    sweep.runUnchecked();
    frame.leave();
    scales.drawShared();
    if (state.trees.length > 0) meanUpdate.trade();
    if (iteration === this.length) this.startEffects();
  }
}
