import type { Checks } from '../../../src-shared/answers/checks.ts';
import type { Design } from '../../../src-shared/design.ts';
import { formatNumber } from '../../../src-shared/report/numbers.ts';
import { counted, percent, quotedList } from '../../../src-shared/words.ts';
import type { Fit } from '../fit.ts';
import { replicatedStudy } from './replicated-study.ts';
import { residualsOf } from './residuals.ts';
import { meanByFrequency, normalQuantiles, scatterOf, seriesMisfits } from './statistics.ts';
import { unusualSeries } from './unusual.ts';

type Finding = Checks['findings'][number];

/** A large study can detect departures too small to matter. These are in normal scores. */
const NEGLIGIBLE = { mean: 0.15, variance: 0.1 };
const MOST_NAMED = 5;

export function checks(fit: Fit): Checks {
  const { design, settings } = fit;
  const residuals = residualsOf(fit);
  const means = meanByFrequency(design, residuals);
  const byFrequency = {
    ...means,
    limit: means.limit.map((limit) => Math.max(limit, NEGLIGIBLE.mean)),
  };
  const series = seriesMisfits(design, residuals);
  const unusual = unusualSeries(fit);
  const cure =
    settings.model === 'hierarchical'
      ? 'Look for artefacts or narrow peaks in the recordings, or raise the basis size.'
      : 'People may differ beyond their covariates: use the hierarchical model.';
  return {
    findings: [
      shapeFinding(design, byFrequency),
      scatterFinding(scatterOf(design, residuals), cure),
      seriesFinding(series, cure),
      ...(unusual ? [unusualFinding(unusual)] : []),
    ],
    study: replicatedStudy(fit),
    quantiles: normalQuantiles(residuals),
    byFrequency,
    series,
  };
}

function shapeFinding(design: Design, byFrequency: Checks['byFrequency']): Finding {
  const { frequencies, mean, limit } = byFrequency;
  const excess = mean.map((score, bin) => Math.abs(score) / limit[bin]);
  const worst = excess.indexOf(Math.max(...excess));
  const passed = excess[worst] <= 1;
  const place = `${formatNumber(frequencies[worst])} ${design.axis.frequencyUnit}`;
  const message = passed
    ? 'The fitted spectra follow the recordings at every frequency.'
    : `Near ${place} the recordings have ${mean[worst] > 0 ? 'more' : 'less'} power than the fitted spectra. The ${counted(design.basisSize, 'cosine')} may be too few to draw a peak or a dip there: raise the basis size, or narrow the frequency range.`;
  return { name: 'Shape of the spectra', passed, message };
}

function scatterFinding(
  { variance, limit }: { variance: number; limit: number },
  cure: string,
): Finding {
  const passed = Math.abs(variance - 1) <= Math.max(limit, NEGLIGIBLE.variance);
  const amount = percent(Math.abs(Math.sqrt(variance) - 1));
  const fault =
    variance > 1
      ? `The recordings scatter ${amount} more around their spectra than the model expects, so intervals may be too narrow. ${cure}`
      : `The recordings scatter ${amount} less around their spectra than the model expects. A single spike or step in a recording has this effect: look for artefacts.`;
  const message = passed
    ? 'The recordings scatter around their spectra as much as the model expects.'
    : fault;
  return { name: 'Scatter', passed, message };
}

function seriesFinding(series: Checks['series'], cure: string): Finding {
  const flagged = series.filter((one) => one.flagged).sort((a, b) => b.misfit - a.misfit);
  const names = quotedList(
    flagged.map(({ id }) => id),
    MOST_NAMED,
  );
  const message =
    flagged.length === 0
      ? 'No recording fits worse than chance allows.'
      : `${counted(flagged.length, 'recording fits', 'recordings fit')} badly, out of ${series.length}: ${names}. ${cure}`;
  return { name: 'Each recording’s fit', passed: flagged.length === 0, message };
}

function unusualFinding(ids: string[]): Finding {
  const message =
    ids.length === 0
      ? 'No recording’s power is far from that of people with the same covariates.'
      : `${counted(ids.length, 'recording has', 'recordings have')} far more or less power than people with the same covariates: ${quotedList(ids, MOST_NAMED)}. Check the unit and the covariates, and look for artefacts.`;
  return { name: 'Unusual recordings', passed: ids.length === 0, message };
}
