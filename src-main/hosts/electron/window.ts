import { fileURLToPath } from 'node:url';
import { app, BrowserWindow } from 'electron';

function besideBundle(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

/** `mayClose` is asked only while `isBusy`. */
export function createWindow(
  isBusy: () => boolean,
  mayClose: () => Promise<boolean>,
): BrowserWindow {
  const window = new BrowserWindow({
    name: 'main',
    windowStatePersistence: true,
    title: app.name,
    icon: besideBundle('icon.png'),
    width: 1280,
    height: 840,
    minWidth: 1024,
    minHeight: 700,
    webPreferences: {
      preload: besideBundle('preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });

  window.on('close', (event) => {
    if (!isBusy()) return;
    event.preventDefault();
    void mayClose().then((yes) => yes && window.destroy());
  });
  // The page's own warning, meant for browsers, would keep the window open without a word.
  window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
  // The project and its run live in this process, so a new page takes up where the old one died.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  return window;
}
