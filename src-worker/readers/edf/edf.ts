import { InputError } from '../../../src-shared/errors.ts';
import { samples, type Channel, type Samples } from '../contents.ts';
import { readEdfHeader, type EdfHeader, type EdfSignal } from './header.ts';
import type { Findings } from '../findings.ts';
import { checkLimit } from '../limits.ts';
import { CHUNK_BYTES, damaged, type Source } from '../source.ts';
import { quoted } from '../../../src-shared/words.ts';

const isAnnotations = ({ label }: EdfSignal): boolean => /^[EB]DF Annotations$/i.test(label);

export function readEdf(source: Source, findings: Findings): Channel[] {
  const header = readEdfHeader(source, findings);
  const signals = header.signals.filter((signal) => !isAnnotations(signal) && signal.perRecord > 0);
  if (signals.length === 0) {
    throw new InputError(
      `${source.name} holds annotations and no signal. Choose the recording that it belongs to.`,
    );
  }
  if (header.duration === 0)
    throw damaged(source.name, 'its header says that a record lasts no time');
  return signals.map((signal, index) => ({
    name: signal.label || `channel ${index + 1}`,
    kind: 'samples',
    read: () => readSignal(source, header, signal),
  }));
}

function readSignal(source: Source, header: EdfHeader, signal: EdfSignal): Samples {
  const { sampleBytes, records, duration } = header;
  const { physical, digital, perRecord } = signal;
  const gain = (physical[1] - physical[0]) / (digital[1] - digital[0]);
  if (!Number.isFinite(gain) || gain === 0) {
    throw damaged(source.name, `its header gives no usable scale for ${quoted(signal.label)}`);
  }
  checkLimit('seriesValues', records * perRecord, source.name);
  const values = new Float64Array(records * perRecord);
  let next = 0;
  for (const bytes of partsOf(source, header, signal)) {
    for (let at = 0; at < bytes.length; at += sampleBytes) {
      const low = bytes[at] | (bytes[at + 1] << 8);
      const stored =
        sampleBytes === 2 ? (low << 16) >> 16 : ((low | (bytes[at + 2] << 16)) << 8) >> 8;
      values[next++] = physical[0] + (stored - digital[0]) * gain;
    }
  }
  const rate = Number((perRecord / duration).toPrecision(12));
  return samples(values, { rate, unit: signal.unit || null, ...timing(source, header, perRecord) });
}

/** One signal's bytes in each record, holding about a megabyte of the file at a time. */
function* partsOf(
  source: Source,
  header: EdfHeader,
  { offset, perRecord }: EdfSignal,
): Generator<Buffer> {
  const { headerBytes, recordBytes, records } = header;
  const length = perRecord * header.sampleBytes;
  // Skipping the other signals pays only where they are much longer than a read's own cost.
  const batch = recordBytes - length > 2 ** 16 ? 1 : Math.ceil(CHUNK_BYTES / recordBytes);
  for (let first = 0; first < records; first += batch) {
    const count = Math.min(batch, records - first);
    const bytes = source.read(
      headerBytes + first * recordBytes + offset,
      (count - 1) * recordBytes + length,
    );
    for (let i = 0; i < count; i++) yield bytes.subarray(i * recordBytes, i * recordBytes + length);
  }
}

/** In EDF+D, each record's first annotation says when it starts. */
function timing(source: Source, header: EdfHeader, perRecord: number): Partial<Samples> {
  if (!header.discontinuous) return {};
  const clock = header.signals.find(isAnnotations);
  if (!clock)
    throw damaged(
      source.name,
      'it is marked as interrupted, but does not say when its records start',
    );
  const step = header.duration / perRecord;
  const starts = Float64Array.from(partsOf(source, header, clock), (bytes) => {
    const text = bytes.toString('latin1', 0, 64);
    const onset = text.slice(0, Math.max(text.indexOf('\x14'), 0)).split('\x15')[0];
    return /^[-+]\d+(\.\d*)?$/.test(onset) ? Number(onset) : NaN;
  });
  const gaps: number[] = [];
  starts.forEach((start, record) => {
    const pause = record === 0 ? start * 0 : start - starts[record - 1] - header.duration;
    if (!(pause > -header.duration / 2))
      throw damaged(source.name, `record ${record + 1} has no proper starting time`);
    if (Math.abs(pause) > step / 2) gaps.push(record * perRecord);
  });
  if (gaps.length === 0) return {};
  const times = new Float64Array(starts.length * perRecord).map(
    (_, index) => starts[Math.floor(index / perRecord)] + (index % perRecord) * step,
  );
  return { gaps, times };
}
