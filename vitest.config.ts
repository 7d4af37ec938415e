import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need the network, and have a command of their own.
    exclude: ['test/install/**'],
    // The default leaves a processor idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node strips types itself. Vite's module runner would slow the numerical loops many times.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
