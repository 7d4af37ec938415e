import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulateFiles } from '../src-worker/simulation/files.ts';
import { measureFit, type FitJob, type FitMeasures } from './support/measured-fit.ts';
import { heading, percent, row } from './support/print.ts';
import { gaitOptions, hasRealStudies, heartOptions } from './support/real-studies.ts';
import { freshSeeds } from './support/seeds.ts';

const PAIRS = 3;

function withSimulation(
  subjects: number,
  length: number,
  use: (options: FitJob['options']) => void,
): void {
  const folder = mkdtempSync(join(tmpdir(), 'grove-bench-'));
  try {
    const files = simulateFiles({
      design: 'ar-friedman',
      subjects,
      length,
      seed: freshSeeds(1)[0],
    });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    use({ series: [join(folder, 'series.csv')], covariates: join(folder, 'covariates.csv') });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What a user waits for and pays, from files to a saved result and its summaries. `only` may name a study. */
export function wholeFits(only: string[]): void {
  heading(
    'Whole fits',
    'study',
    'iterations',
    'converged',
    'seconds',
    'of which sampling',
    'main thread busy',
    'summaries ÷ sampling',
    'longest block, ms',
    'peak MB',
    'project MB',
  );
  const show = (name: string, job: FitJob): void => {
    if (!only.every((word) => name.startsWith(word))) return;
    const fit = measureFit(job);
    row(
      `${name} (${fit.series} series)`,
      fit.iterations,
      fit.converged ? 'yes' : 'no',
      fit.seconds.toFixed(1),
      percent(fit.samplingSeconds / fit.seconds),
      percent(fit.mainThreadSeconds / fit.seconds),
      percent(fit.summarySeconds / fit.samplingSeconds),
      ...[fit.longestBlockMs, fit.peakMegabytes, fit.projectMegabytes].map(Math.round),
    );
  };
  withSimulation(500, 500, (options) => show('ar-friedman, length 500', { options }));
  withSimulation(100, 250, (options) => {
    for (const iterations of [5000, 40_000]) {
      show('ar-friedman, length 250', { options, settings: { iterations } });
    }
  });
  if (!hasRealStudies) return console.log('\nThe real studies are absent, and were skipped.');
  show('gait-maturation', { options: gaitOptions });
  show('heart-ageing', { options: heartOptions });
}

/** The default fit on one thread and on two, in turn. */
export function threads(): void {
  heading(
    'Two threads against one, at 500 × 500',
    'seconds on one',
    'on two',
    'whole fit',
    'sampling',
  );
  withSimulation(500, 500, (options) => {
    const on = (threads: number): FitMeasures => measureFit({ options, threads });
    for (let pair = 0; pair < PAIRS; pair++) {
      const [one, two] = [on(1), on(2)];
      const figures = [
        one.seconds,
        two.seconds,
        one.seconds / two.seconds,
        one.samplingSeconds / two.samplingSeconds,
      ];
      row(...figures.map((figure) => figure.toFixed(2)));
    }
  });
}
