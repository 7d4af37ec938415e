import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { runDigest, scratchFolder, writeStudy } from '../../../support/app.ts';
import { cliIn } from '../../../support/cli.ts';
import { clientOf } from '../../../support/server.ts';

const folder = scratchFolder(afterAll);
const cli = cliIn(folder);
writeStudy(folder);

// Windows cannot send a process Ctrl-C from outside its console.
describe.skipIf(process.platform === 'win32')('Ctrl-C', () => {
  test('pauses a fit, which resumes to the draws of an uninterrupted one', async () => {
    const fit = 'fit --series series.csv --covariates people.csv --chains 2 --trees 3 --burn-in 50';
    const { child, ended, seen } = cli.start(fit, '--iterations 5000000 --project paused.grove');
    await seen('stderr', /iterations \(\d+%\), about .* left/);
    child.kill('SIGINT');
    child.kill('SIGINT');
    const { code, stdout, stderr } = await ended;
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain('spectral-grove resume paused.grove');
    expect(readdirSync(folder).filter((name) => name.startsWith('paused'))).toEqual([
      'paused.grove',
    ]);
    expect((await cli.attempt('export paused.grove bands')).stderr).toContain('has not finished');

    const [{ status, iterations }] = await cli.json('runs paused.grove');
    expect(status).toBe('paused');
    const length = `--iterations ${4 * iterations + 5000}`;
    await cli.run('resume paused.grove', length);
    await cli.run(fit, length, '--project whole.grove');
    const [resumed, whole] = ['paused.grove', 'whole.grove'].map((name) =>
      runDigest(join(folder, name)),
    );
    expect(resumed.draws).toBe(whole.draws);
  });

  test('ends the demo, which has served its example', async () => {
    const { child, ended, seen } = cli.start('demo regions');
    try {
      const address = await seen('stdout', /http:\/\/127\.0\.0\.1:\d+\/\S+(?=\n)/);
      const reply = await clientOf(address).call('currentProject');
      expect(reply.value.study.example).toBe('regions');
    } finally {
      child.kill('SIGINT');
    }
    expect((await ended).code).toBe(0);
  });
});
