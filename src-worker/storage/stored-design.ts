import type { Design } from '../../src-shared/design.ts';
import { RecentValues } from '../../src-shared/recent-values.ts';
import { unpack } from './parcel.ts';
import { designSchema } from './schemas.ts';
import type { SharedParcel } from './shared-parcel.ts';

const designs = new RecentValues<Design>(2);

/** Checked once in each thread, however many tasks use it. */
export function openDesign({ id, bytes }: SharedParcel): Design {
  return designs.get(id, () => unpack(bytes, designSchema));
}
