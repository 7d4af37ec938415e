import { existsSync, rmSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { DamagedError } from '../../src-shared/api/damaged.ts';
import { InputError } from '../../src-shared/errors.ts';
import { notAProject } from './faults.ts';
import { APPLICATION_ID } from './formats.ts';

export function applyMigrations(db: Database, migrations: readonly string[], from: number): void {
  for (const migration of migrations.slice(from)) db.exec(migration);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${migrations.length}`);
}

/** The format of a project, once it is clear that it is one and that this version can read it. */
export function checkFormat(db: Database, path: string, migrations: readonly string[]): number {
  if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) throw notAProject(path);
  const format = db.pragma('user_version', { simple: true }) as number;
  if (format > migrations.length) {
    throw new InputError(
      `${path} was saved by a newer version of Spectral Grove (project format ${format}; this version reads up to ${migrations.length}). Install the newer version to open it.`,
    );
  }
  // A view or trigger that someone slipped in would run when we read or write.
  const model = new Sqlite(':memory:');
  applyMigrations(model, migrations.slice(0, Math.max(format, 0)), 0);
  const expected = schemaOf(model);
  model.close();
  if (format < 1 || schemaOf(db) !== expected) {
    throw new DamagedError('its tables are not those of a project');
  }
  return format;
}

function schemaOf(db: Database): string {
  const rows = db
    .prepare(
      `SELECT type, name, sql FROM sqlite_schema
       WHERE NOT (type = 'table' AND name LIKE 'sqlite_stat_') ORDER BY name, type`,
    )
    .all();
  return JSON.stringify(rows);
}

/** Copies a project to a free name beside it, which says the format that it was in. */
export function backUp(db: Database, path: string, format: number): void {
  const stem = `${path.replace(/\.grove$/i, '')} (format ${format} backup`;
  let backup = `${stem}).grove`;
  for (let copy = 2; existsSync(backup); copy++) backup = `${stem} ${copy}).grove`;
  try {
    db.prepare('VACUUM INTO ?').run(backup);
  } catch (error) {
    rmSync(backup, { force: true });
    throw error;
  }
}
