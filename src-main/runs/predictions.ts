import type { ApiParameters, ApiResults } from '../../src-shared/api/contract.ts';
import type { Preparation } from '../../src-worker/services/new-recordings.ts';
import type { ManyRequest, Predictions } from '../../src-worker/services/predict.ts';
import type { SharedFit } from '../../src-worker/storage/stored-fit.ts';
import type { OpenProject } from '../project/open-project.ts';
import { readRun } from '../project/run-store.ts';
import type { Session } from '../session.ts';
import { loadFit } from './load-fit.ts';

export async function predictOne(
  { pool, project }: Session,
  { runId, ...person }: ApiParameters<'predict'>,
): Promise<ApiResults['predict']> {
  return pool.run('predictOne', ...(await asFitted(project, runId)), person);
}

export async function predictMany(
  { pool, project }: Session,
  { runId, ...request }: ManyRequest & { runId: number },
): Promise<Predictions> {
  return pool.run('predictMany', ...(await asFitted(project, runId)), request);
}

/** New recordings are read and cleaned as the run's own were, whatever has changed since. */
async function asFitted(project: OpenProject, runId: number): Promise<[SharedFit, Preparation]> {
  const { shared } = await loadFit(project, runId);
  const { options, cleaning } = await project.view(readRun(project.file, runId).studyView);
  return [shared, { options, cleaning }];
}
