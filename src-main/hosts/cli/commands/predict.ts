import { z } from 'zod';
import { InputError } from '../../../../src-shared/errors.ts';
import { combineFigures } from '../../../../src-shared/figures/edit.ts';
import { markConvergence } from '../../../../src-shared/figures/warning.ts';
import { flag, readFlags } from '../../../../src-shared/settings/flags/flag.ts';
import { choice, repeated, text } from '../../../../src-shared/settings/flags/values.ts';
import { toCsv } from '../../../../src-shared/tables/csv.ts';
import { listed } from '../../../../src-shared/words.ts';
import type { Predictions } from '../../../../src-worker/services/predict.ts';
import { writeAtomically } from '../../../export/write-atomically.ts';
import type { CliCommand } from '../command.ts';
import { predictionTable, predictionTableNames } from '../prediction-tables.ts';
import { figureSaver, styleFlags } from '../save-figure.ts';
import { outFlag, save } from '../save.ts';
import { print, printJson, tell, tellNotices, warn, warningsIn } from '../terminal.ts';
import { jsonFlag } from '../with-app.ts';
import { projectOperand, runFlag, withRun } from '../with-run.ts';

const MOST_PEOPLE_DRAWN = 6;

const flags = [
  flag('covariates', text('FILE'), 'A table with a row for each new person.'),
  flag(
    'series',
    repeated('PATH', String),
    'Their recordings, which are cleaned as the study was. Repeatable.',
  ),
  flag(
    'estimate',
    text('COVARIATE'),
    'Estimates this covariate from each recording, as in a “gait age”.',
  ),
  flag(
    'table',
    choice(predictionTableNames),
    'What to print. Default: spectra, or estimate with --estimate.',
  ),
  outFlag('A .csv file for the table. Without it, the table goes to standard output.'),
  flag('figure', text('FILE'), 'Also draws each person over the range for people like them.'),
];
const schema = z.object({
  covariates: z.string().min(1),
  series: z.array(z.string()).default([]),
  estimate: z.string().optional(),
  table: z.enum(predictionTableNames).optional(),
  out: z
    .string()
    .regex(/\.csv$/i, 'End the name in .csv.')
    .optional(),
  figure: z.string().optional(),
});

export const predict: CliCommand = {
  operands: projectOperand,
  flags: { Options: [...flags, runFlag, jsonFlag], 'Figure style': styleFlags },
  async run(given, project) {
    const { out, figure, table: named, ...request } = readFlags(flags, given, schema);
    const table = named ?? (request.estimate === undefined ? 'spectra' : 'estimate');
    if (table === 'estimate' && request.estimate === undefined) {
      throw new InputError('--table estimate needs --estimate COVARIATE. Name the covariate.');
    }
    const saveFigure = figure === undefined ? null : figureSaver(given, figure);

    await withRun(given, project, async (app, { id: runId, converged }) => {
      const { predictions, notices } = await app.batch.predict({ runId, ...request });
      const overview = await app.ask(runId)({ kind: 'overview' });
      const doubts = doubtsAbout(predictions);
      if (saveFigure) {
        if (predictions.length > MOST_PEOPLE_DRAWN) {
          throw new InputError(
            `--figure draws at most ${MOST_PEOPLE_DRAWN} people, and ${request.covariates} gives ${predictions.length}. Give a table with fewer rows.`,
          );
        }
        const { personFigure } = await import('../../../../src-shared/figures/kinds/person.ts');
        const people = predictions.map(({ id, expected, assessment }) => ({
          ...personFigure(overview, expected, assessment),
          title: id,
        }));
        await saveFigure(app, markConvergence(combineFigures(people), converged));
      }
      tellNotices(notices);
      warn(...doubts);

      const csv = (): string => toCsv(predictionTable(table, predictions, overview, converged));
      const inputs = [request.covariates, ...request.series];
      if (out !== undefined) await save(app, out, () => writeAtomically(out, csv()), inputs);
      if (given.has('json')) {
        return printJson({ predictions, converged, warnings: [...warningsIn(notices), ...doubts] });
      }
      if (out === undefined) await print(csv());
      if (!named && request.series.length > 0)
        tell('Note: --table bands gives each recording’s percentiles.');
    });
  },
};

/** Each warning once, with the rows that it is about. */
function doubtsAbout(predictions: Predictions['predictions']): string[] {
  const all = predictions.flatMap(({ id, expected, assessment }) =>
    [...new Set([...expected.warnings, ...(assessment?.warnings ?? [])])].map((message) => ({
      id,
      message,
    })),
  );
  return [...Map.groupBy(all, ({ message }) => message)].map(
    ([message, group]) => `${listed(group.map(({ id }) => id))}: ${message}`,
  );
}
