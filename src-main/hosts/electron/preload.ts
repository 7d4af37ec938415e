import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../../../src-shared/api/bridge.ts';
import { channels } from './channels.ts';

/** Listeners get the message alone: the IPC event would hand `ipcRenderer` to the page. */
function subscribe<Message>(channel: string, listener: (message: Message) => void): void {
  ipcRenderer.on(channel, (_event, message: Message) => listener(message));
}

const bridge: Bridge<File> = {
  call: (method, parameters) => ipcRenderer.invoke(channels.call, method, parameters),
  onEvent: (listener) => subscribe(channels.event, listener),
  onMenu: (listener) => subscribe(channels.menu, listener),
  pick: (kind) => ipcRenderer.invoke(channels.pick, kind),
  pickSavePath: (suggestedName) => ipcRenderer.invoke(channels.pickSavePath, suggestedName),
  pathOf: (file) => webUtils.getPathForFile(file) || null,
};

contextBridge.exposeInMainWorld('grove', bridge);
