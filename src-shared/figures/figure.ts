import { z } from 'zod';

/** Null leaves a gap. */
const values = z.array(z.number().nullable());
const numbers = z.array(z.number());

const axisSchema = z.object({
  /** With its unit. */
  label: z.string(),
  scale: z.enum(['linear', 'log']).optional(),
  min: z.number().optional(),
  max: z.number().optional(),
  /** Labels for the positions 0, 1, 2, … */
  categories: z.array(z.string()).optional(),
});

const mark = {
  /** Shown in the legend and heads the layer's numbers in a CSV. */
  label: z.string().optional(),
  /** An index into the palette, or a neutral tone. */
  colour: z.union([z.number().int().min(0), z.enum(['ink', 'muted'])]).optional(),
};
const xy = { ...mark, x: numbers, y: values };

const layerSchema = z.discriminatedUnion('kind', [
  z.object({
    ...xy,
    kind: z.literal('line'),
    lower: values.optional(),
    upper: values.optional(),
    dashed: z.boolean().optional(),
    thin: z.boolean().optional(),
  }),
  z.object({ ...xy, kind: z.literal('points') }),
  z.object({ ...xy, kind: z.literal('bars') }),
  z.object({
    ...mark,
    kind: z.literal('intervals'),
    /** Horizontal draws a forest plot, with `position` on the y axis. */
    horizontal: z.boolean(),
    position: numbers,
    mean: values,
    lower: values,
    upper: values,
  }),
  z.object({ ...mark, kind: z.literal('rug'), x: numbers }),
  z.object({ ...mark, kind: z.literal('rule'), axis: z.enum(['x', 'y']), at: z.number() }),
  z.object({
    kind: z.literal('heatmap'),
    /** Heads the colour bar. */
    label: z.string(),
    x: numbers,
    y: numbers,
    /** A row for each y. */
    z: z.array(values),
    /** Colours part at zero. */
    diverging: z.boolean(),
  }),
]);

const panelSchema = z.object({
  title: z.string().optional(),
  x: axisSchema,
  y: axisSchema,
  layers: z.array(layerSchema),
});

/** A plot as plain data. The screen and every export draw from this alone. */
export const figureSchema = z.object({
  title: z.string(),
  /** A caution that must travel with the figure, such as that the run did not converge. */
  warning: z.string().optional(),
  panels: z.array(panelSchema).min(1),
});

export type Figure = z.infer<typeof figureSchema>;
export type Panel = z.infer<typeof panelSchema>;
export type Layer = z.infer<typeof layerSchema>;
export type FigureAxis = z.infer<typeof axisSchema>;
