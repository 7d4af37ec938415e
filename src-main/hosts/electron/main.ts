import { app, dialog } from 'electron';
import { startDesktop } from './desktop.ts';

// Not awaited: Electron becomes ready only once this module has finished loading.
startDesktop(process.argv, process.env.GROVE_DATA_FOLDER).catch((error: unknown) => {
  dialog.showErrorBox('Spectral Grove could not start', String(error));
  app.exit(1);
});
