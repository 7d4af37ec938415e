import { InputError } from '../../../src-shared/errors.ts';
import type { Channel } from '../contents.ts';
import type { Findings } from '../findings.ts';
import { baseName, extensionOf, type Source } from '../source.ts';
import { readBeats } from './annotations.ts';
import { readWfdbHeader } from './header.ts';
import { readWfdbSignal } from './signal.ts';

/** The usual endings of beat annotations, those checked by a person first. */
const ANNOTATORS = ['atr', 'ecg', 'ann', 'ari', 'qrsc', 'qrs', 'gqrs', 'xqrs', 'wqrs', 'sqrs'];

/** `source` is the file that stands for the record. If it holds annotations, only they are offered. */
export function readWfdb(source: Source, companions: Source[], findings: Findings): Channel[] {
  const files = [source, ...companions];
  const headerFile = files.find(({ name }) => extensionOf(name) === 'hea');
  if (!headerFile) return [beats(source, null, true)];
  const header = readWfdbHeader(headerFile);
  const holdsSignals = (file: Source): boolean =>
    header.signals.some((signal) => signal.file === baseName(file.name));
  if (source !== headerFile && !holdsSignals(source)) return [beats(source, header.rate, true)];

  const signals = header.signals.map((signal, index): Channel => {
    const file = files.find(({ name }) => baseName(name) === signal.file);
    const read: Channel['read'] = () => {
      if (file) return readWfdbSignal(file, header, signal, findings);
      throw new InputError(
        `${headerFile.name} keeps its signal in ${signal.file}, which is not beside it. Put it there.`,
      );
    };
    return { name: signal.description || `signal ${index + 1}`, kind: 'samples', read };
  });
  const marks = ANNOTATORS.flatMap((ending) =>
    files.filter((file) => extensionOf(file.name) === ending && !holdsSignals(file)),
  );
  const intervals = marks.map((file, index) => beats(file, header.rate, index === 0));
  if (signals.length + intervals.length === 0) {
    throw new InputError(
      header.segmented
        ? `${headerFile.name} only lists the segments of a long record. Choose the segments’ own headers.`
        : `${headerFile.name} describes no signal, and no beat annotations are beside it. Put its .atr or .qrs file there.`,
    );
  }
  const hasData = files.some(holdsSignals) || intervals.length === 0;
  return hasData ? [...signals, ...intervals] : intervals;
}

function beats(file: Source, rate: number | null, isFirst: boolean): Channel {
  const ending = extensionOf(file.name);
  return {
    name: isFirst ? 'RR' : `RR from ${ending}`,
    aliases: [ending],
    kind: 'intervals',
    read: () => readBeats(file, rate),
  };
}
