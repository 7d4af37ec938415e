import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { command } from './browser-host.ts';
import type { Host } from './host.ts';
import { settle } from './steps.ts';
import { writeGaitStudy } from './studies.ts';
import { test as base } from './test.ts';

export const HOSTILE_NAME = '<img src=x onerror=alert(1)>';

/** `app` has a simulated gait study open, with two short runs that the command line made. */
export const test = base.extend<{ app: Host }, { fittedProject: string }>({
  fittedProject: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'grove-e2e-'));
      const { strides, table } = writeGaitStudy(folder, { children: 30, genderName: HOSTILE_NAME });
      const project = join(folder, 'Walks.grove');
      const study = ['--series', strides, '--covariates', table, '--preset', 'gait'];
      for (const trees of ['5', '8']) {
        const model = ['--trees', trees, '--chains', '2', '--iterations', '400'];
        execFileSync(process.execPath, [command, 'fit', '--project', project, ...study, ...model], {
          env: { ...process.env, GROVE_DATA_FOLDER: folder },
          stdio: 'pipe',
        });
      }
      await use(project);
      rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker' },
  ],

  async app({ launch, folder, fittedProject }, use) {
    const copy = join(folder, 'Walks.grove');
    copyFileSync(fittedProject, copy);
    const host = await launch(copy);
    await host.page.getByRole('list', { name: 'Findings' }).waitFor();
    await settle(host.page);
    await use(host);
  },
});
