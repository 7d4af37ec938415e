import { existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { _electron, expect } from '@playwright/test';
import type { Host } from './host.ts';

const root = resolve(import.meta.dirname, '../../..');

/** Playwright cannot press the buttons of a native dialog, so the dialogs answer by themselves. */
export async function launchInElectron(executablePath: string, folder: string): Promise<Host> {
  const env = { ...process.env, GROVE_DATA_FOLDER: join(folder, 'data') };
  delete env.ELECTRON_RUN_AS_NODE;
  const electron = await _electron.launch({ executablePath, args: [root], env });
  const page = await electron.firstWindow();

  return {
    page,
    async choose(button, paths) {
      await electron.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      }, paths);
      await button.click();
    },
    async save(button) {
      const into = mkdtempSync(join(folder, 'saved-'));
      await electron.evaluate(({ dialog }, into) => {
        dialog.showSaveDialog = async (_window, { defaultPath }) => ({
          canceled: false,
          filePath: `${into}/${defaultPath.split(/[\\/]/).at(-1)}`,
        });
      }, into);
      await button.click();
      const written = () =>
        readdirSync(into).find((name) => /\.(csv|xlsx|html|pdf|svg|png)$/.test(name));
      await expect.poll(written).toBeDefined();
      return join(into, written());
    },
    async createProject(name) {
      const path = join(folder, `${name}.grove`);
      await electron.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      await page.getByRole('button', { name: 'New project' }).click();
      await expect.poll(() => existsSync(path)).toBe(true);
    },
    quit: () => electron.close(),
  };
}
