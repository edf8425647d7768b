import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { createNoticePlugins } from './scripts/build/notices.js';
import { addContentPolicy, writeServiceWorker } from './scripts/build/page-plugins.js';
import { dropUnusedShaders } from './scripts/build/three-shaders.js';
import { CONTENT_POLICY } from './src/cli/content-policy.ts';

const INSTALL_TESTS = 'src/cli/install.test.ts';
const { collectNotices, writeNotices } = createNoticePlugins();

export default defineConfig(({ mode }) => ({
  base: './',
  resolve: { alias: { 'react-remove-scroll': resolve('scripts/build/no-scroll-lock.js') } },
  plugins: [
    react(),
    dropUnusedShaders(),
    addContentPolicy(CONTENT_POLICY),
    collectNotices,
    writeNotices,
    writeServiceWorker('src/ui/offline/service-worker.ts'),
  ],
  // three.js and React make up most of the first chunk, and the first paint needs both.
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 1700 },
  worker: { format: 'es', plugins: () => [collectNotices] },
  test: {
    // The install tests build the package three times, so they run only in `npm run test:install`.
    include: mode === 'install' ? [INSTALL_TESTS] : ['src/**/*.test.ts', `!${INSTALL_TESTS}`],
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
}));
