import { z } from 'zod';
import { InputError, type Notice } from '../../../../src-shared/errors.ts';
import {
  cleaningFlags,
  excludeFlag,
  readCleaning,
  readExclusions,
} from '../../../../src-shared/settings/flags/cleaning-flags.ts';
import { flag, readFlags, type GivenFlags } from '../../../../src-shared/settings/flags/flag.ts';
import { importFlags } from '../../../../src-shared/settings/flags/import-flags.ts';
import { modelFlags } from '../../../../src-shared/settings/flags/model-flags.ts';
import { text } from '../../../../src-shared/settings/flags/values.ts';
import { importOptionsSchema } from '../../../../src-shared/settings/import.ts';
import { modelSettingsSchema, type ModelSettings } from '../../../../src-shared/settings/model.ts';
import { presets } from '../../../../src-shared/settings/presets.ts';
import { listed, whole } from '../../../../src-shared/words.ts';
import type { CliCommand } from '../command.ts';
import { followRun } from '../follow-run.ts';
import { tell, tellNotices } from '../terminal.ts';
import { jsonFlag, threadsFlag, withApp } from '../with-app.ts';

const ownFlags = [
  flag(
    'project',
    text('FILE.grove'),
    'The project to create. One that exists gains a run and keeps its others.',
    'path',
  ),
  flag('name', text('TEXT'), 'A name for the run.'),
];
const ownSchema = z.object({ path: z.string().min(1), name: z.string().max(120).optional() });

export const fit: CliCommand = {
  flags: {
    Run: [...ownFlags, threadsFlag, jsonFlag],
    Import: importFlags,
    Cleaning: [...cleaningFlags, excludeFlag],
    Model: modelFlags,
  },
  notes: 'Ctrl-C pauses the run, and `resume` goes on with it.',
  async run(given) {
    const options = readFlags(importFlags, given, importOptionsSchema);
    if (options.series.length === 0) {
      throw new InputError('--series PATH is needed. Give the file, folder or zip of recordings.');
    }
    const request = {
      ...readFlags(ownFlags, given, ownSchema),
      options,
      cleaning: readCleaning(given, presets[options.preset].cleaning),
      exclusions: readExclusions(given),
      settings: readFlags(modelFlags, given, modelSettingsSchema),
    };
    await withApp(given, async (app) => {
      const { path } = request;
      const { run, study, notices: found } = await app.batch.fit(request);
      const notices = [...idleFlags(given, request.settings), ...found];
      tellNotices(notices);
      if (study.outcomes.some(({ flags }) => flags.length > 0))
        tell('Note: `inspect --cleaned` tells what cleaning did to each recording.');
      if (run.id > 1)
        tell(`Note: ${path} exists. “${run.name}” is added, and its other runs are kept.`);
      const covariates = listed(study.covariates.map(({ name }) => name)) || 'no covariates';
      tell(`Fitting ${whole(run.seriesCount)} series on ${covariates}.`);
      await followRun(app, given, { path, runId: run.id, notices });
    });
  },
};

function idleFlags(given: GivenFlags, { model }: ModelSettings): Notice[] {
  return modelFlags
    .filter(({ name, only }) => given.has(name) && only !== undefined && only !== model)
    .map(({ name }) => ({
      severity: 'warning',
      message: `--${name} has no effect on the ${model} model.`,
    }));
}
