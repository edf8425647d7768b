// Vite plugins for what only the built page has: a Content Security Policy and a service worker.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { transformWithOxc } from 'vite';

/** The policy would block the scripts that Vite adds to the page in development. */
export function addContentPolicy(policy) {
  const charset = '<meta charset="utf-8" />';
  return {
    name: 'content-policy',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(charset, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`),
  };
}

/** Compiles `source` to sw.js after the build, and prefixes `BUILD`: the list of the other files, and their hash. */
export function writeServiceWorker(source) {
  return {
    name: 'service-worker',
    apply: 'build',
    async writeBundle({ dir }) {
      const files = readdirSync(dir, { recursive: true })
        .filter((file) => statSync(join(dir, file)).isFile())
        .map((file) => file.replaceAll(sep, '/'))
        .sort((a, b) => a.localeCompare(b, 'en'));
      const { code } = await transformWithOxc(readFileSync(source, 'utf8'), source);
      const hash = createHash('sha256').update(code);
      for (const file of files) hash.update(file).update(readFileSync(join(dir, file)));
      const build = { version: hash.digest('hex').slice(0, 16), files };
      // Older browsers cannot load a service worker that is a module.
      const script = code.replace(/^export \{\};?$/m, '');
      writeFileSync(join(dir, 'sw.js'), `const BUILD = ${JSON.stringify(build)};\n${script}`);
    },
  };
}
