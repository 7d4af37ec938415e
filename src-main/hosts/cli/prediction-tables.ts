import type { Overview } from '../../../src-shared/answers/answers.ts';
import type { Cell, Table } from '../../../src-shared/tables/csv.ts';
import type { Predictions } from '../../../src-worker/services/predict.ts';

export const predictionTableNames = ['spectra', 'bands', 'estimate'] as const;
type Name = (typeof predictionTableNames)[number];
type Prediction = Predictions['predictions'][number];

const RANGES = ['mean', 'lower', 'upper', 'individual_lower', 'individual_upper'];

/** The columns after `series`, and one person's rows. */
const tables: Record<
  Name,
  { columns: string[]; rows(one: Prediction, overview: Overview): Cell[][] }
> = {
  spectra: {
    columns: ['frequency', ...RANGES],
    rows: ({ expected: { frequencies, logDensity, individual } }) =>
      frequencies.map((frequency, at) => [
        frequency,
        logDensity.mean[at],
        logDensity.lower[at],
        logDensity.upper[at],
        individual?.logDensity.lower[at] ?? null,
        individual?.logDensity.upper[at] ?? null,
      ]),
  },
  bands: {
    columns: ['quantity', ...RANGES, 'observed', 'normal_lower', 'normal_upper', 'percentile'],
    rows: ({ expected, assessment }) =>
      Object.entries(expected.quantities).map(([name, { mean, lower, upper }]) => {
        const range = expected.individual?.quantities[name];
        const own = assessment?.quantities.find((quantity) => quantity.name === name);
        const more = [
          range?.lower,
          range?.upper,
          own?.value,
          own?.expected.lower,
          own?.expected.upper,
          own?.percentile,
        ];
        return [name, mean, lower, upper, ...more.map((value) => value ?? null)];
      }),
  },
  estimate: {
    columns: ['covariate', 'mean', 'lower', 'upper', 'level', 'probability'],
    rows({ assessment }, { covariates }) {
      if (!assessment?.estimate) return [];
      const { covariate, estimate, values, probability } = assessment.estimate;
      const levels = covariates.find(({ name }) => name === covariate)?.levels ?? [];
      if (levels.length === 0)
        return [[covariate, estimate.mean, estimate.lower, estimate.upper, null, null]];
      return values.map((level, at) => [
        covariate,
        null,
        null,
        null,
        levels[level],
        probability[at],
      ]);
    },
  },
};

export function predictionTable(
  name: Name,
  predictions: Prediction[],
  overview: Overview,
  converged: boolean | null,
): Table {
  const table = tables[name];
  return {
    columns: ['series', ...table.columns, 'converged'],
    rows: predictions.flatMap((one) =>
      table.rows(one, overview).map((row) => [one.id, ...row, converged]),
    ),
  };
}
