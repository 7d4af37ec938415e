import { z } from 'zod';
import { DamagedError } from '../../src-shared/api/damaged.ts';

/** A project may come from anyone, so nothing is taken from it unchecked. */
export function checked<Value>(schema: z.ZodType<Value>, row: unknown, what: string): Value {
  const result = schema.safeParse(row);
  if (!result.success) throw new DamagedError(`${what} cannot be read`, { cause: result.error });
  return result.data;
}

/** A text column that holds JSON. */
export function json<Value>(schema: z.ZodType<Value>): z.ZodType<Value> {
  return z.preprocess((text) => {
    try {
      return JSON.parse(text as string) as unknown;
    } catch {
      return undefined;
    }
  }, schema);
}
