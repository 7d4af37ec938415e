import type { Stretch } from '../../src-worker/services/advance-stretch.ts';
import { storeStretch, thinTraces } from '../project/chain-store.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { updateRun, type RunFields, type StoredRun } from '../project/run-store.ts';
import { SLICE_BYTES } from '../project/slices.ts';
import { traceStride } from './schedule.ts';

const MOST_STORED_POINTS = 1000;
/** About the most work that a crash can cost. Committing every stretch would hold the chains up. */
const COMMIT_EVERY_MS = 1000;

/** Writes a run to its project as it goes, and keeps its clocks. */
export class RunRecorder {
  run: StoredRun;
  sampling = false;
  private readonly file: ProjectFile;
  private unsaved: Stretch[] = [];
  private savedAt = performance.now();
  private tickedAt = performance.now();

  constructor(file: ProjectFile, run: StoredRun) {
    this.file = file;
    this.run = run;
  }

  add(stretch: Stretch): void {
    const stride = traceStride(this.run.target, MOST_STORED_POINTS);
    const trace = stretch.trace.filter(({ iteration }) => iteration % stride === 0);
    this.unsaved.push({ ...stretch, trace });
  }

  saveIfDue(): void {
    const bytes = this.unsaved
      .flatMap(({ draws }) => draws)
      .reduce((sum, { forest, effects }) => sum + forest.length + (effects?.length ?? 0), 0);
    const overdue = performance.now() - this.savedAt >= COMMIT_EVERY_MS;
    if (this.unsaved.length > 0 && (overdue || bytes >= SLICE_BYTES)) this.save();
  }

  /** Says whether the time from now on is spent sampling. */
  setSampling(sampling: boolean): void {
    this.tick();
    this.sampling = sampling;
  }

  /** Commits the waiting stretches, the clocks and these changes together. */
  save(changes: RunFields = {}): void {
    const { file } = this;
    const { id, seconds, samplingSeconds, target } = { ...this.tick(), ...changes };
    file.write(() => {
      for (const stretch of this.unsaved) storeStretch(file, id, stretch);
      updateRun(file, id, { ...changes, seconds, samplingSeconds });
      if (changes.target) thinTraces(file, id, traceStride(target, MOST_STORED_POINTS));
    });
    this.unsaved = [];
    this.savedAt = performance.now();
    this.run = { ...this.run, ...changes };
  }

  private tick(): StoredRun {
    const elapsed = (performance.now() - this.tickedAt) / 1000;
    this.tickedAt += elapsed * 1000;
    this.run = {
      ...this.run,
      seconds: this.run.seconds + elapsed,
      samplingSeconds: this.run.samplingSeconds + (this.sampling ? elapsed : 0),
    };
    return this.run;
  }
}
