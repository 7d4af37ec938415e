import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../../src-shared/errors.ts';
import type { ImportOptions } from '../../../src-shared/settings/import.ts';
import { listed } from '../../../src-shared/words.ts';
import { lookAt } from '../../readers/files/disk.ts';
import type { Findings } from '../../readers/findings.ts';
import { baseName, extensionOf, withoutExtension, type Source } from '../../readers/source.ts';
import { filesBeside, locate } from './locate.ts';
import { notRecordings } from './not-recordings.ts';

/** A file to read, with the files that belong to it. */
export interface RecordingFile {
  source: Source;
  companions: Source[];
}

export async function gatherFiles(
  options: ImportOptions,
  table: Source | null,
  findings: Findings,
): Promise<RecordingFile[]> {
  const paths = [...new Map(options.series.map((path) => [resolve(path), path])).values()];
  const groups: { folder: string; files: RecordingFile[]; isFile: boolean }[] = [];
  for (const path of paths) {
    const { files, isFile } = await locate(path);
    const folder = isFile
      ? basename(dirname(resolve(path)))
      : withoutExtension(basename(resolve(path)));
    groups.push({
      folder,
      isFile,
      files: isFile ? named(path, files[0], paths) : found(path, files, options, table, findings),
    });
  }
  const names = groups.flatMap(({ files }) => files.map(({ source }) => source.name));
  const clash = new Set(names).size < names.length;
  // Folders given side by side often are the groups, so their names stay in the paths.
  return groups.flatMap(({ folder, files, isFile }) => {
    if (groups.length === 1 || (isFile && !clash)) return files;
    const within = (source: Source): Source => ({ ...source, name: `${folder}/${source.name}` });
    return files.map(({ source, companions }) => ({
      source: within(source),
      companions: companions.map(within),
    }));
  });
}

function found(
  path: string,
  files: Source[],
  options: ImportOptions,
  table: Source | null,
  findings: Findings,
): RecordingFile[] {
  const records = withCompanions(files);
  const skipped = notRecordings(
    records.map(({ source }) => source),
    options,
    table,
  );
  const names = [...skipped].filter(({ size }) => size !== table?.size).map(({ name }) => name);
  if (names.length > 0) findings.note('info', `Not taken as recordings: ${listed(names)}.`);
  const kept = records.filter(({ source }) => !skipped.has(source));
  if (kept.length === 0)
    throw new InputError(`${path} holds no recordings. Choose another folder or file.`);
  return kept;
}

/** A WFDB header owns the files that share its name. */
function withCompanions(files: Source[]): RecordingFile[] {
  const stemOf = ({ name }: Source): string => name.replace(/\.[^./]*$/, '');
  const byStem = Map.groupBy(files, stemOf);
  return [...byStem.values()].flatMap((group) => {
    const header = group.find(({ name }) => extensionOf(name) === 'hea');
    if (!header) return group.map((source) => ({ source, companions: [] }));
    return [{ source: header, companions: group.filter((file) => file !== header) }];
  });
}

const SELF_CONTAINED = /^(csv|tsv|txt|xlsx?|ods|edf|bdf|hrm)$/;

/** Any file of a WFDB record stands for the record. Named together, they count once. */
function named(path: string, source: Source, paths: string[]): RecordingFile[] {
  if (SELF_CONTAINED.test(extensionOf(path))) return [{ source, companions: [] }];
  const stem = baseName(source.name).replace(/\.[^.]*$/, '');
  const headerPath = resolve(dirname(path), `${stem}.hea`);
  if (!lookAt(headerPath)) return [{ source, companions: [] }];
  if (resolve(path) !== headerPath && paths.some((other) => resolve(other) === headerPath))
    return [];
  const related = filesBeside(path, (name) => name.startsWith(`${stem}.`));
  return [{ source, companions: related.filter(({ name }) => name !== source.name) }];
}
