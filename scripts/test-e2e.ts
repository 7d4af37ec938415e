// Runs Playwright in Chromium, and in Electron where its binary is present and can open a window.
import { findBrowser, installBrowser, playwright } from './browser.ts';
import { findElectron, windowObstacle } from './electron.ts';
import { run } from './process.js';

const words = [playwright, 'test', ...process.argv.slice(2)];
const browser = findBrowser() ?? installBrowser();

if (browser) {
  const electron = windowObstacle() === null ? findElectron() : null;
  const env = { ...process.env, GROVE_CHROMIUM: browser, GROVE_ELECTRON: electron ?? undefined };
  process.exitCode = run(process.execPath, words, { env }) ? 0 : 1;
} else {
  console.error('These tests were SKIPPED. Install Chromium, or set GROVE_CHROMIUM to its path.');
  const listed = run(process.execPath, [...words, '--list']);
  process.exitCode = listed && !process.env.CI ? 0 : 1;
}
