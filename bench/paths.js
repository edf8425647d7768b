import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Returns a path inside bench/dist, which holds all of a run's output, and creates its folder. */
export function outputPath(...parts) {
  const path = join(ROOT, 'bench/dist', ...parts);
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

export const fileNameOf = (key) => key.replace(/\W+/g, '-');
