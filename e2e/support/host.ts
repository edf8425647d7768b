import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createStaticServer } from '../../src/cli/static-server.ts';
import { test as base } from './folder.ts';

const SUB_PATH = 'some/where/';

/** A web server of the test's own, with a copy of the built app under a sub-path and nothing at its root. */
interface Host {
  readonly url: string;
  /** Simulates a new release: every script gets another name, and `<html>` gets the attribute `data-next`. */
  deployUpdate(): void;
  stop(): void;
}

function deployUpdate(appFolder: string) {
  const scripts = readdirSync(join(appFolder, 'assets')).filter((name) => name.endsWith('.js'));
  const renamed = (name: string) => name.replace(/\.js$/, '-next.js');
  for (const file of ['index.html', 'sw.js', ...scripts.map((name) => `assets/${name}`)]) {
    const text = scripts.reduce(
      (all, name) => all.replaceAll(name, renamed(name)),
      readFileSync(join(appFolder, file), 'utf8'),
    );
    writeFileSync(
      join(appFolder, file),
      text.replace('{"version":"', '$&next').replace('<html ', '$&data-next '),
    );
  }
  for (const name of scripts)
    renameSync(join(appFolder, 'assets', name), join(appFolder, 'assets', renamed(name)));
}

export const test = base.extend<{ host: Host }>({
  host: async ({ folder }, provide) => {
    const appFolder = join(folder, SUB_PATH);
    cpSync('dist/app', appFolder, { recursive: true });
    const server = createStaticServer(realpathSync(folder));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const stop = () => server.close().closeAllConnections();
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${SUB_PATH}`;
    await provide({ url, deployUpdate: () => deployUpdate(appFolder), stop });
    stop();
  },
});
