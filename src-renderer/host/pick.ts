import type { PickKind } from '../../src-shared/api/bridge.ts';
import { attempt, whileBusy } from '../state/messages.svelte.ts';
import { bridge } from './host.ts';

/** Empty if the user backs out, or if the files cannot be had, which is then said. */
export async function pickFiles(kind: PickKind): Promise<string[]> {
  return (await attempt(() => whileBusy('Waiting for the files…', bridge.pick(kind)))) ?? [];
}
