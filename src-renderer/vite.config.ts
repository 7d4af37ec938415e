import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { manualPages } from './help/manual-plugin.ts';

export default defineConfig({
  root: import.meta.dirname,
  base: './',
  plugins: [svelte(), manualPages()],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The content security policy refuses fonts inlined as data.
    assetsInlineLimit: 0,
    // The page is read from the local disk, where one file is quickest.
    chunkSizeWarningLimit: 1500,
  },
});
