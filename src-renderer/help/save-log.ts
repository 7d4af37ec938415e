import { call } from '../host/host.ts';
import { saveAs } from '../host/save.ts';

export const saveLog = (): Promise<boolean> =>
  saveAs('Spectral Grove log', 'txt', (path) => call('exportLog', { path }));
