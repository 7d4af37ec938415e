import type { CrossValidation } from '../answers/checks.ts';
import type { RunSummary, StudyView } from '../api/project.ts';

/** What a report tells beyond a run's answers. */
export interface RunRecord {
  projectName: string;
  run: RunSummary;
  /** As it was when the run began. */
  study: StudyView;
  crossValidation: CrossValidation | null;
}
