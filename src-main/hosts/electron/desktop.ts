import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, dialog } from 'electron';
import type { ProjectView } from '../../../src-shared/api/project.ts';
import { createApp, type App } from '../../app.ts';
import { channels } from './channels.ts';
import { confirmPause, documentsFolder } from './dialogs.ts';
import { answerRequests } from './ipc.ts';
import { setMenu } from './menu.ts';
import { projectArgument } from './project-argument.ts';
import { appAddress, secureProcess, secureSession } from './security.ts';
import { createWindow, guardClosing } from './window.ts';

/** Brings the window forward, with this project if one is named. */
type Reveal = (project: string | null) => Promise<void>;

async function openWindow(services: App, withExample: boolean): Promise<Reveal> {
  const { api } = services;
  const window = createWindow();
  guardClosing(
    window,
    () => services.isRunning(),
    () => confirmPause(window, 'close'),
  );

  function send(channel: string, message: unknown): void {
    if (!window.isDestroyed()) window.webContents.send(channel, message);
  }

  async function show(opening: Promise<ProjectView>): Promise<void> {
    try {
      send(channels.event, { type: 'project', project: await opening });
    } catch (error) {
      const detail = (error as Error).message;
      await dialog.showMessageBox(window, {
        type: 'error',
        message: 'The project could not be opened.',
        detail,
      });
    }
  }

  answerRequests(window, services);
  services.onEvent((event) => send(channels.event, event));
  setMenu((command) => send(channels.menu, command));
  await window.loadURL(appAddress);
  if (withExample) {
    await show(api.appInfo({}).then(({ examples }) => api.openExample({ id: examples[0].id })));
  }

  return async (path) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path === null || path === (await api.currentProject({}))?.path) return;
    if (services.isRunning() && !(await confirmPause(window, 'open the other project'))) return;
    await show(api.openProject({ path }));
  };
}

function startServices(dataFolder: string | undefined): App {
  const projectsFolder = join(documentsFolder(), app.name);
  const services = createApp(dataFolder ? { dataFolder } : { projectsFolder });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void services.close().finally(() => app.exit());
  });
  return services;
}

/** All before the first `await` must happen before Electron is ready. */
export async function startDesktop(argv: string[], dataFolder?: string): Promise<void> {
  if (dataFolder) {
    mkdirSync(dataFolder, { recursive: true });
    app.setPath('userData', resolve(dataFolder));
  }
  const project = projectArgument(argv);
  if (!app.requestSingleInstanceLock({ project })) return app.quit();
  secureProcess();

  const opened = app.whenReady().then(() => {
    secureSession();
    return openWindow(startServices(dataFolder), argv.includes('--example'));
  });
  // Requests wait for the window, since macOS may send one before Electron is ready.
  const reveal: Reveal = async (path) => (await opened)(path);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void reveal(path);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const path = (data as { project?: unknown } | null)?.project;
    void reveal(typeof path === 'string' ? path : null);
  });
  await reveal(project);
}
