import type { ModelSettings } from '../src-shared/settings/model.ts';
import { advanceChain } from '../src-worker/sampler/advance.ts';
import { simulateDesign, type DesignRequest } from '../src-worker/simulation/designs.ts';
import { designOf, settingsWith } from './support/fit.ts';
import { heading, mean, row } from './support/print.ts';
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

interface Cost {
  milliseconds: number;
  /** Of all trees, on average. More data support more of them, and each costs time. */
  leaves: number;
}

function iterationCost(model: ModelSettings['model'], changes: Partial<DesignRequest>): Cost {
  const settings = settingsWith({ model, seed, burnIn: BURN_IN });
  const design = designOf(simulateDesign({ ...usual, ...changes }).study, settings);
  const leaves: number[] = [];
  const seconds = Array.from({ length: settings.chains }, (_, chain) => {
    const request = { design, settings, chain, thinning: 8 };
    const { checkpoint } = advanceChain({ ...request, from: null, until: BURN_IN });
    return cpuSeconds(() => {
      const { trace } = advanceChain({ ...request, from: checkpoint, until: BURN_IN + TIMED });
      leaves.push(...trace.map(({ totalLeaves }) => totalLeaves));
    });
  });
  return { milliseconds: (1000 * mean(seconds)) / TIMED, leaves: mean(leaves) };
}

/** The time of an iteration after burn-in, as a study grows. It is the mean of a fit's chains. */
export function scaling(): void {
  heading('Scaling', 'model', 'change', 'before, ms', 'after, ms', 'ratio', 'leaves');
  for (const model of ['hierarchical', 'published'] as const) {
    for (const [name, sizes] of Object.entries(pairs)) {
      const costs = sizes.map((changes) => iterationCost(model, changes));
      const [before, after] = costs.map(({ milliseconds }) => milliseconds);
      const times = [before, after, after / before].map((value) => value.toFixed(2));
      row(model, name, ...times, costs.map(({ leaves }) => Math.round(leaves)).join(' to '));
    }
  }
}
