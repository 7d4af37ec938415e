// Reads exported files back, by the formats' specifications and not by the code that wrote them.
import { execFileSync, spawnSync } from 'node:child_process';

export const hasPoppler = !spawnSync('pdftotext', ['-v']).error;
export const poppler = (tool, pdf, ...rest) =>
  execFileSync(tool, ['-', ...rest], { input: pdf, encoding: 'utf8' });

const entities = { lt: '<', gt: '>', quot: '"', amp: '&' };
export const unescaped = (text) => text.replace(/&(\w+);/g, (_, name) => entities[name]);

export function svgTexts(svg) {
  return [...svg.matchAll(/<text ([^>]*)>([^<]*)<\/text>/g)].map(([, attributes, text]) => {
    const read = (name) => new RegExp(`(?:^| )${name}="([^"]*)"`).exec(attributes)?.[1];
    const [x, y, size] = ['x', 'y', 'font-size'].map((name) => Number(read(name)));
    return { text: unescaped(text), x, y, size, anchor: read('text-anchor') };
  });
}

/** TIFF 6.0, section 13. */
export function unpackLzw(packed) {
  const pieces = [];
  let [table, previous, position] = [[], null, 0];
  for (;;) {
    const size = table.length + 258;
    const bits = size >= 2047 ? 12 : size >= 1023 ? 11 : size >= 511 ? 10 : 9;
    if (position + bits > packed.length * 8) throw new Error('The data have no end code.');
    let code = 0;
    for (const end = position + bits; position < end; position++) {
      code = 2 * code + ((packed[position >> 3] >> (7 - (position & 7))) & 1);
    }
    if (code === 257) return Buffer.from(pieces.join(''), 'latin1');
    if (code === 256) {
      [table, previous] = [[], null];
      continue;
    }
    const piece =
      code < 256 ? String.fromCharCode(code) : (table[code - 258] ?? previous + previous[0]);
    if (previous !== null) table.push(previous + piece[0]);
    pieces.push((previous = piece));
  }
}

export function readTiff(file) {
  const start = file.readUInt32LE(4);
  const tags = {};
  for (let index = 0; index < file.readUInt16LE(start); index++) {
    const at = start + 2 + 12 * index;
    const type = file.readUInt16LE(at + 2);
    const [size, count] = [type === 3 ? 2 : 4, file.readUInt32LE(at + 4) * (type === 5 ? 2 : 1)];
    const from = size * count > 4 ? file.readUInt32LE(at + 8) : at + 8;
    tags[file.readUInt16LE(at)] = Array.from({ length: count }, (_, next) =>
      file.readUIntLE(from + next * size, size),
    );
  }
  return {
    width: tags[256][0],
    channels: tags[277][0],
    dpi: [tags[282], tags[283]].map(([top, bottom]) => top / bottom),
    inches: tags[296][0] === 2,
    pixels: () =>
      Buffer.concat(
        tags[273].map((from, strip) => unpackLzw(file.subarray(from, from + tags[279][strip]))),
      ),
  };
}
