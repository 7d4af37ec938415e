import type { Draw } from '../../../src-shared/chain.ts';
import { addForestAt } from '../../forest/packed-forest.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { Random } from '../../random.ts';
import { cached } from '../cached.ts';
import { curveDraws, drawsWithEffects, hasOwnEffects, type Posterior } from '../fit.ts';
import { borrower, peerWeights } from './peers.ts';
import type { Person } from './person.ts';

/** Each draw stands for this many simulated people: two pairs with opposite effects. */
const PEOPLE_A_DRAW = 4;
/** A covariance stored in single precision may fall just short of positive definite. */
const JITTER = 1e-5;
const SEED = 1;

export function coefficientsAt({ mean, forest }: Draw, row: Float64Array): Float64Array {
  const coefficients = mean.slice();
  addForestAt(forest, row, coefficients);
  return coefficients;
}

/** K × `curveDraws`: the spectrum at the person's covariates. */
export function meanCoefficients({ design, draws: all }: Posterior, person: Person): Float64Array {
  const draws = curveDraws(all);
  const rowFor = borrower(
    design,
    person,
    person.unknown.length > 0 ? peerWeights(design, person) : [],
  );
  const size = design.basisSize + 1;
  const matrix = new Float64Array(size * draws.length);
  draws.forEach((draw, d) => {
    const coefficients = coefficientsAt(draw, rowFor(d));
    for (let s = 0; s < size; s++) matrix[s * draws.length + d] = coefficients[s];
  });
  return matrix;
}

/** From `meanCoefficients`, the spectra of simulated people with those covariates. */
export function individualCoefficients(posterior: Posterior, means: Float64Array): Float64Array {
  const people = simulatedEffects(posterior).slice();
  for (let i = 0; i < means.length; i++) {
    for (let copy = 0; copy < PEOPLE_A_DRAW; copy++) people[i * PEOPLE_A_DRAW + copy] += means[i];
  }
  return people;
}

/** The same for every question, so that ranges move smoothly as covariates do. */
const simulatedEffects = cached((posterior: Posterior): Float64Array => {
  const { design, draws } = posterior;
  const size = design.basisSize + 1;
  const people = curveDraws(draws).length * PEOPLE_A_DRAW;
  const effects = new Float64Array(size * people);
  const sources = drawsWithEffects(draws);
  if (!hasOwnEffects(posterior)) return effects;
  const random = new Random(SEED);
  const normals = new Float64Array(size);
  withWorkspace((space) => {
    const factor = space.doubles(size * size);
    let factored = -1;
    for (let person = 0; person < people; person += 2) {
      const source = Math.floor((person * sources.length) / people);
      if (source !== factored) {
        factor.set(sources[source].effects.covariance);
        for (let s = 0; s < size; s++) factor[s * size + s] *= 1 + JITTER;
        space.kernels.cholesky(factor, size);
        factored = source;
      }
      for (let s = 0; s < size; s++) {
        normals[s] = random.normal();
        let effect = 0;
        for (let t = 0; t <= s; t++) effect += factor[s * size + t] * normals[t];
        effects[s * people + person] = effect;
        effects[s * people + person + 1] = -effect;
      }
    }
  });
  return effects;
});
