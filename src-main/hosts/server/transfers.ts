import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Upload } from '../../../src-shared/api/http.ts';
import { Refusal } from './guards.ts';

const gigabyte = 2 ** 30;
const uploadLimits = { bytes: 32 * gigabyte, files: 200_000 };

function isPlainName(name: string): boolean {
  const special = process.platform === 'win32' ? /[/\\:\0]/ : /[/\0]/;
  return !['', '.', '..'].includes(name) && !special.test(name);
}

/** Files on their way from and to the browser, in a folder that only this user can read. */
export class Transfers {
  readonly #folder = mkdtempSync(join(tmpdir(), 'spectral-grove-'));
  readonly #reserved = new Set<string>();
  readonly #left: typeof uploadLimits;

  constructor(limits = uploadLimits) {
    this.#left = { ...limits };
    process.once('exit', this.remove);
  }

  readonly remove = (): void => {
    process.off('exit', this.remove);
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  };

  holds(path: string): boolean {
    return resolve(path).startsWith(this.#folder + sep);
  }

  async upload(batch: string, relativePath: string, body: Readable, size: number): Promise<Upload> {
    const names = relativePath.split('/');
    if (!/^[\w-]{1,64}$/.test(batch) || !names.every(isPlainName)) {
      throw new Refusal(400, `"${relativePath}" is not a name that a file can have. Rename it.`);
    }
    if (size > this.#left.bytes || this.#left.files === 0) {
      throw new Refusal(
        413,
        `"${relativePath}" would pass the limit of ${uploadLimits.bytes / gigabyte} GB or ${uploadLimits.files} files sent through the browser. Use the desktop app or the command line, which read files where they lie.`,
      );
    }
    this.#left.bytes -= size;
    this.#left.files -= 1;

    const batchFolder = join(this.#folder, 'uploads', batch);
    const path = join(batchFolder, ...names);
    await mkdir(dirname(path), { recursive: true });
    try {
      await pipeline(body, createWriteStream(path, { flags: 'wx' }));
    } catch (error) {
      this.#left.bytes += size;
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') {
        throw new Refusal(409, `Two of the files are named "${relativePath}". Rename one of them.`);
      }
      // Half a recording could be read as a whole one.
      await rm(path, { force: true });
      throw error;
    }
    return { top: join(batchFolder, names[0]) };
  }

  async reserve(name: string): Promise<string> {
    const plainName = name.replace(/[/\\:*?"<>|\0]/g, '_');
    if (!isPlainName(plainName)) throw new Refusal(400, 'The export needs a file name.');
    const path = join(await mkdtemp(join(this.#folder, 'export-')), plainName);
    this.#reserved.add(path);
    return path;
  }

  isReserved(path: string): boolean {
    return this.#reserved.has(path);
  }
}
