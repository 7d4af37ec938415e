// Runs Playwright in Chromium, and in Electron where its binary is present and can open a window.
import { findBrowser, installBrowser, playwright } from './browser.ts';
import { findElectron, windowObstacle } from './electron.ts';
import { run } from './process.js';

const words = [playwright, 'test', ...process.argv.slice(2)];
const browser = findBrowser() ?? installBrowser();
const electron = windowObstacle() === null ? findElectron() : null;

if (!electron && /--project[ =]electron\b/.test(words.join(' '))) {
  const obstacle = windowObstacle() ?? 'it is not installed (`npx install-electron`)';
  console.error(`Electron cannot start here: ${obstacle}.`);
  process.exitCode = 1;
} else if (browser) {
  const env = { ...process.env, GROVE_CHROMIUM: browser, GROVE_ELECTRON: electron ?? undefined };
  process.exitCode = run(process.execPath, words, { env }) ? 0 : 1;
} else {
  console.error('These tests were SKIPPED. Install Chromium, or set GROVE_CHROMIUM to its path.');
  const listed = run(process.execPath, [...words, '--list']);
  process.exitCode = listed && !process.env.CI ? 0 : 1;
}
