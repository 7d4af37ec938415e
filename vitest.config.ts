import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node strips types itself. Vite's module runner would slow the numerical loops many times.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
