import { constants } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { DamagedError } from '../../src-shared/api/damaged.ts';
import { InputError } from '../../src-shared/errors.ts';
import { connect, lock, permits, statOf } from './connect.ts';
import { notAProject } from './faults.ts';
import { migrations as allMigrations } from './formats.ts';
import { applyMigrations, backUp, checkFormat } from './migrate.ts';
import { ProjectFile } from './project-file.ts';

export function openProjectFile(
  path: string,
  options: { readOnly: boolean; migrations?: readonly string[] },
): ProjectFile {
  const { migrations = allMigrations } = options;
  const found = statOf(path);
  if (!found)
    throw new InputError(`There is no project at ${path}. Check the name and the folder.`);
  if (!found.isFile()) throw notAProject(path);
  if (!permits(path, constants.R_OK)) {
    throw new InputError(`You have no permission to read ${path}. Ask its owner for a copy.`);
  }
  const isReadOnly = options.readOnly || !permits(path) || !permits(dirname(path));

  return connect(path, (db) => {
    const format = checkFormat(db, path, migrations);
    checkSmallTables(db);
    if (isReadOnly) {
      const readable = format < migrations.length ? migratedCopy(db, migrations, format) : db;
      readable.pragma('query_only = ON');
      return new ProjectFile(readable, path, true);
    }
    db.pragma('journal_mode = DELETE');
    lock(db);
    const file = new ProjectFile(db, path, false);
    if (format < migrations.length) {
      db.exec('ROLLBACK');
      backUp(db, path, format);
      file.write(() => applyMigrations(db, migrations, format));
    }
    return file;
  });
}

/** The large tables hold parcels, which carry checksums of their own. */
function checkSmallTables(db: Database): void {
  for (const table of ['project', 'runs']) {
    if (db.pragma(`quick_check(${table})`, { simple: true }) !== 'ok') {
      throw new DamagedError(`the table “${table}” is garbled`);
    }
  }
}

function migratedCopy(db: Database, migrations: readonly string[], format: number): Database {
  const copy = new Sqlite(db.serialize());
  db.close();
  applyMigrations(copy, migrations, format);
  return copy;
}
