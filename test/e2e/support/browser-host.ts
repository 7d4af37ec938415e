import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { BrowserContext } from '@playwright/test';
import type { Host } from './host.ts';

export const command = resolve(import.meta.dirname, '../../../bin/spectral-grove.js');

/** Starts `serve` as a user would, and opens the address that it prints. */
export async function launchInBrowser(
  context: BrowserContext,
  folder: string,
  project?: string,
): Promise<Host> {
  const server = spawn(process.execPath, [command, 'serve', ...(project ? [project] : [])], {
    env: { ...process.env, GROVE_DATA_FOLDER: join(folder, 'data') },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(server, 'exit');
  let address;
  for await (const line of createInterface(server.stdout)) {
    address = /http:\S+/.exec(line)?.[0];
    if (address) break;
  }
  if (!address) throw new Error('`serve` ended without printing its address.');
  const page = await context.newPage();
  await page.goto(address);

  return {
    page,
    async choose(button, paths) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
      await chooser.setFiles(paths);
    },
    async save(button) {
      const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async createProject(name) {
      await page.getByRole('button', { name: 'New project' }).click();
      await page.getByLabel('Name').fill(name);
      await page.getByRole('button', { name: 'Create' }).click();
    },
    async quit() {
      await page.close();
      server.kill();
      await ended;
    },
  };
}
