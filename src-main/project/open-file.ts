import { accessSync, constants, rmSync, statSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { DamagedError } from '../../src-shared/api/damaged.ts';
import { InputError } from '../../src-shared/errors.ts';
import { defaultModelSettings } from '../../src-shared/settings/model.ts';
import { codeOf, explainFault, notAProject, readOnly } from './faults.ts';
import { migrations as allMigrations } from './formats.ts';
import { applyMigrations, backUp, checkFormat } from './migrate.ts';
import { ProjectFile } from './project-file.ts';

/*
 * Only SQLite may open a project: on POSIX systems, closing any other handle on the file would drop
 * this program's locks.
 */

/** Long enough for another program to finish a commit or a read. */
const PATIENCE_MS = 5000;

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

/** An empty file, as a crash while creating leaves, counts as a free place. */
export function isFree(path: string): boolean {
  const found = statOf(path);
  if (!found) return true;
  if (!found.isFile()) return false;
  try {
    // Reading undoes a first commit that was half made.
    connect(path, (db) => {
      db.pragma('page_count');
      db.close();
    });
    return statSync(path).size === 0;
  } catch {
    return false;
  }
}

export function checkCanCreate(path: string): void {
  const folder = dirname(path);
  if (!isFree(path)) {
    throw new InputError(`${path} already exists, and is never overwritten. Choose another name.`);
  }
  if (!statOf(folder)?.isDirectory()) {
    throw new InputError(`There is no folder ${folder}. Create it, or choose another.`);
  }
  if (!permits(folder)) throw readOnly(path);
}

export function createProjectFile(path: string, name: string): ProjectFile {
  checkCanCreate(path);
  try {
    return connect(path, (db) => {
      db.pragma('auto_vacuum = INCREMENTAL');
      lock(db);
      const file = new ProjectFile(db, path, false);
      file.write(() => {
        applyMigrations(db, allMigrations, 0);
        db.prepare('INSERT INTO project (id, name, settings) VALUES (1, ?, ?)').run(
          name,
          JSON.stringify(defaultModelSettings),
        );
      });
      return file;
    });
  } catch (error) {
    if (!statOf(path)) {
      throw new InputError(`${path} could not be created. Choose another name or folder.`, {
        cause: error,
      });
    }
    if (error instanceof InputError && codeOf(error.cause) !== 'SQLITE_BUSY') rmSync(path);
    throw error;
  }
}

/** Even a reader connects for writing where it may, so that SQLite can undo a half-made commit. */
function connect<Result>(path: string, prepare: (db: Database) => Result): Result {
  let db: Database | undefined;
  try {
    db = new Sqlite(path, { timeout: PATIENCE_MS });
    db.pragma('trusted_schema = OFF');
    db.pragma('cell_size_check = ON');
    db.pragma('secure_delete = FAST');
    db.pragma('synchronous = FULL');
    db.pragma('fullfsync = ON');
    return prepare(db);
  } catch (error) {
    db?.close();
    throw explainFault(error, path);
  }
}

/** One try only: waiting could slip in between two commits of the program that has the project. */
function lock(db: Database): void {
  db.pragma('busy_timeout = 0');
  db.exec('BEGIN IMMEDIATE');
  db.pragma(`busy_timeout = ${PATIENCE_MS}`);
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

function statOf(path: string): Stats | null {
  try {
    return statSync(path);
  } catch {
    return null;
  }
}

function permits(path: string, mode = constants.W_OK): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}
