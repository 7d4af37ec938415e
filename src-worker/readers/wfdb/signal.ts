import { InputError } from '../../../src-shared/errors.ts';
import { samples, type Samples } from '../contents.ts';
import type { Findings } from '../findings.ts';
import { checkLimit } from '../limits.ts';
import { CHUNK_BYTES, damaged, type Source } from '../source.ts';
import type { WfdbHeader, WfdbSignal } from './header.ts';
import { DIFFERENCES, storages } from './storage.ts';

export function readWfdbSignal(
  source: Source,
  header: WfdbHeader,
  signal: WfdbSignal,
  findings: Findings,
): Samples {
  const { values, invalid } = storedValues(source, header, signal);
  const sum = values.reduce((total, value) => (total + value) & 0xffff, 0);
  if (
    header.frames > 0 &&
    signal.checksum &&
    signal.skew === 0 &&
    sum !== (signal.checksum & 0xffff)
  ) {
    findings.note(
      'warning',
      'The signal does not match the checksum in its header. It may be damaged.',
    );
  }
  if (signal.gain === 0)
    findings.note(
      'warning',
      'The signal is not calibrated, so its power is in the recorder’s own steps.',
    );
  const gain = signal.gain || 1;
  for (let i = 0; i < values.length; i++)
    values[i] = values[i] === invalid ? NaN : (values[i] - signal.baseline) / gain;
  const lag = signal.skew * signal.perFrame;
  return samples(lag > 0 ? values.slice(lag) : values, {
    rate: header.rate * signal.perFrame,
    unit: signal.gain === 0 ? null : signal.unit,
  });
}

/** The signals of one file take turns, a frame at a time. */
function storedValues(
  source: Source,
  header: WfdbHeader,
  signal: WfdbSignal,
): { values: Float64Array; invalid: number | null } {
  const sharing = header.signals.filter(({ file }) => file === signal.file);
  const { format, byteOffset } = sharing[0];
  const storage = storages.get(format);
  if (!storage) {
    throw new InputError(
      `${source.name} is in WFDB format ${format}, which cannot be read. Convert it to format 16, with WFDB’s xform.`,
    );
  }
  const samplesIn = (signals: WfdbSignal[]): number =>
    signals.reduce((sum, { perFrame }) => sum + perFrame, 0);
  const [frameLength, start] = [
    samplesIn(sharing),
    samplesIn(sharing.slice(0, sharing.indexOf(signal))),
  ];
  const present = Math.floor(
    Math.floor(((source.size - byteOffset) * storage.samples) / storage.bytes) / frameLength,
  );
  const frames = header.frames || present;
  if (present < frames || !(frames > 0)) {
    throw damaged(
      source.name,
      `its header promises ${header.frames} samples, and it was cut off after ${Math.max(present, 0)}`,
    );
  }
  checkLimit('seriesValues', frames * signal.perFrame, source.name);

  const values = new Float64Array(frames * signal.perFrame);
  const groupsAtOnce = Math.floor(CHUNK_BYTES / storage.bytes);
  let data: Buffer = Buffer.alloc(0);
  let [firstGroup, last] = [-Infinity, signal.first];
  for (let i = 0; i < values.length; i++) {
    const sample = Math.floor(i / signal.perFrame) * frameLength + start + (i % signal.perFrame);
    const group = Math.floor(sample / storage.samples);
    if (group >= firstGroup + groupsAtOnce) {
      firstGroup = group;
      data = source.read(byteOffset + group * storage.bytes, groupsAtOnce * storage.bytes);
    }
    const stored = storage.get(
      data,
      (group - firstGroup) * storage.bytes,
      sample % storage.samples,
    );
    values[i] = last = format === DIFFERENCES ? last + stored : stored;
  }
  return { values, invalid: format === DIFFERENCES ? null : -(2 ** (storage.bits - 1)) };
}
