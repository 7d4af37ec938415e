import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { importFiles, lines, recordingsNamed } from './importing.ts';

const tableOf = (ids, heading = 'id') =>
  lines(
    `${heading},age`,
    ids.map((id, row) => `${id},${30 + row}`),
  );
const joined = (names, ids, options = {}) =>
  importFiles({ ...recordingsNamed(...names), 'table.csv': tableOf(ids) }, options);

describe('recordings find their rows', () => {
  test.each([
    [
      ['003.txt', '010.txt'],
      ['10', '3'],
      ['3', '10'],
    ],
    [
      ['Subject00_2.txt', 'Subject01_2.txt'],
      ['subject01', ' SUBJECT00 '],
      ['SUBJECT00', 'subject01'],
    ],
    [
      ['S1.txt', 'S10.txt'],
      ['S10', 'S1'],
      ['S1', 'S10'],
    ],
    [
      ['3.txt', '4.txt'],
      ['4.0', '3.0'],
      ['3', '4'],
    ],
    [
      ['a.txt', 'b.txt'],
      ['b.txt', 'a.txt'],
      ['a.txt', 'b.txt'],
    ],
    [
      ['rr_007.txt', 'rr_008.txt'],
      ['8', '7'],
      ['7', '8'],
    ],
    [
      ['visit1_7.txt', 'visit1_8.txt'],
      ['1', '8', '7'],
      ['7', '8'],
    ],
    [
      ['rest_P7.txt', 'rest_P8.txt'],
      ['P08', 'P07'],
      ['P07', 'P08'],
    ],
    [
      ['007.txt', '008.txt'],
      ['sub-008', 'sub-007'],
      ['sub-007', 'sub-008'],
    ],
    [
      ['P7/rr.txt', 'P8/rr.txt'],
      ['P8', 'P7'],
      ['P7', 'P8'],
    ],
    [
      ['control/1.txt', 'park/1.txt'],
      ['park1', 'control1'],
      ['control1', 'park1'],
    ],
    [
      ['1.1.txt', '1.10.txt'],
      ['1.10', '1.1'],
      ['1.1', '1.10'],
    ],
    [
      ['01.txt', '1.txt'],
      ['1', '01'],
      ['01', '1'],
    ],
  ])('%j', async (names, ids, rows) => {
    const result = await joined(names, ids);
    expect([result.problem, result.rows]).toEqual([null, rows]);
  });

  test('a missing row is never made up for by another number in the name', async () => {
    const { rows, unmatched, said } = await joined(
      ['1-40.txt', '2-45.txt', '3-47.txt'],
      ['1', '2', '47'],
    );
    expect([rows, unmatched]).toEqual([['1', '2', null], { recordings: ['3-47'], rows: ['47'] }]);
    expect(said('alert')).toMatch(/Left over: 1 recording.*“3-47”/);
  });

  test('whatever the order of the rows, and whichever are missing', () => {
    const numbers = fc.uniqueArray(fc.integer({ min: 1, max: 120 }), {
      minLength: 4,
      maxLength: 9,
    });
    const spelling = fc.constantFrom(
      (n) => `${n}`,
      (n) => `S${String(n).padStart(3, '0')}`,
      (n) => `${n}-${121 - n}`,
      (n) => `sub-${n}_run-2`,
    );
    const holds = async (all, name) => {
      const table = lines(
        'id,twice',
        all.slice(1).map((n) => `${n},${2 * n}`),
      );
      const result = await importFiles({
        ...recordingsNamed(...all.map((n) => `${name(n)}.txt`)),
        'table.csv': table,
      });
      expect(result.unmatched.recordings).toEqual([name(all[0])]);
      expect(result.covariates.twice.map((twice) => name(twice / 2))).toEqual(
        result.recordings.map(({ id }) => id),
      );
    };
    return fc.assert(fc.asyncProperty(numbers, spelling, holds), { seed: 5, numRuns: 40 });
  });
});

describe('what cannot be matched for certain is refused', () => {
  test.each([
    ['a duplicate id', ['1.txt', '2.txt'], ['1', '2', '2'], /duplicate id “2” \(line 3, line 4\)/],
    ['two spellings of an id', ['003.txt', '4.txt'], ['3', '03', '4'], /ambiguous.*“3”, “03”/],
    ['two files for a row', ['3.txt', '003.txt'], ['3', '4'], /ambiguous.*all fit the id “3”/],
    [
      'two numbers that both fit',
      ['a1_2.txt', 'a2_1.txt'],
      ['1', '2'],
      /ambiguous.*number 1.*number 2/,
    ],
    ['other letters', ['park1.txt', 'park2.txt'], ['control1', 'control2'], /No recording matches/],
  ])('%s', async (_, names, ids, cause) => {
    expect((await joined(names, ids)).problem).toMatch(cause);
  });

  test('row numbers do not stand in for ids', async () => {
    const table = lines(',patient id,age', '1,P77,30', '2,P12,40');
    expect(
      (await importFiles({ ...recordingsNamed('1.txt', '2.txt'), 'table.csv': table })).problem,
    ).toMatch(/No recording matches/);
  });

  test('two id columns that disagree', async () => {
    const files = {
      ...recordingsNamed('1.txt', '2.txt'),
      'table.csv': lines('record_id,study_id,age', '1,2,30', '2,1,40'),
    };
    expect((await importFiles(files)).problem).toMatch(/pair them differently.*--id/);
    expect((await importFiles(files, { id: 'study_id' })).covariates).toEqual({ age: [40, 30] });
  });

  test('columns without ids go by order only when asked', async () => {
    const files = {
      'a.csv': lines('0.5,0.1', '0.2,0.7', '0.9,0.3', '0.1,0.2'),
      'table.csv': tableOf([1, 2]),
    };
    expect((await importFiles(files)).problem).toMatch(/no ids.*--match-by-order/);
    const { covariates, said } = await importFiles(files, { matchByOrder: true });
    expect([covariates.age, said('warning')]).toEqual([
      [30, 31],
      expect.stringMatching(/by their order/),
    ]);
  });
});

test.each([
  ['renumbered after a row was deleted', [1, 2, 3, 4], true],
  ['counted from zero', [0, 1, 2, 3, 4], true],
  ['merely short of a row', [1, 2, 4, 5], false],
])('a table %s', async (_, ids, suspect) => {
  const { said } = await joined(['1.txt', '2.txt', '3.txt', '4.txt', '5.txt'], ids);
  expect(said('alert')).toMatch(/Left over: 1 recording/);
  expect(/renumbered or shifted/.test(said('alert'))).toBe(suspect);
});

describe('repeated recordings', () => {
  const names = ['S1_post.txt', 'S1_pre.txt', 'S2_post.txt', 'S2_pre.txt'];
  const subjects = ({ recordings }) => recordings.map(({ subject }) => subject);

  test('share a row once the person’s column is named', async () => {
    const result = await joined(names, ['S1', 'S2'], {
      subject: 'id',
      namePattern: '_(?<phase>[a-z]+)',
    });
    expect(subjects(result)).toEqual(['S1', 'S1', 'S2', 'S2']);
    expect(result.covariates).toEqual({
      age: [30, 30, 31, 31],
      phase: ['post', 'pre', 'post', 'pre'],
    });
  });

  test('find their own rows by id and visit, and count as one person', async () => {
    const table = lines('id,visit,dose', 'S1,pre,0', 'S1,post,15', 'S2,pre,0', 'S2,post,25');
    const result = await importFiles({ ...recordingsNamed(...names), 'table.csv': table });
    expect([subjects(result), result.covariates.dose]).toEqual([
      ['S1', 'S1', 'S2', 'S2'],
      [15, 0, 25, 0],
    ]);
  });

  test('are not seen in a column that says who is a case', async () => {
    const ids = [1, 2, 3, 4, 5, 6];
    const table = lines(
      'id,case',
      ids.map((id) => `${id},${id % 2}`),
    );
    const result = await importFiles({
      ...recordingsNamed(...ids.map((id) => `${id}.txt`)),
      'table.csv': table,
    });
    expect([new Set(subjects(result)).size, Object.keys(result.covariates)]).toEqual([6, ['case']]);
  });

  test('are grouped by a column of names, which are not kept', async () => {
    const table = lines(
      'file,name',
      names.map((name, row) => `${name},${row < 2 ? 'Ada Byron' : 'Alan Smithee'}`),
    );
    const result = await importFiles(
      { ...recordingsNamed(...names), 'table.csv': table },
      { subject: 'name' },
    );
    expect(subjects(result)).toEqual(['person 1', 'person 1', 'person 2', 'person 2']);
  });
});

test('REDCap’s rows for events and repeated forms become one for each record', async () => {
  const table = lines(
    'record_id,redcap_event_name,redcap_repeat_instrument,age,mass,dose,demographics_complete',
    [
      '1,baseline_arm_1,,30,,,2',
      '1,visit_arm_1,,,70,,',
      '1,visit_arm_1,drugs,,,5,',
      '1,visit_arm_1,drugs,,,7,',
    ],
    ['2,baseline_arm_1,,40,,,0', '2,visit_arm_1,,,80,,'],
  );
  const { covariates, said } = await importFiles({
    ...recordingsNamed('1.txt', '2.txt'),
    'table.csv': table,
  });
  expect(covariates).toEqual({ age: [30, 40], mass: [70, 80] });
  expect(said('warning')).toMatch(/“dose” cannot be used/);
});

test('groups and ids come from file and folder names', async () => {
  const files = recordingsNamed('control/age41_7.txt', 'park/age7_41.txt');
  const namePattern = String.raw`(?P<group>\w+)/age(?<years>\d+)_(?<id>\d+)`;
  const { covariates } = await importFiles(
    { ...files, 'table.csv': tableOf([41, 7]) },
    { namePattern },
  );
  expect(covariates).toEqual({ age: [31, 30], group: ['control', 'park'], years: [41, 7] });
  expect((await importFiles(files, { namePattern: '(?<a' })).problem).toMatch(
    /no regular expression/,
  );
  expect((await importFiles(files, { namePattern: 'park' })).problem).toMatch(/no named group/);
});
