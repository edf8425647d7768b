/**
 * Every way to get Thinker, starting from the files that git would commit. Run `npm run build` first.
 * The build tools are installed afresh, from the registry if npm's cache lacks them.
 */
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it, vi } from 'vitest';
import { createTemporaryFolder, runShell, TSC, USER_ENV, withServer } from './testing/shell.ts';

vi.setConfig({ testTimeout: 360_000, hookTimeout: 60_000 });

const folder = createTemporaryFolder();
const checkout = join(folder, 'checkout');

beforeAll(() => {
  const files = runShell('git ls-files -z --cached --others --exclude-standard').split('\0');
  for (const file of files.filter((path) => existsSync(path))) cpSync(file, join(checkout, file));
  const settings = '-c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false';
  runShell(`git init -q && git add -A && git ${settings} commit -q --no-verify -m Test`, { cwd: checkout });
});

/** The browser tests open dist/app, so an app with the same bytes needs no browser to show that it works. */
async function expectServesLastBuild(url: string) {
  const files = readdirSync('dist/app', { recursive: true, encoding: 'utf8' });
  expect(files).toContain('index.html');
  for (const file of files.filter((path) => statSync(join('dist/app', path)).isFile())) {
    const served = Buffer.from(await (await fetch(file === 'index.html' ? url : url + file)).arrayBuffer());
    expect(served.equals(readFileSync(join('dist/app', file))), `${file} is as last built`).toBe(true);
  }
}

async function expectInstalls(source: string, projectName: string) {
  const cwd = join(folder, projectName);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  runShell(`npm install "${source}"`, { cwd });
  expect(readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['thinker']);

  const thinker = 'node_modules/.bin/thinker';
  expect(runShell(`echo Trip | ${thinker} convert - --from qtd --to json`, { cwd })).toContain(
    '"_value": "Trip"',
  );
  await withServer(`${thinker} --port 0 --no-open`, { cwd }, expectServesLastBuild);

  cpSync('src/library/fixtures', cwd, { recursive: true });
  runShell(`${TSC} release-program.ts`, { cwd });
  expect(runShell('node release-program.js', { cwd })).toBe('40 a: 1\n\n');

  const readInstalled = (path: string) => readFileSync(join(cwd, 'node_modules/thinker', path), 'utf8');
  expect(readInstalled('LICENSE')).toContain('MIT License');
  const appNotices = readInstalled('dist/app/third-party-notices.txt');
  const nodeNotices = readInstalled('dist/node/third-party-notices.txt');
  for (const notice of [/^react \d/m, /^lucide-react \d/m, /SIL OPEN FONT LICENSE/]) {
    expect(appNotices).toMatch(notice);
    expect(nodeNotices).not.toMatch(notice);
  }
  expect(nodeNotices).toMatch(/^fflate \d/m);
}

it('starts in a fresh checkout with NODE_ENV=production, and installs from its tarball', async () => {
  const env = { ...USER_ENV, NODE_ENV: 'production' };
  await withServer('npm start -- --port 0 --no-open', { cwd: checkout, env }, expectServesLastBuild);
  rmSync(join(checkout, 'dist'), { recursive: true });
  const tarball = runShell('npm pack --silent', { cwd: checkout }).trim();
  await expectInstalls(join(checkout, tarball), 'from-tarball');
});

it('installs from a git URL', async () => {
  await expectInstalls(`git+${pathToFileURL(checkout).href}`, 'from-git');
});
