// `npm install --global <git URL>` prepares its temporary clone with a second npm, which inherits
// `--global`. That one replaces the half-made installation, and the packages in it, with a link to
// the clone. The first npm would unpack through the link, and then delete the clone.
import { cpSync, existsSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { runtimePackages } from './packages.js';
import { root } from './process.js';

/**
 * Puts a folder back in place of such a link, and returns it. `npm link` is left alone.
 * @returns {string | null}
 */
export function unlinkTemporaryClone() {
  const { npm_config_cache: cache, npm_config_global_prefix: prefix } = process.env;
  if (!cache || !prefix) return null;
  const library = process.platform === 'win32' ? prefix : join(prefix, 'lib');
  const installation = join(library, 'node_modules', 'spectral-grove');
  if (!existsSync(cache) || !existsSync(installation)) return null;

  const clone = realpathSync(root);
  const isTemporary = clone.startsWith(realpathSync(cache) + sep);
  if (!isTemporary || realpathSync(installation) !== clone) return null;
  unlinkSync(installation);
  mkdirSync(installation);
  return installation;
}

/** @param {string} installation */
export function restorePackages(installation) {
  for (const folder of runtimePackages()) {
    const copy = join(installation, folder);
    rmSync(copy, { recursive: true, force: true });
    cpSync(join(root, folder), copy, { recursive: true, verbatimSymlinks: true });
  }
}
