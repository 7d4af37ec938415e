import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Log } from '../../src-main/log.ts';
import { scratchFolder } from '../support/app.ts';

describe('the log', () => {
  it('keeps its latest entries, and stays small', () => {
    const log = new Log(scratchFolder(onTestFinished));
    for (let entry = 1; entry <= 300; entry++) log.note('x'.repeat(10_000), { entry });
    expect(log.text()).toMatch(/entry=250\n[^]*entry=300\n$/);
    expect(log.text().length).toBeLessThan(1.1 * 2 ** 20);
  });

  it('is done without where it cannot be written', () => {
    const file = join(scratchFolder(onTestFinished), 'not-a-folder');
    writeFileSync(file, '');
    const log = new Log(file);
    log.note('run began');
    expect(log.text()).toBe('');
  });

  it('records the kind of error that ends the program, but not its message', () => {
    const dataFolder = scratchFolder(onTestFinished);
    const app = new URL('../../src-main/app.ts', import.meta.url);
    const program = `import { createApp } from ${JSON.stringify(app)};
      createApp(${JSON.stringify({ dataFolder })});
      Promise.reject(new RangeError('Patient 17'));`;
    expect(spawnSync(process.execPath, ['--input-type=module', '--eval', program]).status).toBe(1);
    expect(new Log(dataFolder).text()).toMatch(
      /^\S+ fault during background work\n +RangeError\n$/,
    );
  });
});
