// With 500 subjects: how long the main process is ever blocked during a run, and how long the
// explorer takes from a move of a slider to the frame that shows the new spectrum.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { chromium, type Page } from '@playwright/test';
import { findBrowser } from '../scripts/browser.ts';
import type { App } from '../src-main/app.ts';
import { serve } from '../src-main/hosts/server/serve.ts';
import { timeMoves } from './responsiveness-page.js';

const SUBJECTS = 500;
const LENGTH = { chains: 4, iterations: 2000 };
const MOVES = 60;

async function importSimulation({ api, pool }: App, folder: string): Promise<void> {
  const request = { design: 'ar-friedman', subjects: SUBJECTS, length: 250, seed: 1 } as const;
  for (const [name, text] of Object.entries(await pool.run('simulateFiles', request))) {
    writeFileSync(join(folder, name), text);
  }
  const { settings } = await api.createProject({ name: 'Responsiveness' });
  await api.importStudy({
    series: [join(folder, 'series.csv')],
    covariates: join(folder, 'covariates.csv'),
  });
  await api.setSettings({ ...settings, ...LENGTH });
}

/** Playwright shares this process, so this can only overstate the block. */
async function longestBlock(app: App, page: Page): Promise<number> {
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  const start = page.getByRole('button', { name: 'Run the model' });
  const delay = monitorEventLoopDelay({ resolution: 1 });
  const ended = new Promise((resolve) =>
    app.onEvent(({ type }) => type === 'runEnded' && resolve(type)),
  );
  delay.enable();
  await start.click();
  await ended;
  delay.disable();
  return delay.max / 1e6;
}

async function redrawTimes(page: Page): Promise<number[]> {
  await page.getByRole('button', { name: 'See the results' }).click();
  await page.getByRole('list', { name: 'Findings' }).waitFor();
  await page.getByRole('tab', { name: 'Explorer' }).click();
  await page.getByRole('table', { name: 'Power in each band' }).waitFor();
  return page.evaluate(timeMoves, MOVES);
}

const executablePath = findBrowser();
if (!executablePath) throw new Error('Install Chromium, or set GROVE_CHROMIUM to its path.');
const folder = mkdtempSync(join(tmpdir(), 'grove-bench-'));
const { url, app, close } = await serve({ dataFolder: folder });
const browser = await chromium.launch({ executablePath });
try {
  await importSimulation(app, folder);
  const page = await browser.newPage();
  await page.goto(url);
  const block = await longestBlock(app, page);
  const times = await redrawTimes(page);
  const rows = {
    'Longest block of the main process during the run': block,
    'Explorer redraw, median': times[MOVES / 2],
    'Explorer redraw, 95th percentile': times[Math.ceil(0.95 * MOVES) - 1],
    'Explorer redraw, slowest': times[MOVES - 1],
  };
  console.log(
    `${SUBJECTS} subjects, ${LENGTH.chains} chains of ${LENGTH.iterations} iterations, ${MOVES} moves. Target: 100 ms.`,
  );
  for (const [name, value] of Object.entries(rows)) console.log(`${name}: ${value.toFixed(0)} ms`);
} finally {
  await browser.close();
  await close();
  rmSync(folder, { recursive: true, force: true });
}
