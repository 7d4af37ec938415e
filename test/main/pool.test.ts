import { describe, expect, it, onTestFinished } from 'vitest';
import { createPool, WorkerDiedError } from '../../src-main/pool.ts';
import { DamagedError } from '../../src-shared/api/damaged.ts';
import { scratchFolder } from '../support/app.ts';
import { interceptTasks } from '../support/intercept-tasks.ts';

function poolWith(intercept) {
  const pool = createPool(1, intercept && interceptTasks(scratchFolder(onTestFinished), intercept));
  onTestFinished(() => pool.close());
  return pool;
}

const endlessUnlessShort = (task, { run }) => {
  while (task.parameters[0] === Infinity);
  return run(task);
};

describe('the pool', () => {
  it('keeps the class of an error across threads', async () => {
    const garbage = { id: 'a', bytes: new Uint8Array(3) };
    await expect(poolWith().run('openStudyView', garbage)).rejects.toBeInstanceOf(DamagedError);
  });

  it('repeats the task of a thread that died', async () => {
    const pool = poolWith((task, { run, firstTime }) =>
      firstTime() ? process.exit(1) : run(task),
    );
    expect(await pool.run('thinningFor', 20, 10, 1)).toBe(1);
  });

  it('gives up on a task that kills a second thread, and goes on with others', async () => {
    const pool = poolWith((task, { run }) => (task.parameters[0] ? run(task) : process.exit(1)));
    await expect(pool.run('thinningFor', 0, 0, 1)).rejects.toBeInstanceOf(WorkerDiedError);
    expect(await pool.run('thinningFor', 20, 10, 1)).toBe(1);
  });

  it('answers at once while every shared thread is busy, and can stop those', async () => {
    const pool = poolWith(endlessUnlessShort);
    const stop = new AbortController();
    const endless = () => pool.until(stop.signal).run('thinningFor', Infinity, 0, 1);
    const busy = Promise.allSettled([endless(), endless()]);
    expect(await pool.runAtOnce('thinningFor', 20, 10, 1)).toBe(1);
    stop.abort();
    expect((await busy).map(({ reason }) => reason.name)).toEqual(['AbortError', 'AbortError']);
    expect(await pool.run('thinningFor', 20, 10, 1)).toBe(1);
  });

  it('ends the tasks under way when it is closed', async () => {
    const pool = poolWith(endlessUnlessShort);
    const outcome = expect(pool.run('thinningFor', Infinity, 0, 1)).rejects.toThrow(/closing/);
    await pool.close();
    await outcome;
  });
});
