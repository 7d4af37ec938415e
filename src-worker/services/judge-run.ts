import { diagnose } from '../posterior/convergence.ts';
import type { SharedParcel } from '../storage/shared-parcel.ts';
import { openDesign } from '../storage/stored-design.ts';
import { unpackMonitors, type RunExtent } from '../storage/stored-draws.ts';

export function hasConverged(design: SharedParcel, run: RunExtent, monitors: Uint8Array): boolean {
  const rows = unpackMonitors(monitors, run);
  return diagnose(
    openDesign(design),
    run.settings,
    rows.map(({ chain }) => chain),
    rows.map(({ values }) => values),
  ).converged;
}
