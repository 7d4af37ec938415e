/*
 * A program that fits a study, for tests that must kill it or limit it. Its one argument is JSON:
 * `{ folder, tasks, request, dieAtCommit }`. It prints `commit` after each, then how the fit ended.
 */
import { writeSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { startApp } from './app.ts';

const { folder, tasks, request, dieAtCommit } = JSON.parse(process.argv[2]);

// With a fast clock, each stretch of a small run is due to be saved.
const now = performance.now.bind(performance);
performance.now = () => now() * 1000;

let commits = 0;
const { exec } = Sqlite.prototype;
Sqlite.prototype.exec = function (sql) {
  // With next to no cache, SQLite has overwritten part of the file by the time it comes to commit.
  if (dieAtCommit && sql === 'BEGIN IMMEDIATE') this.pragma('cache_size = 1');
  if (sql === 'COMMIT' && ++commits === dieAtCommit) process.kill(process.pid, 'SIGKILL');
  exec.call(this, sql);
  if (sql === 'COMMIT') writeSync(1, 'commit\n');
  return this;
};

const app = startApp(folder, () => undefined, { tasks });
try {
  const { run } = await app.batch.fit(request);
  console.log((await app.batch.waitForRun(run.id)).status);
} catch (error) {
  console.log(`${error.name}: ${error.message}`);
} finally {
  await app.close();
}
