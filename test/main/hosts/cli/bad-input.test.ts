import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { scratchFolder, writeStudy } from '../../../support/app.ts';
import { cliIn } from '../../../support/cli.ts';

const folder = scratchFolder(afterAll);
const cli = cliIn(folder);
const read = (name) => readFileSync(join(folder, name), 'utf8');
const write = (name, text) => writeFileSync(join(folder, name), text);

writeStudy(folder);
const [series, people] = ['series.csv', 'people.csv'].map((name) => read(name).trim().split('\n'));
write('text.csv', series.with(20, series[20].replace(/^[^,]+/, 'oops')).join('\n'));
write('short.csv', series.slice(0, 6).join('\n'));
write(
  'constant.csv',
  series.map((line, row) => (row ? line.replace(/^[^,]+/, '5') : line)).join('\n'),
);
write('twice.csv', [...people, 'p3,99,north'].join('\n'));
write('strangers.csv', people.map((line) => line.replace(/^p(\d+)/, 'x9$1')).join('\n'));
write(
  'partial.csv',
  people
    .slice(0, -1)
    .map((line) => line.replace('south', 'north'))
    .join('\n'),
);
mkdirSync(join(folder, 'mine'));
write('mine/series.csv', 'precious');

const fit = (series = 'series.csv', covariates = 'people.csv') =>
  `fit --series ${series} --covariates ${covariates} --project new.grove`;

describe('exits with 2 and one message, and leaves no project, for', () => {
  test.each([
    ['no such file', fit('absent.csv'), /absent\.csv/],
    ['text among numbers', fit('text.csv'), /text\.csv.*21.*oops/],
    ['series that are too short', fit('short.csv'), /too short/],
    ['a duplicate id', fit('series.csv', 'twice.csv'), /twice\.csv.*p3/],
    ['ids that match nothing', fit('series.csv', 'strangers.csv'), /strangers\.csv/],
    ['an unknown covariate', `${fit()} --use agee`, /agee.*age/],
    ['an unknown recording', `${fit()} --exclude p99`, /no recording “p99”/],
    ['burn-in past the iterations', `${fit()} --iterations 100 --burn-in 200`, /burn-in \(200\)/],
    ['a number out of range', `${fit()} --chains 0`, /--chains cannot be “0”. Give at least 1/],
    ['a decimal comma', `${fit()} --rate 2,5`, /--rate cannot be “2,5”. Give a number/],
    ['a band the wrong way round', `${fit()} --band LF=0.3:0.1`, /--band .* must be below/],
    ['a step for another signal', `${fit()} --preset gait --resample`, /--resample\) is for beats/],
    ['a mistyped flag', `${fit()} --tres 5`, /--tres.*--trees/],
    ['no project', 'fit --series series.csv', /--project FILE.grove is needed/],
    ['a file that is no project', 'export people.csv spectra', /people\.csv.* not a .*project/],
    ['a project that is not there', 'resume new.grove', /new\.grove/],
    ['an unknown table', 'export new.grove spectrum', /no table “spectrum”.*spectra/],
  ])('%s', async (_, command, message) => {
    const { code, stdout, stderr } = await cli.attempt(command);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(/^Error: .*\n$/);
    expect(stderr).toMatch(message);
    expect(existsSync(join(folder, 'new.grove'))).toBe(false);
  });
});

test('a constant series, a constant covariate and a recording without a row are each named', async () => {
  const { series, warnings } = await cli.json(
    'fit --series constant.csv --covariates partial.csv --project warned.grove --chains 1 --iterations 20',
  );
  expect(series).toBe(10);
  for (const cause of [/p1\. It is constant/, /site/, /p12/]) {
    expect(warnings).toContainEqual(expect.stringMatching(cause));
  }
});

test.each([
  ['fit --series series.csv --project people.csv', 'people.csv'],
  ['simulate regions --out mine', 'mine/series.csv'],
])('“%s” does not overwrite %s', async (command, name) => {
  const before = read(name);
  expect((await cli.attempt(command)).code).toBe(2);
  expect(read(name)).toBe(before);
});
