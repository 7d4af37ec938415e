import { dirname, resolve } from 'node:path';
import type { PresetName } from '../../../src-shared/settings/import.ts';
import { lookAt } from '../../readers/files/disk.ts';
import { extensionOf, folderOf, type Source } from '../../readers/source.ts';
import { signalFiles } from '../../readers/wfdb/header.ts';
import { filesBeside } from './locate.ts';

/** A file to read, with the other files of its WFDB record. */
export interface RecordingFile {
  source: Source;
  companions: Source[];
}

const SELF_CONTAINED = /^(csv|tsv|txt|ts|xlsx?|ods|edf|bdf|hrm)$/;

const stemOf = (name: string): string => name.replace(/\.[^./]*$/, '');
const isHeader = ({ name }: Source): boolean => extensionOf(name) === 'hea';

/** A WFDB header owns the files that share its name, and those that it names. */
export function withCompanions(files: Source[], preset: PresetName): RecordingFile[] {
  const byStem = Map.groupBy(files, ({ name }) => stemOf(name));
  const byName = new Map(files.map((file) => [file.name, file]));
  const records = new Map<Source, Source[]>();
  const owned = new Set<Source>();
  for (const header of files.filter(isHeader)) {
    const named = signalFiles(header).flatMap(
      (name) => byName.get(folderOf(header.name) + name) ?? [],
    );
    const all = [...new Set([...(byStem.get(stemOf(header.name)) ?? []), ...named])];
    // PhysioNet's gait records hold forces, with the strides in a text file beside them.
    const whole = all.find(({ name }) =>
      (preset === 'gait' ? SELF_CONTAINED : /^[eb]df$/).test(extensionOf(name)),
    );
    records.set(whole ?? header, whole ? [] : all.filter((file) => file !== header));
    for (const file of all) owned.add(file);
  }
  return files
    .filter((file) => records.has(file) || !owned.has(file))
    .map((source) => ({ source, companions: records.get(source) ?? [] }));
}

/** Any file of a WFDB record stands for the record. Among `paths` with its header, it is not needed. */
export function namedAlone(path: string, source: Source, paths: Set<string>): RecordingFile[] {
  const stem = stemOf(source.name);
  const headerPath = resolve(dirname(path), `${stem}.hea`);
  if (SELF_CONTAINED.test(extensionOf(path)) || !lookAt(headerPath))
    return [{ source, companions: [] }];
  if (!isHeader(source) && paths.has(headerPath)) return [];
  const named = filesBeside(path, (name) => name === `${stem}.hea`).flatMap(signalFiles);
  const related = filesBeside(path, (name) => stemOf(name) === stem || named.includes(name));
  return [{ source, companions: related.filter(({ name }) => name !== source.name) }];
}
