import type { Figure, Layer } from '../figure.ts';
import { covariateNamed, given, requireCovariates, type Source } from './choose.ts';
import { percentRows, sideBySide } from './forest.ts';

const MOST_COVARIATES = 25;

export async function buildInclusion(source: Source): Promise<Figure> {
  const { request, ask, overview } = source;
  requireCovariates(source);
  const named = given(request.covariates)?.map((name) => covariateNamed(overview, name).name);
  const all = (await ask({ kind: 'importance' })).covariates;
  const rows = named
    ? all.filter(({ name }) => named.includes(name))
    : all.slice(0, MOST_COVARIATES);
  const y = { label: '', categories: rows.map(({ name }) => name) };
  const marks = (label: string, colour: number | 'muted', x: number[]): Layer => ({
    kind: 'points',
    label,
    colour,
    x,
    y: rows.map((_, row) => row + sideBySide(colour === 'muted' ? 0 : 1, 2)),
  });
  const part =
    !named && rows.length < all.length ? `: the ${rows.length} largest of ${all.length}` : '';
  return {
    title: `Covariate importance${part}`,
    caption:
      'Covariates are ranked by how far they typically move the spectrum, with 95% intervals. A size is never below zero, so judge by the contrasts whether an effect is clear. Inclusion tells something only where it differs from its value before the data, which is 1 for a covariate that is always in the model.',
    panels: [
      {
        title: 'Size of effect',
        x: { label: 'Typical change in density (%)', min: 0 },
        y,
        layers: [
          percentRows(rows.map(({ effectSize }, position) => ({ ...effectSize, position }))),
        ],
      },
      {
        title: 'Inclusion',
        x: { label: 'Inclusion probability', min: -0.03, max: 1.03 },
        y,
        layers: [
          marks(
            'Before the data',
            'muted',
            rows.map((row) => row.priorInclusion),
          ),
          marks(
            'Given the data',
            0,
            rows.map((row) => row.inclusion),
          ),
        ],
      },
    ],
  };
}
