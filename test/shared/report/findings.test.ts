import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeText, findings, findingsByCovariate } from '../../../src-shared/report/findings.ts';
import { formatNumber } from '../../../src-shared/report/numbers.ts';

const overview = {
  quantities: [
    { name: 'log_total', label: 'Total power', logarithmic: true },
    { name: 'log_alpha', label: 'alpha power', logarithmic: true },
    { name: 'share_alpha', label: 'alpha share', logarithmic: false },
  ],
};
const contrast = (ratios, changes = {}) => {
  const [lower, mean, upper] = ratios.map(Math.log);
  return {
    covariate: 'age',
    quantity: 'log_total',
    from: 50,
    to: 140,
    mean,
    lower,
    upper,
    ...changes,
  };
};
const sentence = (...given) => findings(overview, [contrast(...given)])[0].sentence;

test('a fall and a rise are told in percent, the smaller end first', () => {
  expect(sentence([0.18, 0.31, 0.5])).toBe(
    'Total power is 69% lower at age 140 than at 50 (95% interval 50 to 82%).',
  );
  expect(
    sentence([1.2, 2, 3.5], { covariate: 'sex', from: 'F', to: 'M', quantity: 'log_alpha' }),
  ).toBe(
    'Alpha power is 100% higher where sex is “M” than where it is “F” (95% interval 20 to 250%).',
  );
});

test('an interval that holds zero is not a finding', () => {
  expect(findings(overview, [contrast([0.9, 1.1, 1.3])])).toMatchObject([
    {
      clear: false,
      sentence:
        'Total power is not clearly higher or lower at age 140 than at 50 (95% interval 10% lower to 30% higher).',
    },
  ]);
});

test('a share is never told as a percent change', () => {
  expect(findings(overview, [contrast([2, 3, 4], { quantity: 'share_alpha' })])).toEqual([]);
});

test('rounding never reaches 0 or 100, nor makes two values one', () => {
  expect(changeText(contrast([0.002, 0.5, 0.997]))).toBe('−50% (−99.8 to −0.3%)');
  expect(sentence([2, 3, 4], { from: 1.0001, to: 1.0004 })).toContain(
    'at age 1.0004 than at 1.0001',
  );
});

test('the direction told is always that of the numbers', () => {
  const ratios = fc.array(fc.double({ min: 1e-6, max: 1e6, noNaN: true }), {
    minLength: 3,
    maxLength: 3,
  });
  fc.assert(
    fc.property(ratios, (drawn) => {
      const [lower, , upper] = drawn.sort((a, b) => a - b);
      const told = lower > 1 ? /% higher at/ : upper < 1 ? /% lower at/ : /not clearly/;
      return told.test(sentence(drawn));
    }),
    { seed: 1 },
  );
});

test('clear covariates come first, and unclear quantities share a sentence', () => {
  const unclear = (quantity) => contrast([0.9, 1, 1.1], { covariate: 'height', quantity });
  expect(
    findingsByCovariate(overview, [
      unclear('log_total'),
      unclear('log_alpha'),
      contrast([2, 3, 4]),
    ]),
  ).toMatchObject([
    { covariate: 'age', clear: true },
    {
      covariate: 'height',
      clear: false,
      sentences: [
        'Comparing height 140 with 50, there is no clear difference in total power (95% interval 10% lower to 10% higher) or alpha power (10% lower to 10% higher).',
      ],
    },
  ]);
});

test.each([
  [2019.4, '2019'],
  [0.012345, '0.0123'],
  [-12345.6, '−12,346'],
  [2.5e-5, '2.5×10⁻⁵'],
  [0, '0'],
])('%d is written %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});
