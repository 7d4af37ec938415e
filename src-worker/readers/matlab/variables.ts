import { InputError } from '../../../src-shared/errors.ts';
import { bytesOf, Cursor, untilZero, type NumberType } from '../cursor.ts';
import { unpack } from '../files/unpack.ts';
import { damaged, wholeFile, type Source } from '../source.ts';

/* MathWorks' "MAT-File Format", level 5: what MATLAB saves as -v6 and -v7. */

/** A real, full, numeric array. The fields of structures and the cells of cell arrays count. */
export interface Variable {
  name: string;
  dimensions: number[];
  /** In column order. */
  values(): Float64Array;
}

const storedTypes: (NumberType | undefined)[] = [];
Object.assign(storedTypes, {
  1: 'int8',
  2: 'uint8',
  3: 'int16',
  4: 'uint16',
  5: 'int32',
  6: 'uint32',
  7: 'float32',
  9: 'float64',
  12: 'int64',
  13: 'uint64',
});
const [MATRIX, COMPRESSED] = [14, 15];
const [CELL, STRUCTURE, FIRST_NUMERIC, LAST_NUMERIC] = [1, 2, 6, 15];
const [COMPLEX, LOGICAL] = [0x800, 0x200];
const DEEPEST = 4;

export function readVariables(source: Source): Variable[] {
  const file = source.name;
  const start = new Cursor(file, source.read(0, 128)).ascii(128);
  if (start.startsWith('MATLAB 7.3') || !/^(IM|MI)$/.test(start.slice(126))) {
    throw new InputError(
      `${file} is not a MATLAB file of version 5 to 7. In MATLAB, save it with save(name, '-v7').`,
    );
  }
  const cursor = new Cursor(file, wholeFile(source), start.endsWith('IM'));
  cursor.skip(128);
  const variables: Variable[] = [];
  let unpacked = 0;
  while (cursor.left > 0) {
    let { type, data } = element(cursor);
    if (type === COMPRESSED) {
      const bytes = unpack(file, data.bytes(data.left), unpacked);
      unpacked += bytes.length;
      ({ type, data } = element(new Cursor(file, bytes, cursor.little)));
    }
    if (type !== MATRIX) throw damaged(file, 'it holds something that is no variable');
    collect(data, null, 0, variables);
  }
  return variables;
}

function element(cursor: Cursor): { type: number; data: Cursor } {
  const tag = cursor.number('uint32');
  // Up to four bytes of data share eight bytes with their tag.
  if (tag >>> 16 !== 0) return { type: tag & 0xffff, data: cursor.part(4).part(tag >>> 16) };
  const length = cursor.number('uint32');
  const data = cursor.part(length);
  if (tag !== COMPRESSED) cursor.skip(Math.min(-length & 7, cursor.left));
  return { type: tag, data };
}

function collect(matrix: Cursor, path: string | null, depth: number, into: Variable[]): void {
  if (matrix.left === 0 || depth > DEEPEST) return;
  const flags = element(matrix).data.number('uint32');
  const kind = flags & 0xff;
  const isNumeric = kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC && !(flags & (COMPLEX | LOGICAL));
  if (!isNumeric && kind !== CELL && kind !== STRUCTURE) return;
  const sizes = element(matrix).data;
  const dimensions = [...sizes.numbers('uint32', Math.min(sizes.left >> 2, 32))];
  const count = dimensions.reduce((product, size) => product * size, 1);
  const ownName = element(matrix).data;
  const name = path ?? ownName.ascii(ownName.left);
  // The unnamed variable is MATLAB's own store for objects.
  if (name === '') return;

  if (isNumeric) {
    const { type, data } = element(matrix);
    const stored = storedTypes[type];
    if (!stored || data.left !== count * bytesOf(stored))
      throw damaged(matrix.file, 'a variable is not of the size that it states');
    const bytes = data.bytes(data.left);
    into.push({
      name,
      dimensions,
      values: () => new Cursor(matrix.file, bytes, matrix.little).numbers(stored, count),
    });
    return;
  }
  const fields = kind === CELL ? [''] : fieldNames(matrix);
  for (let index = 1; index <= count && fields.length > 0; index++) {
    const item = kind === CELL ? `${name}{${index}}` : count > 1 ? `${name}(${index})` : name;
    for (const field of fields) collect(element(matrix).data, item + field, depth + 1, into);
  }
}

function fieldNames(matrix: Cursor): string[] {
  const width = Math.max(element(matrix).data.number('int32'), 1);
  const names = element(matrix).data;
  return names.list(
    Math.floor(names.left / width),
    width,
    () => `.${untilZero(names.bytes(width)).toString('latin1')}`,
  );
}
