import { defineConfig } from '@playwright/test';

// `npm run test:e2e` builds the app and finds the browsers. See scripts/test-e2e.ts.
export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  // Each test has the services fit on every processor.
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 60_000 },
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: { actionTimeout: 60_000, launchOptions: { executablePath: process.env.GROVE_CHROMIUM } },
  projects: [{ name: 'chromium' }, { name: 'electron', testMatch: 'journey.spec.ts' }],
});
