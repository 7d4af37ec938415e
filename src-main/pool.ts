import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Piscina } from 'piscina';
import { DamagedError } from '../src-shared/api/damaged.ts';
import { InputError } from '../src-shared/errors.ts';
import type { TaskName, TaskOutcome, Tasks } from '../src-worker/tasks.ts';

type RunTask = <Name extends TaskName>(
  name: Name,
  ...parameters: Parameters<Tasks[Name]>
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

export interface Pool {
  /** How many long tasks to keep going at once. One more thread is spare, for the short ones. */
  threads: number;
  run: RunTask;
  /** On a thread kept for what the user is dragging, which therefore never waits behind a chain. */
  runAtOnce: RunTask;
  /** Aborting ends the thread that is running the task. */
  until(signal: AbortSignal): { run: RunTask };
  close(): Promise<void>;
}

/** A thread died, twice over, before it could answer. */
export class WorkerDiedError extends Error {
  override name = 'WorkerDiedError';

  constructor(cause: unknown) {
    super(
      'A background calculation stopped unexpectedly, perhaps for lack of memory. Close other programs or use fewer threads, then try again.',
      { cause },
    );
  }
}

/** In the installed app, threads load their code from outside Electron's archive. */
const tasksFile = fileURLToPath(
  new URL(`../src-worker/tasks${extname(import.meta.url)}`, import.meta.url),
).replace(/\.asar(?=[\\/])/, '.asar.unpacked');
/** An idle thread is ended after this long, which gives its memory back. */
const IDLE_MS = { shared: 20_000, reserved: 600_000 };

export function createPool(threads = availableParallelism(), filename = tasksFile): Pool {
  let closed = false;
  const lane = (maxThreads: number, idleTimeout: number): Piscina =>
    new Piscina({
      filename,
      minThreads: 0,
      maxThreads,
      idleTimeout,
      stricterFIFO: true,
      recordTiming: false,
      // Left alone, V8 lets each thread's short-lived garbage grow with the machine's memory.
      resourceLimits: { maxYoungGenerationSizeMb: 16 },
      // A thread that dies while idle has lost no work, and is replaced when one is needed.
    }).on('error', () => undefined);
  const shared = lane(threads + 1, IDLE_MS.shared);
  const reserved = lane(1, IDLE_MS.reserved);

  const runner =
    (workers: Piscina, signal?: AbortSignal): RunTask =>
    async (name, ...parameters) => {
      const attempt = async (triesLeft: number): Promise<TaskOutcome> => {
        if (closed) throw new InputError('Spectral Grove is closing.');
        try {
          return (await workers.run({ name, parameters }, { signal })) as TaskOutcome;
        } catch (error) {
          signal?.throwIfAborted();
          if (error instanceof DOMException) throw error;
          // Tasks change nothing, so one whose thread died can simply be run again.
          if (triesLeft > 0) return attempt(triesLeft - 1);
          throw new WorkerDiedError(error);
        }
      };
      return valueOf(await attempt(1)) as never;
    };

  return {
    threads,
    run: runner(shared),
    runAtOnce: runner(reserved),
    until: (signal) => ({ run: runner(shared, signal) }),
    async close() {
      closed = true;
      await Promise.all([shared.destroy(), reserved.destroy()]);
    },
  };
}

function valueOf(outcome: TaskOutcome): unknown {
  if ('value' in outcome) return outcome.value;
  const { kind, ...details } = outcome.error;
  throw Object.assign(
    new { damaged: DamagedError, input: InputError, other: Error }[kind](),
    details,
  );
}
