/** Runs command lines for the tests of the package and the docs. */
import { spawn, spawnSync, type SpawnOptions, type SpawnSyncOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addressOf } from '../../scripts/serve-build.js';
import { test as base } from './app.ts';

/** The environment of an ordinary terminal, without what `npm test` and the test runner add. */
export const PLAIN_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|INIT_CWD|FORCE_COLOR|NODE_ENV)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(':')
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(':'),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/** Runs a command line, and returns its standard output. If it fails, throws an error with all its output. */
export function shell(line: string, options: SpawnSyncOptions): string {
  const { status, stdout, stderr } = spawnSync(line, {
    shell: true,
    env: PLAIN_ENV,
    ...options,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`“${line}” ended with status ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** Starts a command line that serves the app, calls `visit` with the app's URL, and then stops the server. */
export async function serving(line: string, options: SpawnOptions, visit: (url: string) => Promise<void>) {
  // Detached into a process group, so that one signal also stops the processes that npm or the shell starts.
  const server = spawn(line, { shell: true, env: PLAIN_ENV, ...options, detached: true });
  const url = await addressOf(server);
  try {
    await visit(url);
  } finally {
    process.kill(-server.pid!);
  }
}

/** `folder` is empty, outside the checkout, and removed after the test. */
export const test = base.extend<{ folder: string }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  folder: async ({}, provide) => {
    const folder = mkdtempSync(join(tmpdir(), 'thinker-'));
    await provide(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});
