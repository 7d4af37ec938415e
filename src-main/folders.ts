import { homedir } from 'node:os';
import { join } from 'node:path';

const PRODUCT = 'Spectral Grove';

export interface Folders {
  /** For the log and the list of recent projects. */
  dataFolder: string;
  /** For a project that is given no path. */
  projectsFolder: string;
}

export function resolveFolders(given: Partial<Folders>): Folders {
  const dataFolder = given.dataFolder ?? process.env.GROVE_DATA_FOLDER;
  return {
    dataFolder: dataFolder || join(applicationData(), PRODUCT),
    projectsFolder:
      given.projectsFolder ??
      (dataFolder ? join(dataFolder, 'Projects') : join(homedir(), 'Documents', PRODUCT)),
  };
}

/** The same place as Electron's, so that all hosts share one log and one recent list. */
function applicationData(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return XDG_CONFIG_HOME || join(homedir(), '.config');
}
