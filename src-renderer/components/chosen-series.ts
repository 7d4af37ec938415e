import type { OpenRun } from '../state/answers.ts';
import { rememberedFor } from '../state/workspace.svelte.ts';

/** Results and Checks look at the same series. */
export const chosenSeries = (run: OpenRun): { value: string } =>
  rememberedFor(run, 'series', () => run.overview.seriesIds[0]);
