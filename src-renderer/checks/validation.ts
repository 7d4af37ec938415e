import type { CrossValidation } from '../../src-shared/answers/checks.ts';
import type { RunSummary } from '../../src-shared/api/project.ts';
import { RecentValues } from '../../src-shared/recent-values.ts';
import { call } from '../host/host.ts';
import { runKey } from '../state/answers.ts';
import { refreshProject } from '../state/project-actions.ts';

const begun = new RecentValues<Promise<CrossValidation>>(50);

/** Leaving the screen and coming back joins the work that is under way. */
export const validationOf = (run: RunSummary): Promise<CrossValidation> =>
  begun.get(runKey(run), async () => {
    const validation = await call('crossValidate', { runId: run.id });
    if (!run.crossValidated) await refreshProject();
    return validation;
  });
