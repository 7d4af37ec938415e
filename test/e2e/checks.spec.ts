import { test } from './support/fitted.ts';
import { button, goTo, rowNumbers } from './support/steps.ts';
import { expect } from './support/test.ts';

test('the checks pass a study that the model suits, and cross-validation is kept', async ({
  app,
  launch,
  folder,
}) => {
  let { page } = app;
  await goTo(page, 'Checks');
  await expect(page.getByText(/: passed$/).first()).toBeVisible();
  await expect(page.getByText(/: needs a look$/)).toHaveCount(0);

  await goTo(page, 'Checks', 'Cross-validation');
  await button(page, 'Cross-validate').click();
  await page.getByRole('table', { name: 'Cross-validation' }).waitFor();
  const scores = await rowNumbers(page, 'Cross-validation', 'Run 2');
  const [errorWithout] = await rowNumbers(page, 'Cross-validation', 'Without covariates');
  expect(scores[0]).toBeLessThan(errorWithout / 2);
  expect(scores[1]).toBeGreaterThan(80);

  ({ page } = await launch(`${folder}/Walks.grove`));
  await goTo(page, 'Checks', 'Cross-validation');
  expect(await rowNumbers(page, 'Cross-validation', 'Run 2')).toEqual(scores);
});
