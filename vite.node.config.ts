import { defineConfig } from 'vite';
import { MATHJAX_FONT_ALIAS } from './scripts/build/mathjax-font.js';
import { createNoticePlugins } from './scripts/build/notices.js';

const { collectNotices, writeNotices } = createNoticePlugins();

// Builds the command and the library. Dependencies are bundled, so that installing Thinker installs no other package.
export default defineConfig({
  publicDir: false,
  resolve: { alias: MATHJAX_FONT_ALIAS },
  plugins: [collectNotices, writeNotices],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: { input: { thinker: 'src/cli/main.ts', library: 'src/library/library.ts' } },
  },
});
