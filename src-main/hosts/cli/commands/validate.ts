import { z } from 'zod';
import type { CrossValidation, PredictionScore } from '../../../../src-shared/answers/checks.ts';
import { formatNumber } from '../../../../src-shared/report/numbers.ts';
import { flag, readFlags } from '../../../../src-shared/settings/flags/flag.ts';
import { number, onOff } from '../../../../src-shared/settings/flags/values.ts';
import { percent } from '../../../../src-shared/words.ts';
import type { CliCommand } from '../command.ts';
import { aligned, printJson, printText, tell } from '../terminal.ts';
import { jsonFlag, threadsFlag, withApp } from '../with-app.ts';
import { finishedRun, projectOperand, runFlag } from '../with-run.ts';

const flags = [
  flag('folds', number(), 'Into how many groups the subjects are parted, each held out in turn.'),
  flag('checks-only', onOff, 'Skips the cross-validation, which refits the model.', 'checksOnly'),
];
const schema = z.object({
  folds: z.number().int().min(2).max(20).optional(),
  checksOnly: z.boolean().default(false),
});

export const validate: CliCommand = {
  operands: projectOperand,
  flags: { Options: [...flags, runFlag, threadsFlag, jsonFlag] },
  notes: 'The cross-validation is kept with the run. A failed check is a result, and exits with 0.',
  async run(given, path) {
    const { folds, checksOnly } = readFlags(flags, given, schema);
    await withApp(given, async (app) => {
      const run = finishedRun(await app.batch.open(path, { readOnly: checksOnly }), given, path);
      const { findings, series } = await app.ask(run.id)({ kind: 'checks' });
      if (!checksOnly && !run.crossValidated)
        tell('Cross-validating: the model is refitted for each fold.');
      const crossValidation = checksOnly
        ? null
        : await app.api.crossValidate({ runId: run.id, folds });
      if (given.has('json')) {
        const { id, converged } = run;
        const passed = findings.every((finding) => finding.passed);
        return printJson({ run: id, converged, passed, checks: findings, series, crossValidation });
      }
      await printText(
        aligned(
          null,
          findings.map(({ passed, message }) => [passed ? 'passed' : 'FAILED', message]),
        ),
        crossValidation ? describeValidation(crossValidation) : [],
      );
    });
  },
};

function describeValidation({
  folds,
  model,
  withoutCovariates,
  verdict,
}: CrossValidation): string[] {
  const row = (name: string, { squaredError, coverage }: PredictionScore): string[] => [
    name,
    formatNumber(squaredError),
    percent(coverage),
  ];
  const header = [`Held-out subjects, ${folds} folds`, 'Squared error', 'In their 95% range'];
  return [
    ...aligned(header, [row('This run', model), row('Without covariates', withoutCovariates)]),
    verdict,
  ];
}
