/** Runs command lines as a user would, outside the checkout. */
import { spawn, spawnSync, type SpawnOptions, type SpawnSyncOptions } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { waitForUrl } from '../../../scripts/serve-build.js';

const RUNNER_VARIABLES = /^(npm_(?!config_)|npm_config_local_prefix|INIT_CWD|FORCE_COLOR|NODE_ENV|VITEST)/;

/** This process's environment, without what `npm test` and the test runner have added. */
export const USER_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !RUNNER_VARIABLES.test(name))),
  PATH: process.env.PATH?.split(':')
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(':'),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/** Compiles the TypeScript files that follow it, as a user's project would. */
export const TSC = `"${resolve('node_modules/.bin/tsc')}" --strict --module nodenext`;

/** Call this at the top of a test file. The folder is removed after the file's tests. */
export function createTemporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'thinker-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 60_000);
  return folder;
}

/** Returns the line's standard output. Throws with all that it printed if it fails. */
export function runShell(line: string, options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr } = spawnSync(line, {
    shell: true,
    env: USER_ENV,
    ...options,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`“${line}” ended with status ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** Starts a command line that serves the app, calls `visit` with its URL, and stops it. */
export async function withServer(line: string, options: SpawnOptions, visit: (url: string) => Promise<void>) {
  // Detached, it has a process group of its own, so that what npm or the shell starts can be stopped with it.
  const server = spawn(line, { shell: true, env: USER_ENV, ...options, detached: true });
  const url = await waitForUrl(server);
  try {
    await visit(url);
  } finally {
    process.kill(-server.pid!);
  }
}
