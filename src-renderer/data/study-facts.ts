import type { StudyView } from '../../src-shared/api/project.ts';
import { whole } from '../../src-shared/words.ts';

export function studyFacts(study: StudyView): { label: string; value: string }[] {
  const kept = study.outcomes.filter(({ excluded }) => excluded === null);
  const counts = {
    'Recordings in use': kept.length,
    ...(study.seriesCount !== kept.length && { Windows: study.seriesCount }),
    'Need a look': kept.filter(({ flags }) => flags.length > 0).length,
    'Left out': study.outcomes.length - kept.length,
    Covariates: study.covariates.length,
  };
  return Object.entries(counts).map(([label, count]) => ({ label, value: whole(count) }));
}
