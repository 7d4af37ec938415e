// Opens the desktop app on an example study, or else serves the same app to a browser.
import { downloadElectron, findElectron, runElectron, windowObstacle } from './electron.ts';

async function startDesktopApp(): Promise<number | string> {
  const binary = findElectron() ?? downloadElectron();
  return binary === null ? 'it could not be downloaded' : runElectron(binary, ['--example']);
}

const outcome = windowObstacle() ?? (await startDesktopApp());
if (typeof outcome === 'number') {
  process.exitCode = outcome;
} else {
  console.error(`Electron cannot start here: ${outcome}. Serving the same app to a browser.`);
  process.argv.splice(2, 0, 'demo');
  await import('../bin/spectral-grove.js');
}
