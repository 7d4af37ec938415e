import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const root = resolve(import.meta.dirname, '../../../shared/data');

/** Use with `describe.skipIf`. CI never skips: there, absent data fail the tests that need them. */
export const lacksSharedData = !existsSync(root) && !process.env.CI;

export const sharedData = (...parts: string[]) => resolve(root, ...parts);
