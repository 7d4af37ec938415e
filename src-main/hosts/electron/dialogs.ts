import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { PickKind } from '../../../src-shared/api/bridge.ts';

// Recordings and tables come under any extension, so only projects are filtered.
const openOptions: Record<PickKind, OpenDialogOptions> = {
  project: {
    title: 'Open a project',
    properties: ['openFile'],
    filters: [{ name: 'Spectral Grove project', extensions: ['grove'] }],
  },
  files: { title: 'Choose recordings', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Choose a folder of recordings', properties: ['openDirectory'] },
  table: { title: 'Choose a table', properties: ['openFile'] },
};

/** Windows cannot name a Documents folder that was moved to a server which is out of reach. */
export function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return app.getPath('home');
  }
}

/** Native file dialogs, each starting where the last one ended. */
export class FileDialogs {
  readonly #window: BrowserWindow;
  readonly #savePaths = new Set<string>();
  #folder = documentsFolder();

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  async pick(kind: PickKind): Promise<string[]> {
    const options = { ...openOptions[kind], defaultPath: this.#folder };
    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window, options);
    if (canceled || filePaths.length === 0) return [];
    this.#folder = dirname(filePaths[0]);
    return filePaths;
  }

  async pickSavePath(suggestedName: string): Promise<string | null> {
    const extension = extname(suggestedName);
    const type = extension.slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      defaultPath: join(this.#folder, suggestedName.replace(/[/\\:*?"<>|]/g, '_')),
      filters: type ? [{ name: type.toUpperCase(), extensions: [type] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return null;
    this.#folder = dirname(filePath);

    // Linux adds no extension. If adding it names a file that exists, the user has yet to agree.
    const hasEnding = /\.[a-z]+$/i.test(filePath);
    const path = hasEnding ? filePath : filePath + extension;
    if (path !== filePath && existsSync(path)) return this.pickSavePath(basename(path));
    this.#savePaths.add(path);
    return path;
  }

  wasPickedForSaving(path: string): boolean {
    return this.#savePaths.has(path);
  }
}

export async function confirmPause(window: BrowserWindow, action: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'A run is in progress.',
    detail: 'If you pause it, it is saved with its project and you can resume it later.',
    buttons: ['Keep running', `Pause and ${action}`],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  });
  return response === 1;
}
