import type { ModelSettings } from '../src-shared/settings/model.ts';
import { advanceChain } from '../src-worker/sampler/advance.ts';
import { simulateDesign, type DesignRequest } from '../src-worker/simulation/designs.ts';
import { designOf, settingsWith } from './support/fit.ts';
import { heading, row } from './support/print.ts';
import { freshSeeds } from './support/seeds.ts';
import { cpuSeconds } from './support/timing.ts';

const BURN_IN = 1000;
const TIMED = 500;
const [seed] = freshSeeds(1);
const usual: DesignRequest = { design: 'ar-friedman', subjects: 500, length: 250, seed };

const pairs: Record<string, Partial<DesignRequest>[]> = {
  '500 to 5,000 subjects': [{}, { subjects: 5000 }],
  'length 5,000 to 50,000': [5000, 50_000].map((length) => ({ subjects: 100, length })),
  '5 to 100 covariates': [{}, { noiseCovariates: 95 }],
};

function iterationSeconds(model: ModelSettings['model'], changes: Partial<DesignRequest>): number {
  const settings = settingsWith({ model, seed, burnIn: BURN_IN });
  const design = designOf(simulateDesign({ ...usual, ...changes }).study, settings);
  const request = { design, settings, chain: 0, thinning: 8 };
  const { checkpoint } = advanceChain({ ...request, from: null, until: BURN_IN });
  return (
    cpuSeconds(() => advanceChain({ ...request, from: checkpoint, until: BURN_IN + TIMED })) / TIMED
  );
}

/** The time of an iteration after burn-in, as a study grows. */
export function scaling(): void {
  heading('Scaling', 'model', 'change', 'before, ms', 'after, ms', 'ratio');
  for (const model of ['hierarchical', 'published'] as const) {
    for (const [name, sizes] of Object.entries(pairs)) {
      const [before, after] = sizes.map((changes) => 1000 * iterationSeconds(model, changes));
      row(model, name, ...[before, after, after / before].map((value) => value.toFixed(2)));
    }
  }
}
