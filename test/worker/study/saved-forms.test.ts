import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { workbook } from '../readers/writers.ts';
import { importFiles, lines, wobble } from './importing.ts';

const ids = ['S01', 'S02', 'Zoë', 'S04'];
const people = [
  ['id', 'age', 'site', 'height', 'income'],
  ['S01', 34, 'Zürich', 1.62, 1250.5],
  ['S02', 51, 'Genève', 1.8, 23000],
  ['Zoë', '', 'Zürich', 1.755, 980],
  ['S04', 47, 'São Paulo', 1.69, -15.25],
];
const values = ids.map((_, seed) =>
  wobble(24, 1000, seed).map((value, row) => (row % 2 ? -value : 9 * value) / 8),
);
const tables = {
  covariates: people,
  wide: [
    ['time', ...ids],
    ...values[0].map((_, row) => [row / 4, ...values.map((own) => own[row])]),
  ],
  long: [
    ['id', 'time', 'value'],
    ...ids.flatMap((id, at) => values[at].map((value, row) => [id, row / 4, value])),
  ],
};

const written = (rows, separator = ',', number = String) =>
  lines(
    rows.map((row) =>
      row.map((cell) => (typeof cell === 'number' ? number(cell) : cell)).join(separator),
    ),
  );
const local = (locale) => (number) => number.toLocaleString(locale);
const padded = (rows, ...cells) => [...cells, ...Array(rows[0].length - cells.length).fill('')];
const encoded = (encoding, addBOM) => (rows) => iconv.encode(written(rows), encoding, { addBOM });

const forms = {
  plain: written,
  'UTF-8 with a mark': encoded('utf8', true),
  'UTF-16 with a mark': encoded('utf16le', true),
  'UTF-16 without': encoded('utf16le', false),
  'UTF-16, big-endian': encoded('utf16be', true),
  'UTF-32': encoded('utf32le', true),
  'Windows-1252': encoded('win1252'),
  'Mac Roman': encoded('macintosh'),

  'accents apart from their letters': (rows) => written(rows).normalize('NFD'),
  'Windows line ends': (rows) => written(rows).replaceAll('\n', '\r\n'),
  'doubled Windows line ends': (rows) => written(rows).replaceAll('\n', '\r\r\n'),
  'old Mac line ends': (rows) => written(rows).replaceAll('\n', '\r'),
  'mixed line ends': (rows) => written(rows).replace('\n', '\r\n').trim(),
  'Ctrl-Z at the end': (rows) => `${written(rows)}\x1a`,
  tabs: (rows) => written(rows, '\t'),
  bars: (rows) => written(rows, '|'),
  semicolons: (rows) => written(rows, ';'),
  'spaces after commas': (rows) => written(rows, ', '),
  'spaces, with quotes and NA': (rows) =>
    written(
      rows.map((row) =>
        row.map((cell) => (cell === '' ? 'NA' : typeof cell === 'string' ? `"${cell}"` : cell)),
      ),
      '  ',
    ),
  'decimal commas': (rows) => written(rows, ';', (number) => String(number).replace('.', ',')),
  'decimal commas between tabs': (rows) =>
    written(rows, '\t', (number) => String(number).replace('.', ',')),
  'quoted decimal commas': (rows) =>
    written(rows, ',', (number) => `"${String(number).replace('.', ',')}"`),
  'German thousands': (rows) => written(rows, ';', local('de')),
  'French thousands': (rows) => written(rows, ';', local('fr')),
  'Swiss thousands': (rows) => written(rows, ';', local('de-CH')),
  'English thousands': (rows) => written(rows, '\t', local('en')),
  exponents: (rows) => written(rows, ',', (number) => number.toExponential().toUpperCase()),
  'a typographic minus': (rows) => written(rows).replaceAll('-', '−'),
  'everything quoted': (rows) => written(rows.map((row) => row.map((cell) => `"${cell}"`))),
  'a sep= line': (rows) => `sep=;\n${written(rows, ';')}`,
  'a title': (rows) => `Gait study, spring 2024\n\n${written(rows)}`,
  'a title over semicolons': (rows) => `Gait study, spring, 2024\n${written(rows, ';')}`,
  'a padded title and details': (rows) =>
    written([
      padded(rows, 'Study'),
      padded(rows, 'Exported:', '2024-01-31'),
      padded(rows),
      ...rows,
    ]),
  comments: (rows) => `# Exported: 2017-08-10\n# id, and the rest\n${written(rows)}`,
  'a commented header': (rows) => `# ${written(rows)}`,
  'a row of groups over the header': (rows) => written([padded(rows, '', 'Measures'), ...rows]),
  'a row of units': (rows) => written(rows.toSpliced(1, 0, padded(rows, '', '-', '-'))),
  'empty rows': (rows) =>
    written([...rows.toSpliced(3, 0, padded(rows), ['  ']), padded(rows), ['']]),
  'a trailing separator': (rows) => written(rows).replaceAll('\n', ',\n'),
  'a total': (rows) => written([...rows, padded(rows, 'Total', 132)]),
  'a note below': (rows) => `${written(rows)}\nMeasured twice where marked.\n`,
  'a code fence': (rows) => `\`\`\`csv\n${written(rows)}\`\`\`\n`,
  'row numbers from pandas': (rows) =>
    written(rows.map((row, index) => [index ? index - 1 : '', ...row])),
  'row numbers from R': (rows) =>
    written(
      rows.map((row, index) => (index ? [`"${index}"`, ...row] : row)),
      '\t',
    ),
  gzip: (rows) => gzipSync(written(rows)),
  xlsx: (rows) => workbook({ data: [['A title'], [], ...rows] }),
  xls: (rows) => workbook({ notes: [['Read me first']], data: rows }, 'biff8'),
  ods: (rows) => workbook({ data: rows }, 'ods'),
  'xlsx with numbers as text': (rows) =>
    workbook({ data: rows.map((row) => row.map((cell) => String(cell).replace('.', ','))) }),
};

describe.each(Object.keys(tables))('the %s table gives one result', (kind) => {
  test.each(Object.keys(forms))('saved with %s', async (form) => {
    const files = { 'table.csv': written(people), 'series.csv': written(tables.wide) };
    files[kind === 'covariates' ? 'table.csv' : 'series.csv'] = forms[form](tables[kind]);
    const result = await importFiles(files);
    expect(result.problem).toBeNull();
    expect(result.values).toEqual(Object.fromEntries(ids.map((id, at) => [id, values[at]])));
    expect(result.series.map(({ rate }) => rate)).toEqual([4, 4, 4, 4]);
    expect(result.covariates).toEqual({
      age: [34, 51, null, 47],
      site: ['Zürich', 'Genève', 'Zürich', 'São Paulo'],
      height: [1.62, 1.8, 1.755, 1.69],
      income: [1250.5, 23000, 980, -15.25],
    });
    expect(result.unmatched).toEqual({ recordings: [], rows: [] });
  });
});

describe('a form that can be read in two ways is refused, with its cause', () => {
  test.each([
    [
      'a comma before three digits',
      lines('id\tmass', 'a\t1,250', 'b\t3,400'),
      /line 2, column 2: “1,250” may be 1250.*--decimal/,
    ],
    ['a point among hundreds', lines('id;mass', 'a;1.250', 'b;980'), /“1.250” may be 1250/],
    [
      'decimal commas between commas',
      lines('id,height', '1,1,75', '2,1,62'),
      /line 2 has 3 cells where the table has 2/,
    ],
    [
      'a cell missing between spaces',
      lines('id age mass', 'a 30 70', 'b 80', 'c 41 66'),
      /line 3.*no telling which/,
    ],
    ['an open quote', lines('id,mass', 'a,"70', 'b,80'), /line 2: a quotation mark/],
    [
      'two encodings',
      Buffer.concat([Buffer.from('id,mass\nZoë,1\n'), Buffer.from('Noë,2\n', 'latin1')]),
      /line 3: a letter is in another encoding/,
    ],
    [
      'words among numbers',
      lines('id,mass', 'a,70', 'b,>90', 'c,61'),
      /line 3: “>90” in “mass” is not a number/,
    ],
    [
      'a negative in brackets',
      lines('id,mass', 'a,70', 'b,(3)', 'c,61'),
      /“\(3\)” in “mass” is not a number/,
    ],
    ['no headings', lines('a,70', 'b,80', 'c,61'), /no row of headings/],
  ])('%s', async (_, contents, cause) => {
    expect((await importFiles({ 'table.csv': contents }, { use: ['mass'] })).problem).toMatch(
      cause,
    );
  });

  test('and the option that the message names settles it', async () => {
    const files = { 'table.csv': lines('id\tmass', 'a\t1,250', 'b\t3,400') };
    const least = async (decimal) =>
      (await importFiles(files, { covariateTable: { decimal } })).column('mass').min;
    expect([await least(','), await least('.')]).toEqual([1.25, 1250]);
  });
});

test.each([
  ['win1251', ['контроль', 'больной']],
  ['shift_jis', ['コントロール', 'パーキンソン病の患者']],
  ['cp850', ['Zürich', 'São Paulo']],
  ['win1250', ['Łódź', 'Plzeň']],
])('a table in %s is read, and the guess is pointed out', async (encoding, groups) => {
  const text = lines(
    'id,group',
    [0, 1, 2, 3, 4, 5].map((row) => `${row},${groups[row % 2]}`),
  );
  const { column, said } = await importFiles({ 'table.csv': iconv.encode(text, encoding) });
  expect(column('group').levels.toSorted()).toEqual(groups.toSorted());
  expect(said('warning')).toMatch(/not in Unicode/);
});
