import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { MATHJAX_FONT_ALIAS } from './scripts/build/mathjax-font.js';
import { createNoticePlugins } from './scripts/build/notices.js';
import { addContentPolicy, writeServiceWorker } from './scripts/build/page-plugins.js';
import { CONTENT_POLICY } from './src/cli/content-policy.ts';

const INSTALL_TESTS = 'src/cli/install.test.ts';
const { collectNotices, writeNotices } = createNoticePlugins();

export default defineConfig(({ mode }) => ({
  base: './',
  resolve: {
    alias: { 'react-remove-scroll': resolve('scripts/build/no-scroll-lock.js'), ...MATHJAX_FONT_ALIAS },
  },
  plugins: [
    react(),
    addContentPolicy(CONTENT_POLICY),
    collectNotices,
    writeNotices,
    writeServiceWorker('src/ui/offline/service-worker.ts'),
  ],
  build: {
    outDir: 'dist/app',
    // The first paint needs all of the first chunk, and the chunk of maths loads only when it is used. MathJax is as large.
    chunkSizeWarningLimit: 1900,
    // The Content Security Policy allows no font in a `data:` URL.
    assetsInlineLimit: (file) => (file.endsWith('.woff2') ? false : undefined),
  },
  worker: {
    format: 'es',
    plugins: () => [collectNotices],
    // The converter needs the markup parser at once, which only the page loads on demand.
    rolldownOptions: { checks: { ineffectiveDynamicImport: false } },
  },
  test: {
    // The install tests build the package three times, so they run only in `npm run test:install`.
    include: mode === 'install' ? [INSTALL_TESTS] : ['src/**/*.test.ts', `!${INSTALL_TESTS}`],
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
}));
