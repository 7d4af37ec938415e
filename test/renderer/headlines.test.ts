import { expect, test } from 'vitest';
import { headlines } from '../../src-renderer/results/headlines.ts';

const quantities = [
  { name: 'log_total', label: 'Total power', logarithmic: true },
  { name: 'log_HF', label: 'HF power', logarithmic: true },
];

const contrast = (covariate, to, quantity, mean) => ({
  covariate,
  from: 'a',
  to,
  quantity,
  mean,
  lower: mean - 0.2,
  upper: mean + 0.2,
});

const headlinesOf = (contrasts) => headlines({ quantities }, contrasts, { covariates: [] });

test('a headline is about the first measure that differs, and names groups that do not', () => {
  const [group] = headlinesOf([
    contrast('group', 'b', 'log_total', 0.1),
    contrast('group', 'b', 'log_HF', Math.log(0.5)),
    contrast('group', 'c', 'log_total', 0),
    contrast('group', 'c', 'log_HF', -0.1),
  ]);
  expect(group.clear).toBe(true);
  expect(group.sentences).toEqual([
    expect.stringMatching(/^HF power is 50% lower where group is “b”/),
  ]);
  expect(group.rest).toBe('No difference is clear for “c”.');
});

test('clear findings come first, and an unclear one still gives its interval', () => {
  const [site, sex] = headlinesOf([
    contrast('sex', 'b', 'log_total', 0),
    contrast('sex', 'b', 'log_HF', 0),
    contrast('site', 'b', 'log_total', 1),
    contrast('site', 'b', 'log_HF', 1),
  ]);
  expect(site.rest).toBe('There are also clear differences in HF power.');
  expect(sex.clear).toBe(false);
  expect(sex.sentences).toEqual([expect.stringContaining('18% lower to 22% higher')]);
});
