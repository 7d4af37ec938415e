// Installs and builds, each only when needed. It must run on Node 20 with nothing installed.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findRuntime, missingRuntime } from '../bin/runtime.js';
import { root, run } from './process.js';

/** Standard output belongs to the command that follows, such as `npm pack --json`. */
const stdio = /** @type {['ignore', 2, 2]} */ (['ignore', 2, 2]);

/** @returns {boolean} */
function isInstalled() {
  /** @type {Record<string, { version: string, optional?: boolean, peer?: boolean }>} */
  const locked = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8')).packages;
  return Object.entries(locked).every(([folder, { version, optional, peer }]) => {
    if (folder === '' || optional || peer) return true;
    const manifest = join(root, folder, 'package.json');
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version;
  });
}

/** @returns {boolean} */
function install() {
  console.error('Installing packages. This happens once, and needs the network.');
  // `npm install --global` from a git URL passes its own settings down to this script.
  const here = ['--prefix', root, '--global=false', '--location=project', '--dry-run=false'];
  const words = ['install', ...here, '--include=dev', '--no-save', '--no-audit', '--no-fund'];
  const npm = process.env.npm_execpath;
  const options = { stdio, env: { ...process.env, GROVE_INSTALLING: '1' } };
  return npm ? run(process.execPath, [npm, ...words], options) : run('npm', words, options);
}

/** @returns {boolean} */
function build() {
  const runtime = findRuntime();
  if (runtime === null) console.error(missingRuntime);
  return runtime !== null && run(runtime, ['scripts/build.ts'], { stdio });
}

// The install above runs this script again, which then has nothing to do.
if (!process.env.GROVE_INSTALLING) {
  process.exitCode = (isInstalled() || install()) && build() ? 0 : 1;
}
