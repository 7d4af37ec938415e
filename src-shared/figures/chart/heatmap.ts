import type { Chart, Plugin } from 'chart.js';
import type { LayerOf } from '../figure.ts';
import { cellEdges, extentOf, shareOf, warps, type Extent } from './extent.ts';
import { withinPlot, type Plot } from './marks.ts';
import {
  fillLines,
  LINE_HEIGHT,
  penOf,
  setText,
  strokeSegments,
  widest,
  wrapEvenly,
  type Segment,
} from './pen.ts';
import { rampColour, type Theme } from './theme.ts';
import { axisTicks, type Tick } from './ticks.ts';

type Heatmap = LayerOf<'heatmap'>;

const SHADES = 128;
/** Each cell runs on under the next, or viewers of vector files show hairlines between them. */
const OVERLAP = 1.5;
/** Where the bar begins and ends and its labels begin, in font sizes from the plot. */
const BAR = { left: 0.7, right: 1.6, labels: 2.1 };

export interface HeatmapPlugin extends Plugin {
  /** The room that the colour bar needs to the right of the plot. */
  barWidth(chart: Chart, plotHeight: number): number;
}

/** Draws a map's cells and its colour bar. */
export function heatmapPlugin(layer: Heatmap, theme: Theme): HeatmapPlugin {
  const scale = layer.scale ?? 'linear';
  const extent = colourExtent(layer);
  const ramp = layer.diverging ? theme.diverging : theme.sequential;
  const shades = Array.from({ length: SHADES + 1 }, (_, shade) => rampColour(ramp, shade / SHADES));
  const em = theme.fontSize;
  let ticks: Tick[] = [];
  let title: string[] = [];
  let titleLeft = 0;
  return {
    id: 'heatmap',
    barWidth(chart, plotHeight): number {
      const pen = penOf(chart);
      setText(pen, theme);
      ticks = axisTicks(scale, extent, (share) => share * plotHeight >= 1.8 * em);
      title = wrapEvenly(pen, layer.label, plotHeight);
      titleLeft =
        (BAR.labels + 0.4) * em +
        widest(
          pen,
          ticks.map(({ label }) => label),
        );
      return titleLeft + title.length * LINE_HEIGHT * em + 2;
    },
    beforeDatasetsDraw(chart): void {
      withinPlot(chart, (plot) =>
        fillCells(plot, layer, (value) => {
          const share = Math.min(Math.max(shareOf(value, extent, scale), 0), 1);
          return shades[Math.round(share * SHADES)];
        }),
      );
    },
    afterDatasetsDraw(chart): void {
      const pen = penOf(chart);
      const { right, top, bottom, height } = chart.chartArea;
      pen.save();
      shades.forEach((shade, index) => {
        const base = bottom - (index / shades.length) * height;
        const thickness = Math.min(height / shades.length + OVERLAP, base - top);
        pen.fillStyle = shade;
        pen.fillRect(
          right + BAR.left * em,
          base - thickness,
          (BAR.right - BAR.left) * em,
          thickness,
        );
      });
      setText(pen, theme);
      const marks = ticks.map(({ value, label }): Segment => {
        const y = bottom - shareOf(value, extent, scale) * height;
        pen.fillText(label, right + BAR.labels * em, y);
        return [right + BAR.right * em, y, right + (BAR.right + 0.3) * em, y];
      });
      strokeSegments(pen, { colour: theme.ink, width: theme.lineWidth / 2 }, marks);
      pen.translate(right + titleLeft, top + height / 2);
      pen.rotate(-Math.PI / 2);
      pen.textAlign = 'center';
      fillLines(pen, theme, title, 0, 0);
      pen.restore();
    },
  };
}

function colourExtent(layer: Heatmap): Extent {
  const scale = layer.scale ?? 'linear';
  const extent = extentOf(layer.limits ?? layer.z.flat(), scale);
  if (!layer.diverging) return extent;
  const { to, from } = warps[scale];
  const reach = Math.max(...extent.map((end) => Math.abs(to(end))));
  return [from(-reach), from(reach)];
}

function fillCells(
  { pen, x, y }: Plot,
  layer: Heatmap,
  shadeOf: (value: number) => string | undefined,
): void {
  const [columns, rows] = [cellEdges(layer.x).map(x), cellEdges(layer.y).map(y)];
  layer.z.forEach((values, row) => {
    const shades = values.map((value) => (value === null ? undefined : shadeOf(value)));
    const step = rows[row + 1] - rows[row];
    const height = step + Math.sign(step) * OVERLAP;
    let start = 0;
    shades.forEach((shade, column) => {
      if (shades[column + 1] === shade && column + 1 < shades.length) return;
      if (shade) {
        pen.fillStyle = shade;
        pen.fillRect(
          columns[start],
          rows[row],
          columns[column + 1] - columns[start] + OVERLAP,
          height,
        );
      }
      start = column + 1;
    });
  });
}
