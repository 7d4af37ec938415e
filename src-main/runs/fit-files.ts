import { basename, extname, resolve } from 'node:path';
import type { Exclusion, RunSummary, StudyView } from '../../src-shared/api/project.ts';
import type { Notice } from '../../src-shared/errors.ts';
import type { CleaningSettings } from '../../src-shared/settings/cleaning.ts';
import type { ImportOptions } from '../../src-shared/settings/import.ts';
import type { ModelSettings } from '../../src-shared/settings/model.ts';
import { presets } from '../../src-shared/settings/presets.ts';
import { resolveSettings } from '../../src-shared/settings/resolve.ts';
import { checkCanCreate, isFree } from '../project/create-file.ts';
import type { OpenProject } from '../project/open-project.ts';
import { createWith, openWith } from '../project/project-service.ts';
import { tidy } from '../project/tidy.ts';
import type { Session } from '../session.ts';
import { checkIdle, driveRun, planRun, storeRun } from './run-service.ts';

export interface FitRequest {
  path: string;
  options: ImportOptions;
  /** The preset's, unless given. */
  cleaning?: CleaningSettings;
  exclusions?: Exclusion[];
  settings: ModelSettings;
  name?: string;
}

export interface FitStart {
  run: RunSummary;
  study: StudyView;
  /** From reading, cleaning and the design. */
  notices: Notice[];
}

/** From files to a begun run. Nothing is written until all the input has proved good. */
export async function fitFiles(session: Session, request: FitRequest): Promise<FitStart> {
  const startedAt = performance.now();
  const { options, settings, name, exclusions = [] } = request;
  const path = resolve(request.path);
  resolveSettings(settings);
  const isNew = isFree(path);
  if (isNew) checkCanCreate(path);
  else await openWith(session, path, false, checkReady);

  const raw = await session.pool.run('readStudy', options);
  const cleaning = request.cleaning ?? presets[options.preset].cleaning;
  const plan = await planRun(session, { ...raw, cleaning, exclusions }, settings);
  const store = (project: OpenProject): Promise<number> =>
    storeRun(project, plan, { name, startedAt });
  const runId = isNew
    ? await createWith(session, path, basename(path, extname(path)), store)
    : await store(session.project).finally(() => tidy(session.project.file, session.log));

  const all = [...plan.view.report.notices, ...plan.view.notices, ...plan.summary.notices];
  const notices = [...new Map(all.map((notice) => [notice.message, notice])).values()];
  return { run: driveRun(session, runId), study: plan.view, notices };
}

function checkReady(project: OpenProject): void {
  project.file.checkWritable();
  checkIdle(project);
}
