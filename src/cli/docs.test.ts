/**
 * Runs the examples in the README and docs/ on the last build, each page in a folder of its own. Every fence names
 * its kind:
 *
 * - `qtd` passes `thinker check` in silence, and `qtd invalid` fails it. `json` straight after `qtd` is its long form.
 * - `js` runs with the package installed, and `ts` is compiled first.
 * - In `sh`, the lines that call `thinker` run, and `npm run` must name a script.
 * - `text output` is what the example before it prints. Other `text` is prose.
 * - A file's name after the kind, as in `qtd plan.qtd`, saves the example for those that follow.
 */
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import MarkdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import { scripts } from '../../package.json';
import { createTemporaryFolder, runShell, TSC, USER_ENV, withServer } from './testing/shell.ts';

interface Example {
  kind: string;
  /** The second word of the fence. */
  detail: string | undefined;
  content: string;
  line: number;
}

const NPM_SCRIPT_LINE = /\bnpm (?:run (?:-s )?(\S+)|(start|test))/;
const SERVE_LINE = /^thinker(?: --port \d+| --no-open)*$/;
const THINKER_LINE = /(?:^|\| )thinker\b/;

const folder = createTemporaryFolder();
const docs = readdirSync('docs', { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.md'),
);
const pages = ['README.md', ...docs.map((name) => `docs/${name}`)].filter((page) =>
  findExamples(page).some(isChecked),
);

function findExamples(page: string): Example[] {
  return new MarkdownIt()
    .parse(readFileSync(page, 'utf8'), {})
    .filter(({ type }) => type === 'fence')
    .map(({ info, content, map }) => {
      const [kind, detail] = info.trim().split(' ');
      return { kind, detail, content, line: map![0] + 1 };
    });
}

function isChecked({ kind, detail, content }: Example): boolean {
  if (kind === 'text') return detail === 'output';
  return (
    kind !== 'sh' ||
    splitCommands(content).some((line) => NPM_SCRIPT_LINE.test(line) || THINKER_LINE.test(line))
  );
}

/** Leaves out comments, and `npx` before a command. */
function splitCommands(script: string): string[] {
  return script.split('\n').map((line) => line.replace(/\s+# .*/, '').replace(/^npx /, ''));
}

/** Returns a new folder in which the library can be imported, and which has the command in bin/. */
function createProject(page: string): string {
  const cwd = join(folder, page);
  for (const name of ['bin', 'node_modules']) mkdirSync(join(cwd, name), { recursive: true });
  symlinkSync(resolve('.'), join(cwd, 'node_modules/thinker'));
  symlinkSync(resolve('assets'), join(cwd, 'assets'));
  const launcher = `#!/bin/sh\nexec node "${resolve('dist/node/thinker.js')}" "$@"\n`;
  writeFileSync(join(cwd, 'bin/thinker'), launcher, { mode: 0o755 });
  return cwd;
}

/** Returns what the example printed. */
async function runExample({ kind, detail, content }: Example, previous: Example | undefined, cwd: string) {
  const options = { cwd, env: { ...USER_ENV, PATH: `${join(cwd, 'bin')}:${USER_ENV.PATH}` } };
  const pipeTo = (line: string, input: string) => runShell(`${line} 2>&1`, { ...options, input });
  expect(kind, 'A fence must name its kind').not.toBe('');
  if (detail?.includes('.')) writeFileSync(join(cwd, detail), content);
  if (kind === 'js') return pipeTo('node --input-type=module', content);
  if (kind === 'ts') return pipeTo(`cat > example.mts && ${TSC} example.mts && node example.mjs`, content);
  if (kind === 'sh') return runCommands(content, options);
  if (kind === 'qtd' && detail === 'invalid') {
    const printed = pipeTo('! thinker check - --from qtd', content);
    expect(printed).toContain('error');
    return printed;
  }
  if (kind === 'json' && previous?.kind === 'qtd' && !detail) {
    const longForm = pipeTo('thinker convert - --from qtd --to json', previous.content);
    expect(JSON.parse(longForm)).toEqual(JSON.parse(content));
  } else if (kind !== 'text') expect(pipeTo(`thinker check - --from ${kind}`, content)).toBe('');
  return undefined;
}

async function runCommands(script: string, options: { cwd: string; env: NodeJS.ProcessEnv }) {
  let printed = '';
  for (const line of splitCommands(script)) {
    const npmScript = NPM_SCRIPT_LINE.exec(line);
    if (npmScript) expect(Object.keys(scripts)).toContain(npmScript[1] ?? npmScript[2]);
    else if (SERVE_LINE.test(line))
      await withServer(`${line} --port 0 --no-open`, options, async (url) =>
        expect((await fetch(url)).ok).toBe(true),
      );
    else if (THINKER_LINE.test(line)) printed += runShell(`(${line}) 2>&1`, options);
  }
  return printed;
}

it('finds the examples', () => {
  expect(pages).toEqual(
    expect.arrayContaining(['README.md', 'docs/command.md', 'docs/library.md', 'docs/syntax.md']),
  );
});

it.each(pages)('runs the examples in %s', async (page) => {
  const cwd = createProject(page);
  const examples = findExamples(page);
  let printed: string | undefined;
  for (const [index, example] of examples.entries()) {
    try {
      if (example.detail === 'output') expect(printed).toBe(example.content);
      else printed = await runExample(example, examples[index - 1], cwd);
    } catch (cause) {
      throw new Error(`The example at ${page}:${example.line} failed`, { cause });
    }
  }
});
