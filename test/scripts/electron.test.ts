import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { runElectron } from '../../scripts/electron.ts';
import { root } from '../../scripts/process.js';
import { scratchFolder } from '../support/app.ts';

function programThat(does) {
  const path = join(scratchFolder(onTestFinished), 'electron');
  writeFileSync(path, `#!/bin/sh\n${does}\n`, { mode: 0o755 });
  return path;
}

describe.skipIf(process.platform === 'win32')('running Electron for `npm start`', () => {
  it('gives it the repository, and never runs it as plain Node', async () => {
    vi.stubEnv('ELECTRON_RUN_AS_NODE', '1');
    const program = programThat('echo "$1|$2|$ELECTRON_RUN_AS_NODE" > "$0.txt"');
    expect(await runElectron(program, ['--example'])).toBe(0);
    expect(readFileSync(`${program}.txt`, 'utf8')).toBe(`${root}|--example|\n`);
  });

  it('says why it did not start', async () => {
    expect(await runElectron(programThat('exit 127'), [])).toBe(
      'it stopped at once, with code 127',
    );
    expect(await runElectron(programThat('kill -KILL $$'), [])).toBe(
      'it stopped at once, with SIGKILL',
    );
    expect(await runElectron(`${programThat('')}-absent`, [])).toContain('would not run');
  });
});
