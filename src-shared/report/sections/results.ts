import { heldText } from '../../figures/kinds/spectra.ts';
import { pairText, windowTime } from '../../figures/kinds/axes.ts';
import type { FigureKind } from '../../figures/request.ts';
import {
  heading,
  list,
  note,
  paragraph,
  subheading,
  table,
  type ReportBlock,
} from '../document.ts';
import { changeText, findingsByCovariate, findingsCaveat, percentContrasts } from '../findings.ts';
import { formatFixed, formatNumber } from '../numbers.ts';
import { listOf } from '../words.ts';
import type { ReportSource } from './source.ts';

const MOST_UNCLEAR_TOLD = 6;

export async function findingsSection({
  run,
  study,
  ask,
  overview,
  diagnostics,
  figure,
}: ReportSource): Promise<ReportBlock[]> {
  if (overview.covariates.length === 0) {
    return [
      heading('Findings'),
      paragraph('This study has no covariates, so there are no associations to report.'),
    ];
  }
  const [contrasts, importance] = await Promise.all([
    ask({ kind: 'contrasts' }),
    ask({ kind: 'importance' }),
  ]);
  const all = findingsByCovariate(overview, contrasts, importance);
  const told = all.slice(0, all.filter(({ clear }) => clear).length + MOST_UNCLEAR_TOLD);
  const untold = all.slice(told.length).map(({ covariate }) => covariate);
  const { explained } = importance;
  const linked = [...new Set(study.correlations.flatMap(({ first, second }) => [first, second]))];
  const percent = (share: number): string => formatFixed(100 * share, 0);

  const rows = percentContrasts(overview, contrasts).map(({ contrast, quantity }) => [
    contrast.covariate,
    ...pairText(contrast.from, contrast.to),
    quantity.label,
    changeText(contrast),
  ]);
  return [
    heading(diagnostics.converged ? 'Findings' : 'Findings (the run has not converged)'),
    ...told.flatMap(({ covariate, sentences }) => [subheading(covariate), ...list(sentences)]),
    ...(untold.length > 0
      ? [paragraph(`No clear difference goes with ${listOf(untold, 'disjunction')}.`)]
      : []),
    ...(explained
      ? [
          paragraph(
            `Together the covariates account for ${percent(explained.mean)}% of the differences between spectra (95% interval ${percent(explained.lower)} to ${percent(explained.upper)}%).`,
          ),
        ]
      : []),
    ...(linked.length > 0
      ? [
          paragraph(
            `Some covariates are strongly correlated (${linked.join(', ')}; see “Data”). One association can be shared out among them, so that each alone looks smaller or unclear.`,
          ),
        ]
      : []),
    note(findingsCaveat(run.settings, overview)),
    await figure({ kind: 'contrasts' }),
    ...table(
      `Contrasts.${provisional(diagnostics.converged)}`,
      ['Covariate', 'From', 'To', 'Quantity', 'Change (95% interval)'],
      rows,
    ),
  ];
}

const provisional = (converged: boolean): string =>
  converged ? '' : ' The run has not converged.';

export async function spectraSection({
  ask,
  overview,
  diagnostics,
  figure,
}: ReportSource): Promise<ReportBlock[]> {
  const kinds: FigureKind[] = ['spectra', 'subject'];
  if (overview.covariates.length > 0) kinds.push('effects', 'heatmap', 'inclusion');
  if (windowTime(overview)) kinds.push('time-frequency');
  const values = Object.fromEntries(
    overview.covariates.map(({ name, typical }) => [name, typical]),
  );
  const typical = await ask({ kind: 'spectrumAt', values });
  const rows = overview.quantities
    .filter(({ logarithmic }) => logarithmic)
    .map(({ name, label, unit }) => {
      const { mean, lower, upper } = typical.quantities[name];
      const [middle, low, high] = [mean, lower, upper].map((log) => formatNumber(Math.exp(log)));
      return [unit ? `${label} (${unit})` : label, middle, `${low} to ${high}`];
    });
  const held = heldText(values);
  const caption = `Power${held && ` at typical covariates (${held})`}.${provisional(diagnostics.converged)}`;
  return [
    heading('Spectra and effects'),
    ...table(caption, ['Quantity', 'Estimate', '95% interval'], rows),
    ...(await Promise.all(kinds.map((kind) => figure({ kind })))),
  ];
}
