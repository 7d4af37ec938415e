import { importOptionsSchema } from '../import.ts';
import { flag, type Flag } from './flag.ts';
import { choice, names, number, onOff, pairs, repeated, single, text } from './values.ts';

const { preset, layout } = importOptionsSchema.shape;

const separatorNames = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
  ['comma', ','],
  ['semicolon', ';'],
]);
const separator = single(
  'CHARACTER',
  (typed) => separatorNames.get(typed) ?? typed,
  (character) => [...separatorNames].find((pair) => pair[1] === character)?.[0] ?? character,
);

function tableFlags(prefix: string, path: string, what: string): Flag[] {
  return [
    flag('encoding', text('NAME'), `The encoding of ${what}, such as windows-1252.`),
    flag('separator', separator, `What parts the cells of ${what}: a character, tab or space.`),
    flag('decimal', choice(['.', ',']), `The decimal mark of ${what}.`),
    flag('header-row', number(), `The line of the header of ${what}; 0 for none.`, 'headerRow'),
    flag('sheet', text('NAME'), `The sheet that holds ${what}.`),
  ].map((one) => ({ ...one, name: `${prefix}-${one.name}`, path: `${path}.${one.path}` }));
}

export const importFlags: Flag[] = [
  flag('series', repeated('PATH', String), 'The recordings: a file, folder or zip. Repeatable.'),
  flag('covariates', text('FILE'), 'A table with a row for each recording or person.'),
  flag('id', text('COLUMN'), 'The column that names the recordings. Found if not given.'),
  flag('subject', text('COLUMN'), 'The column that groups the recordings by person.'),
  flag('use', names('A,B,C'), 'The covariates to use. All suitable ones if not given.'),
  flag(
    'type',
    pairs('NAME=KIND'),
    'Makes a covariate continuous, ordinal or nominal. Repeatable.',
    'types',
  ),
  flag('missing', repeated('CODE', String), 'A further code for a missing value. Repeatable.'),
  flag(
    'name-pattern',
    text('REGEX'),
    'Its named groups, in a recording’s path, become covariates.',
    'namePattern',
  ),
  flag(
    'column',
    names('NAME|NUMBER'),
    'The column or channel to analyse, counted from 1. Several become the covariate “channel”.',
    'columns',
  ),
  flag(
    'layout',
    choice(layout.unwrap().options),
    'One series a column, id and value columns, or one recording a file. Found if not given.',
  ),
  flag('rate', number('HZ'), 'The sampling rate, where the files do not give it.'),
  flag('unit', text('UNIT'), 'The unit of the values, such as ms or uV.'),
  flag(
    'preset',
    choice(preset.unwrap().options),
    'The cleaning, range and bands for a kind of signal.',
  ),
  flag(
    'skip-unreadable',
    onOff,
    'Leaves out files that cannot be read, and names them.',
    'skipUnreadable',
  ),
  ...tableFlags('series', 'seriesTable', 'the recordings'),
  ...tableFlags('covariates', 'covariateTable', 'the covariate table'),
];
