import { createHash } from 'node:crypto';
import type { z } from 'zod';
import { pack } from './parcel.ts';

/** Bytes in memory that every thread sees, so that handing them to a task copies nothing. */
export interface SharedParcel {
  /** Equal ids mean equal bytes. */
  id: string;
  bytes: Uint8Array;
}

/** The schema puts keys in one order, and stops us saving what we would later refuse to read. */
export function share<Value>(value: Value, schema: z.ZodType<Value>): SharedParcel {
  const bytes = pack(schema.parse(value), 'shared');
  return { id: createHash('sha256').update(bytes).digest('hex'), bytes };
}
