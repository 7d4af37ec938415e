import type { ProjectView } from '../../src-shared/api/project.ts';
import { changeProject } from './project-actions.ts';

/** A part of the project that shows each edit at once, and saves it in the background. */
export class Draft<Value> {
  #unsaved = $state.raw<Value | null>(null);
  readonly #saved: () => Value;
  readonly #save: (value: Value) => Promise<ProjectView>;

  constructor(saved: () => Value, save: (value: Value) => Promise<ProjectView>) {
    this.#saved = saved;
    this.#save = save;
  }

  get value(): Value {
    return this.#unsaved ?? this.#saved();
  }

  get saving(): boolean {
    return this.#unsaved !== null;
  }

  /** An edit that is overtaken while it waits is skipped. One that is refused is taken back. */
  async edit(change: Partial<Value>): Promise<void> {
    const value = { ...this.value, ...change };
    this.#unsaved = value;
    await changeProject(async () => (this.#unsaved === value ? this.#save(value) : undefined));
    if (this.#unsaved === value) this.#unsaved = null;
  }
}
