import { describe, expect, test } from 'vitest';
import { lacksSharedData, sharedData } from '../../support/shared-data.ts';
import { importPaths } from './importing.ts';

const read = (study, series, covariates, options = {}) =>
  importPaths({
    series: [sharedData(study, series)],
    covariates: sharedData(study, covariates),
    ...options,
  });

describe.skipIf(lacksSharedData)('the public studies import unedited', () => {
  test('gait-maturation: each child gets the age that is in its file’s name', async () => {
    const { recordings, covariates, unmatched } = await read(
      'gait-maturation',
      'strides',
      'variable_table.txt',
    );
    expect(recordings).toHaveLength(50);
    expect(covariates['age-months']).toEqual(recordings.map(({ id }) => Number(id.split('-')[1])));
    expect(unmatched).toEqual({ recordings: [], rows: [] });
    expect(recordings.every(({ rate, times }) => rate === null && times !== null)).toBe(true);
  });

  test('gait-neurodegenerative: a blank heading, MISSING and a ragged row', async () => {
    const { recordings, covariates, values, said } = await read(
      'gait-neurodegenerative',
      '.',
      'subject-description.txt',
    );
    const row = recordings.findIndex(({ id }) => id === 'hunt20');
    expect([recordings.length, values.als1[0]]).toEqual([64, 1.2833]);
    expect([covariates['GaitSpeed(m/sec)'][row], covariates['Duration/Severity'][row]]).toEqual([
      null,
      9,
    ]);
    expect(said('warning')).toMatch(/ragged row.*line 37/);
  });

  test('heart-ageing: -1 is pointed out, and 39 rows are left over', async () => {
    const { recordings, values, unmatched, said } = await read(
      'heart-ageing',
      'rr-5min',
      'subject-info.csv',
    );
    expect([recordings.length, unmatched.rows.length, unmatched.recordings.length]).toEqual([
      1082, 39, 0,
    ]);
    expect([values['0001'].length, ...values['0001'].slice(0, 3)]).toEqual([350, 908, 828, 770]);
    expect(said('alert').match(/^“\w+” holds -1/gm)).toHaveLength(3);
  });

  test('heart-ageing: the renumbered table raises an alert', async () => {
    const { unmatched, said } = await read(
      'heart-ageing',
      'rr-5min',
      'subject-info-renumbered.csv',
    );
    expect(unmatched.recordings).toEqual(['1121']);
    expect(said('alert')).toMatch(/renumbered or shifted/);
  });

  test('eeg-arithmetic: sex comes from the table, and nothing from the EDF’s patient field', async () => {
    const { recordings, rows, covariates } = await read('eeg-arithmetic', '.', 'subject-info.csv', {
      columns: ['O1'],
    });
    expect([recordings.length, rows[0], recordings[0].channel, recordings[0].rate]).toEqual([
      14,
      'Subject00',
      'EEG O1',
      500,
    ]);
    expect(covariates.Gender.slice(0, 4)).toEqual(['F', 'F', 'F', 'F']);
  });
});
