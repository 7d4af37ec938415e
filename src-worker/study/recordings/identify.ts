import { InputError } from '../../../src-shared/errors.ts';
import type { ImportOptions } from '../../../src-shared/settings/import.ts';
import type { Recording } from '../../../src-shared/study.ts';
import { listed } from '../../../src-shared/words.ts';
import type { Findings } from '../../readers/findings.ts';
import { baseName, folderOf, withoutExtension } from '../../readers/source.ts';
import { quoted } from '../../readers/words.ts';
import type { ReadFiles } from './read-recordings.ts';

/** A recording with all its chosen channels: what is joined to a row. */
export interface Entry {
  id: string;
  /** The file's path, then the label that it has within the file, if any. */
  path: string;
  /** The label, or the file's name without its ending. */
  name: string;
  unnamed: boolean;
  recordings: Recording[];
}

/** Gives each recording the shortest id that tells all apart. */
export function identify(parts: ReadFiles['parts'], options: ImportOptions): Entry[] {
  const groups = [...Map.groupBy(parts, ({ file, label }) => `${file}\0${label}`).values()];
  for (const [{ file, label, channel }, second] of groups) {
    if (second && second.channel === channel) {
      throw new InputError(
        `Duplicate ids: ${file} has two recordings called ${quoted(label ?? baseName(file))}. Give each its own id.`,
      );
    }
  }
  const forms = groups.map(([{ file, label }]) => {
    const stem = withoutExtension(file);
    if (label !== null) return [label, label, `${stem}/${label}`, `${file}/${label}`];
    return [baseName(stem), baseName(folderOf(file).slice(0, -1)), stem, file];
  });
  // Devices that give every file one name leave it to the folder to say whose it is.
  const sameName = forms.length > 1 && forms.every(([name]) => name === forms[0][0]);
  const form =
    [sameName ? 1 : 0, 2].find(
      (at) =>
        new Set(forms.map((all) => all[at])).size === forms.length && forms.every((all) => all[at]),
    ) ?? 3;

  return groups.map((group, index) => {
    const id = forms[index][form];
    const recordings = group.map(({ file, label, unnamed, ...part }) => ({
      ...part,
      id: group.length > 1 ? `${id}:${part.channel}` : id,
      subject: id,
      source: file,
      rate: part.kind === 'intervals' ? null : (options.rate ?? part.rate),
      unit: options.unit ?? part.unit,
    }));
    return {
      id,
      path: forms[index][3],
      name: forms[index][0],
      unnamed: group[0].unnamed ?? false,
      recordings,
    };
  });
}

/** Says what was taken for the rate and unit, and where the files disagree with the user or each other. */
export function noteScales(
  parts: ReadFiles['parts'],
  options: ImportOptions,
  findings: Findings,
): void {
  const rates = [...new Set(parts.flatMap(({ rate }) => rate ?? []))];
  const units = [...new Set(parts.flatMap(({ unit }) => unit ?? []))];
  if (parts.some(({ kind }) => kind === 'samples'))
    findings.guess(
      'rate',
      'Sampling rate (Hz)',
      String(options.rate ?? (rates.length === 1 ? rates[0] : '')),
    );
  findings.guess('unit', 'Unit', options.unit ?? (units.length === 1 ? units[0] : ''));

  const { rate, unit } = options;
  const otherRates = rates.filter((own) => Math.abs(own / (rate ?? rates[0]) - 1) > 0.001);
  if (otherRates.length > 0 && rate !== undefined) {
    findings.note(
      'warning',
      `The rate was set to ${rate} Hz, though the files say ${listed(otherRates.map(String))} Hz.`,
    );
  } else if (otherRates.length > 0)
    findings.note(
      'warning',
      `The recordings have different rates: ${listed(rates.map(String))} Hz.`,
    );
  const plain = (text: string): string => text.toLowerCase().replace(/[µμ]/, 'u');
  if (unit !== undefined && units.some((own) => plain(own) !== plain(unit))) {
    findings.note(
      'warning',
      `The unit was set to ${unit}, though the files say ${listed(units)}. The values were not converted.`,
    );
  }
}

/** The same values under two names would count one person twice. */
export function noteCopies(recordings: Recording[], findings: Findings): void {
  const varied = recordings.filter(
    ({ values }) =>
      values.length >= 16 && values.subarray(0, 16).some((value) => value !== values[0]),
  );
  const alike = Map.groupBy(
    varied,
    ({ values }) =>
      `${values.length} ${values.subarray(0, 16).join()} ${values.subarray(-16).join()} ${values[values.length >> 1]}`,
  );
  const copies = [...alike.values()].filter(
    (group) =>
      group.length > 1 &&
      group[0].values.every((value, index) => Object.is(value, group[1].values[index])),
  );
  if (copies.length === 0) return;
  const pairs = copies.map((group) =>
    group
      .slice(0, 3)
      .map(({ id }) => quoted(id))
      .join(' = '),
  );
  findings.note(
    'warning',
    `Some recordings hold the very same values: ${listed(pairs)}. If they are copies, leave all but one out.`,
  );
}
