import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { launchInBrowser } from './browser-host.ts';
import { launchInElectron } from './electron-host.ts';
import type { Host } from './host.ts';

export { expect };

export const test = base.extend<{ folder: string; launch: (project?: string) => Promise<Host> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async folder({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'grove-e2e-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  },

  /** Starts the app, after quitting it if it is running. Any error in the page fails the test. */
  async launch({ context, folder }, use, testInfo) {
    const electron = process.env.GROVE_ELECTRON;
    const inElectron = testInfo.project.name === 'electron';
    test.skip(
      inElectron && !electron,
      'Electron’s binary is absent, or cannot open a window here.',
    );

    const errors: string[] = [];
    let host: Host | undefined;
    await use(async (project) => {
      await host?.quit();
      host = await (inElectron
        ? launchInElectron(electron, folder)
        : launchInBrowser(context, folder, project));
      host.page.on('pageerror', (error) => errors.push(error.stack));
      host.page.on('console', (line) => line.type() === 'error' && errors.push(line.text()));
      host.page.on('dialog', (dialog) => {
        errors.push(`The page opened a dialog: ${dialog.message()}`);
        return dialog.dismiss();
      });
      return host;
    });
    await host?.quit();
    expect(errors).toEqual([]);
  },
});
