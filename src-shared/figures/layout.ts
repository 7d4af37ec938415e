import { listsRows } from './chart/extent.ts';
import { keyedLayers } from './chart/legend.ts';
import { LINE_HEIGHT } from './chart/pen.ts';
import type { Theme } from './chart/theme.ts';
import type { Figure, Panel } from './figure.ts';

/** In font sizes: about what the x axis and a one-line header take. */
const FRAME = 5.5;

/** How many panels to set side by side, given room for `most`. */
export function panelColumns({ panels, columns }: Figure, most: number): number {
  const wanted = columns ?? (panels.length === 4 ? 2 : panels.length);
  if (wanted <= most) return Math.min(wanted, panels.length);
  // Panels that belong in one row stay in rows of their own.
  return columns ? ([3, 2].find((count) => count <= most && columns % count === 0) ?? 1) : most;
}

/** The least height at which the rows of a forest plot stay apart; 0 for other panels. */
export function rowsHeight(panel: Panel, theme: Theme, tight = false): number {
  const rows = panel.y.categories?.length ?? 0;
  const sideBySide = panel.layers.filter(({ kind }) => kind === 'intervals').length;
  const row = Math.max(
    rows <= 12 && !tight ? 2.6 : LINE_HEIGHT,
    (tight ? 0.5 : 0.8) * sideBySide + 0.4,
  );
  return rows === 0 ? 0 : (rows * row + FRAME + LINE_HEIGHT) * theme.fontSize;
}

/** A height that suits a panel of this width, in the same pixels. */
export function panelHeight(panel: Panel, theme: Theme, width: number): number {
  const em = theme.fontSize;
  const legend = keyedLayers(panel).reduce(
    (sum, { label }) => sum + (0.55 * label.length + 4) * em,
    0,
  );
  const legendHeight = Math.ceil(legend / Math.max(width, 10 * em)) * LINE_HEIGHT * em;

  const plot = listsRows(panel) ? 7 * em : Math.min(Math.max(0.5 * width, 13 * em), 25 * em);
  return Math.round(Math.max(plot + FRAME * em, rowsHeight(panel, theme)) + legendHeight);
}
