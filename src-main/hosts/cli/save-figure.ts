import { z } from 'zod';
import { editFigure } from '../../../src-shared/figures/edit.ts';
import { exportOptionsSchema, formatOfPath } from '../../../src-shared/figures/export-options.ts';
import type { Figure } from '../../../src-shared/figures/figure.ts';
import { flag, readFlags, type GivenFlags } from '../../../src-shared/settings/flags/flag.ts';
import { choice, number, onOff, range, text } from '../../../src-shared/settings/flags/values.ts';
import type { App } from '../../app.ts';
import { save } from './save.ts';

const usual = exportOptionsSchema.parse({});
const sizes = exportOptionsSchema.shape.size.unwrap().options;

export const styleFlags = [
  flag('size', choice(sizes), `The page. Default: ${usual.size}.`),
  flag('dpi', number(), `The resolution of a PNG or TIFF. Default: ${usual.dpi}.`),
  flag('greyscale', onOff, 'Draws without colour.'),
  flag('title', text('TEXT'), 'Replaces the title; "" removes it.'),
  flag('x-label', text('TEXT'), 'Replaces the label of each x axis.', 'xLabel'),
  flag('y-label', text('TEXT'), 'Replaces the label of each y axis.', 'yLabel'),
  flag('x-range', range, 'The ends of each x axis.', 'x'),
  flag('y-range', range, 'The ends of each y axis.', 'y'),
];

const words = z.string().optional();
const ends = z.object({ low: z.number(), high: z.number() }).optional();
const styleSchema = exportOptionsSchema.extend({
  title: words,
  xLabel: words,
  yLabel: words,
  x: ends,
  y: ends,
});

/** Checks the flags and the file's ending at once, before any work is spent on the figure. */
export function figureSaver(
  given: GivenFlags,
  path: string,
  inputs: string[] = [],
): (app: App, figure: Figure) => Promise<void> {
  const { title, xLabel, yLabel, x, y, ...page } = readFlags(styleFlags, given, styleSchema);
  const all = { xLabel, yLabel, xMin: x?.low, xMax: x?.high, yMin: y?.low, yMax: y?.high };
  const format = /\.(csv|xlsx)$/i.test(path) ? null : formatOfPath(path);
  return (app, drawn) => {
    const figure = editFigure(drawn, { title, all });
    const write = (): Promise<null> =>
      format
        ? app.api.exportFigure({ figure, options: { ...page, format }, path })
        : app.api.exportFigureData({ figure, path });
    return save(app, path, write, inputs);
  };
}
