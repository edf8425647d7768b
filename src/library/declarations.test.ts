/** The published types, from the last build. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createTemporaryFolder, runShell, TSC } from '../cli/testing/shell.ts';

const cwd = createTemporaryFolder();

it('are one file, which exports these names and no others', () => {
  const declarations = readFileSync('dist/node/library.d.ts', 'utf8');
  expect(declarations).not.toMatch(/^import |import\(|<reference/m);
  expect(declarations.match(/^declare \w+ \w+/gm)).toEqual(['declare const FORMAT_NAMES']);
  const names = Array.from(declarations.matchAll(/^export declare \w+ (\w+)/gm), ([, name]) => name);
  expect(names.sort().join(' ')).toBe(
    'Format ReadOptions TableOptions Value Warning World WorldLink WorldNode parse read resolver stringify write',
  );
});

it('compile a program written against the release, and one that uses the types of a world', () => {
  for (const path of ['package.json', 'dist/node'])
    cpSync(path, join(cwd, 'node_modules/thinker', path), { recursive: true });
  cpSync('src/library/fixtures', cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  runShell(`${TSC} release-program.ts world-types-program.ts`, { cwd });
  expect(runShell('node release-program.js', { cwd })).toBe('40 a: 1\n\n');
});
