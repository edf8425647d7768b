import { join } from 'node:path';
import { build, preview } from 'vite';
import { outputPath, ROOT } from './paths.js';

/** Sets NODE_ENV first, because Vite changes it to "development" when trees.js loads a module through Vite. */
export function buildForProduction(config) {
  process.env.NODE_ENV = 'production';
  return build(config);
}

/** Builds and serves bench/pages, the page for every subject but Thinker. Returns its URL. */
export async function serveSubjectPages() {
  const config = {
    configFile: false,
    root: join(ROOT, 'bench/pages'),
    logLevel: 'error',
    build: { outDir: outputPath('pages'), emptyOutDir: true, sourcemap: 'hidden' },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await buildForProduction(config);
  return (await preview(config)).resolvedUrls.local[0];
}
