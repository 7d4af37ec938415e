import type { PickKind } from '../../src-shared/api/bridge.ts';
import type { Upload } from '../../src-shared/api/http.ts';
import { valueOf } from './reply.ts';
import { request } from './server.ts';

interface Placed {
  file: File;
  path: string;
}

const SIMULTANEOUS_UPLOADS = 4;

/** A browser never tells a file's path, so the services are given a copy. */
async function upload(files: Placed[]): Promise<string[]> {
  const batch = crypto.randomUUID();
  const tops: string[] = [];
  const waiting = files.entries();
  const sendWaiting = async (): Promise<void> => {
    for (const [index, { file, path }] of waiting) {
      const reply = await request<Upload>('upload', { batch, path }, { method: 'PUT', body: file });
      tops[index] = valueOf(reply).top;
    }
  };
  await Promise.all(Array.from({ length: SIMULTANEOUS_UPLOADS }, sendWaiting));
  return [...new Set(tops)];
}

export async function uploadPicked(kind: Exclude<PickKind, 'project'>): Promise<string[]> {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = kind === 'files';
  input.webkitdirectory = kind === 'folder';
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  const files = [...(input.files ?? [])];
  return upload(files.map((file) => ({ file, path: file.webkitRelativePath || file.name })));
}

async function filesUnder(entry: FileSystemEntry): Promise<Placed[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Placed[] = [];
  // A reader hands over a folder a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return found;
    found.push(...(await Promise.all(entries.map(filesUnder))).flat());
  }
}

export async function uploadDropped(transfer: DataTransfer): Promise<string[]> {
  const found = [...transfer.items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    if (entry) return filesUnder(entry);
    const file = item.getAsFile();
    return file ? [{ file, path: file.name }] : [];
  });
  return upload((await Promise.all(found)).flat());
}
