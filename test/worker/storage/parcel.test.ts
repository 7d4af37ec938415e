import { crc32 } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { DamagedError } from '../../../src-shared/api/damaged.ts';
import { pack, splitParcels, unpack } from '../../../src-worker/storage/parcel.ts';

const anything = z.unknown();
const value = fc.record(
  {
    text: fc.string({ unit: 'binary' }),
    number: fc.double().filter((x) => !Object.is(x, -0)),
    doubles: fc.float64Array(),
    rows: fc.array(
      fc.record({ singles: fc.float32Array(), whole: fc.int32Array() }, { noNullPrototype: true }),
    ),
  },
  { noNullPrototype: true },
);

/** Edits a parcel's JSON and makes its checksum right again. */
function forge(parcel, from, to) {
  const bytes = Buffer.from(parcel.slice().buffer);
  bytes.write(to, bytes.indexOf(from));
  bytes.writeUInt32LE(crc32(bytes.subarray(4)), 0);
  return bytes;
}

describe('parcels', () => {
  it('give back what was packed, also when laid end to end', () => {
    fc.assert(
      fc.property(fc.array(value, { maxLength: 4 }), (values) => {
        const joined = new Uint8Array(Buffer.concat(values.map((item) => pack(item))));
        expect(splitParcels(joined).map((parcel) => unpack(parcel, anything))).toEqual(values);
      }),
      { seed: 1 },
    );
  });

  it('notice any altered or missing byte', () => {
    fc.assert(
      fc.property(value, fc.nat(), fc.integer({ min: 1, max: 255 }), (item, place, flip) => {
        const parcel = pack(item);
        const at = place % parcel.length;
        expect(() => unpack(parcel.slice(0, at), anything)).toThrow(DamagedError);
        parcel[at] ^= flip;
        expect(() => unpack(parcel, anything)).toThrow(DamagedError);
      }),
      { seed: 2 },
    );
  });

  it('keep a key called $', () => {
    const types = { types: { $: 'nominal' } };
    expect(unpack(pack(types), anything)).toEqual(types);
  });

  it('refuse arrays that overlap or run past the end, and values of the wrong form', () => {
    const parcel = pack([new Float64Array(1), new Float64Array(1)]);
    expect(unpack(forge(parcel, ',8,1]', ',8,0]'), anything)[1]).toHaveLength(0);
    expect(() => unpack(forge(parcel, ',8,1]', ',0,1]'), anything)).toThrow(DamagedError);
    expect(() => unpack(forge(parcel, ',8,1]', ',8,9]'), anything)).toThrow(DamagedError);
    expect(() => unpack(parcel, z.string())).toThrow(DamagedError);
  });
});
