import { writeFileSync } from 'node:fs';
import { test } from './support/fitted.ts';
import { button, goTo, numbersIn, rowNumbers, settle } from './support/steps.ts';
import { writeWalk } from './support/studies.ts';
import { expect } from './support/test.ts';

test.use({ viewport: { width: 1024, height: 1400 } });

test('a new child is set against children of their age', async ({ app, folder }) => {
  const { page } = app;
  const totalPower = async (age: number) => {
    await page.getByRole('textbox', { name: 'age-months' }).fill(String(age));
    await settle(page);
    const [typical, lower, upper, own, percentile] = await rowNumbers(
      page,
      'Power in each band',
      'Total power',
    );
    return { typical, lower, upper, own, percentile };
  };
  await goTo(page, 'New person');

  // The study was simulated with a variance of 0.001 s² at 100 months, and 0.0017 s² at 52.
  const expected = await totalPower(100);
  expect(expected.typical).toBeCloseTo(0.001, 3.4);
  expect(expected.lower).toBeLessThan(0.001);
  expect(expected.upper).toBeGreaterThan(0.001);

  await app.choose(button(page, 'Choose a file…'), [writeWalk(`${folder}/new.txt`, 0.0017)]);
  const percentiles = page.getByRole('columnheader', { name: 'Percentile' });
  await expect(percentiles).toBeInViewport({ ratio: 0.9 });
  const amongYoung = await totalPower(52);
  expect(amongYoung.own).toBeCloseTo(0.0017, 3);
  expect(Math.abs(amongYoung.percentile - 50)).toBeLessThan(45);
  expect((await totalPower(155)).percentile).toBeGreaterThan(97.5);

  await page.getByLabel('Estimate from the recording').selectOption('age-months');
  const estimate = page.getByRole('note').filter({ hasText: 'as the recording suggests' });
  const [age, , least, most] = numbersIn(await estimate.innerText());
  expect(age).toBeLessThan(85);
  expect(least).toBeLessThan(52);
  expect(most).toBeGreaterThan(52);

  await totalPower(400);
  await expect(
    page.getByText('“age-months” of 400 is outside the study’s range, 40 to 163'),
  ).toBeVisible();

  writeFileSync(`${folder}/notes.txt`, 'Walked well.\n');
  await app.choose(button(page, 'Choose a file…'), [`${folder}/notes.txt`]);
  await expect(page.getByRole('alert').filter({ hasText: 'notes.txt' })).toBeVisible();
});
