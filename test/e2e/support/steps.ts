import { expect, type Locator, type Page } from '@playwright/test';

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true });

/** Until nothing is being fetched, drawn or saved. */
export async function settle(page: Page) {
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  await expect(page.getByText('Saving…')).toHaveCount(0);
}

export async function goTo(page: Page, screen: string, tab?: string) {
  await button(page.getByRole('navigation', { name: 'Screens' }), screen).click();
  if (tab) await page.getByRole('tab', { name: tab, exact: true }).click();
  await settle(page);
}

export async function setRunLength(page: Page, chains: number, iterations: number) {
  await goTo(page, 'Model', 'Run length');
  await page.getByLabel('Chains', { exact: true }).fill(String(chains));
  await page.getByLabel('Iterations', { exact: true }).fill(String(iterations));
  await settle(page);
}

export async function runToEnd(page: Page, name = 'Run 1') {
  await goTo(page, 'Model');
  await button(page, 'Run the model').click();
  await expect(page.getByRole('heading', { name: `${name} has finished` })).toBeVisible({
    timeout: 240_000,
  });
}

/** The numbers in a text as the app writes them: `−69`, `12,500`, `2.5×10⁻⁵`. */
export function numbersIn(text: string) {
  const plain = text
    .replace(/[⁰¹²³⁴-⁹⁻]/g, (sign) => sign.normalize('NFKD'))
    .replaceAll('−', '-')
    .replaceAll('×10', 'e')
    .replace(/,(?=\d{3})/g, '');
  return (plain.match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);
}

/** The numbers in a table's row, after the cell that names it. */
export async function rowNumbers(page: Page, table: string, name: string) {
  const row = page.getByRole('table', { name: table }).getByRole('row').filter({ hasText: name });
  const [, ...cells] = await row.locator('th, td').allTextContents();
  return numbersIn(cells.join(' '));
}
