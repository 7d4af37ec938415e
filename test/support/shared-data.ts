import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const root = resolve(import.meta.dirname, '../../../shared/data');

/** Use with `describe.skipIf`. `.ci/run` allows no skipping: there, absent data fail their tests. */
export const lacksSharedData = !existsSync(root) && !process.env.GROVE_NEEDS_DATA;

export const sharedData = (...parts: string[]) => resolve(root, ...parts);
