import type { Scale, ScaleOptions } from 'chart.js';
import type { Panel } from '../figure.ts';
import { axisExtent, listsRows, type Direction } from './extent.ts';
import { LINE_HEIGHT, penOf, setText, widest, wrapEvenly, wrapText } from './pen.ts';
import type { Theme } from './theme.ts';
import { axisTicks, type Fits } from './ticks.ts';

type AxisOptions = ScaleOptions<'linear' | 'logarithmic' | 'percent'>;
type Labels = Map<number, string | string[]>;

const scaleTypes = { linear: 'linear', log: 'logarithmic', percent: 'percent' } as const;

/** `thickness` is the least room that the axis takes, to line it up with those of other panels. */
export function axisOptions(
  panel: Panel,
  direction: Direction,
  theme: Theme,
  thickness = 0,
): AxisOptions {
  const axis = panel[direction];
  const [min, max] = axisExtent(panel, direction);
  const font = { family: theme.fontFamily, size: theme.fontSize, lineHeight: LINE_HEIGHT };
  const hairline = theme.lineWidth / 2;
  let labels: Labels = new Map();
  return {
    type: scaleTypes[axis.scale ?? 'linear'],
    min,
    max,
    reverse: direction === 'y' && listsRows(panel),
    border: { color: theme.ink, width: hairline, z: 1 },
    grid: {
      drawOnChartArea: theme.grid !== null,
      color: theme.grid ?? theme.ink,
      lineWidth: hairline,
      tickColor: theme.ink,
      tickLength: theme.fontSize / 3,
    },
    title: { display: axis.label !== '', text: axis.label, color: theme.ink, font, padding: 3 },
    ticks: {
      color: theme.ink,
      font,
      padding: theme.fontSize / 3,
      autoSkip: false,
      maxRotation: axis.categories ? 90 : 0,
      callback: (value) => labels.get(Number(value)),
    },
    afterBuildTicks(scale: Scale): void {
      const pen = penOf(scale);
      pen.save();
      setText(pen, theme);
      labels = axis.categories
        ? categoryLabels(scale, axis.categories, theme)
        : numberLabels(scale, panel, direction, theme);
      scale.ticks = [...labels.keys()].map((value) => ({ value }));
      const { title } = scale.options as AxisOptions;
      if (title) title.text = wrapEvenly(pen, axis.label, lengthOf(scale));
      pen.restore();
    },
    afterFit(scale: Scale): void {
      const across = direction === 'x' ? 'height' : 'width';
      scale[across] = Math.max(scale[across], thickness);
    },
  };
}

function lengthOf(scale: Scale): number {
  return scale.isHorizontal() ? scale.width : scale.height;
}

function numberLabels(scale: Scale, panel: Panel, direction: Direction, theme: Theme): Labels {
  const { scale: kind = 'linear', whole } = panel[direction];
  const fits: Fits = (share, ...texts) =>
    share * lengthOf(scale) >=
    (direction === 'x' ? widest(penOf(scale), texts) + 1.2 * theme.fontSize : 2.2 * theme.fontSize);
  const ticks = axisTicks(kind, [scale.min, scale.max], fits, whole);
  return new Map(ticks.map(({ value, label }) => [value, label]));
}

function categoryLabels(scale: Scale, categories: string[], theme: Theme): Labels {
  const line = theme.fontSize * LINE_HEIGHT;
  const slot = Math.max(lengthOf(scale), line) / categories.length;
  // Numbered levels can be counted off, so some are left out and the rest stay upright.
  const numbered = scale.isHorizontal() && categories.every((text) => /^\d+$/.test(text));
  const needed = numbered
    ? widest(penOf(scale), categories) + theme.fontSize
    : 1.05 * theme.fontSize;
  const stride = Math.ceil(needed / slot);
  const [width, mostLines] = !scale.isHorizontal()
    ? [0.38 * scale.chart.width, Math.min(Math.max(Math.floor(slot / line), 1), 3)]
    : slot > 5 * theme.fontSize
      ? [slot - theme.fontSize, 3]
      : [0.3 * scale.chart.height, 1];
  const shown = [...categories.entries()].filter(([index]) => index % stride === 0);
  return new Map(
    shown.map(([index, text]) => [index, wrapText(penOf(scale), text, width, mostLines)]),
  );
}
