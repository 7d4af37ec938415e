import { fitCommand } from '../../settings/command.ts';
import { fieldInfo } from '../../settings/field.ts';
import { modelSettingsSchema, type ModelSettings } from '../../settings/model.ts';
import { heading, paragraph, table, type ReportBlock } from '../document.ts';
import { rangeText } from './methods.ts';
import type { ReportSource } from './source.ts';

/** Each setting that the run's model reads, with what an automatic one came to. */
function settingRows({ run, overview }: ReportSource): string[][] {
  const { range, bands, basisSize, taper } = overview;
  const used: Record<keyof ModelSettings, string | number> = {
    ...run.settings,
    range: `${rangeText(range)} ${overview.axis.frequencyUnit}`,
    bands: bands.map((band) => `${band.name} ${rangeText(band)}`).join(', ') || 'none',
    basis: basisSize,
    taper,
    iterations: run.iterations,
  };
  return Object.entries(modelSettingsSchema.shape).flatMap(([name, schema]) => {
    const info = fieldInfo.get(schema);
    if (!info || (info.only ?? run.settings.model) !== run.settings.model) return [];
    return [[info.label, String(used[name as keyof ModelSettings])]];
  });
}

export function reproductionSection(source: ReportSource): ReportBlock[] {
  const { run, study } = source;
  const made = `This run was made by Spectral Grove ${run.appVersion} with seed ${run.settings.seed}.`;
  const how: ReportBlock[] = study.example
    ? [
        paragraph(
          `${made} To repeat it, open the simulated example “${study.example}” and run it with the settings below.`,
        ),
      ]
    : [
        paragraph(
          `${made} With that version and the files whose checksums are in the appendix, this command gives the same results:`,
        ),
        {
          kind: 'code',
          text: fitCommand({ ...study, settings: run.settings, project: 'reproduced.grove' }),
        },
      ];
  return [
    heading('Reproducing this run'),
    ...how,
    ...table('Model settings.', ['Setting', 'Value'], settingRows(source)),
  ];
}
