import { z } from 'zod';

export const exportOptionsSchema = z.object({
  format: z.enum(['svg', 'pdf', 'png', 'tiff']).default('pdf'),
  size: z.enum(['one-column', 'two-column', 'slide']).default('two-column'),
  dpi: z.number().int().min(72).max(1200).default(600),
  greyscale: z.boolean().default(false),
});

export type ExportOptions = z.infer<typeof exportOptionsSchema>;
