import type { SpectrumAt } from '../../src-shared/answers/answers.ts';
import type { CovariateValues } from '../../src-shared/answers/queries.ts';
import type { Figure } from '../../src-shared/figures/figure.ts';
import { explorerFigure, heldText } from '../../src-shared/figures/kinds/spectra.ts';
import { markConvergence } from '../../src-shared/figures/warning.ts';
import type { OpenRun } from '../state/answers.ts';
import { trueSpectrum } from './truth.ts';

export interface Spectra {
  curves: { label: string; spectrum: SpectrumAt }[];
  figure: Figure;
}

/** Each is named by what sets it apart from the others. */
function labelsOf(people: CovariateValues[]): string[] {
  const names = Object.keys(people[0]);
  const differing = names.filter((name) => people.some((one) => one[name] !== people[0][name]));
  const telling = differing.length > 0 ? differing : names;
  return people.map(
    (values) =>
      heldText(Object.fromEntries(telling.map((name) => [name, values[name]]))) || 'Whole study',
  );
}

/** The spectrum at each set of covariates, and one figure of them all. */
export async function spectraFigure(
  { ask, overview, summary }: OpenRun,
  people: CovariateValues[],
  { individual = false, withTruth = false } = {},
): Promise<Spectra> {
  const labels = labelsOf(people);
  const curves = await Promise.all(
    people.map(async (values, index) => {
      const spectrum = await ask({ kind: 'spectrumAt', values, individual });
      const truth = withTruth ? await trueSpectrum(values, spectrum.frequencies) : null;
      return { label: labels[index], spectrum, truth };
    }),
  );
  return { curves, figure: markConvergence(explorerFigure(overview, curves), summary.converged) };
}
