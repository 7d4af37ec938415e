import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode, encode, routeUrl } from '../../../src-shared/api/http.ts';

it('carries every number, with NaN and the infinities', () => {
  const number = fc.oneof(fc.double(), fc.constantFrom(NaN, Infinity, -Infinity)).map((x) => x + 0);
  const message = fc.record(
    { name: fc.string(), values: fc.array(fc.option(number)) },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(message, (value) => {
      expect(decode(encode(value))).toEqual(value);
    }),
    { seed: 1 },
  );
});

it('carries any file name in an address', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (path) => {
      const url = new URL(routeUrl('upload', { token: 'a', path }), 'http://127.0.0.1');
      expect(url.searchParams.get('path')).toBe(path);
    }),
    { seed: 1 },
  );
});
