import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createStaticServer } from '../../src/cli/static-server.ts';
import { test as base } from './shell.ts';

const SUB_PATH = 'some/where/';

/** A web host with the built app under a sub-path, and nothing at its root. */
interface Host {
  readonly url: string;
  /** Replaces the app by a later one, in which every script has another name and the page is marked. */
  release(): void;
  stop(): void;
}

function release(app: string) {
  const scripts = readdirSync(join(app, 'assets')).filter((name) => name.endsWith('.js'));
  const renamed = (name: string) => name.replace(/\.js$/, '-next.js');
  for (const file of ['index.html', 'sw.js', ...scripts.map((name) => `assets/${name}`)]) {
    const text = scripts.reduce(
      (all, name) => all.replaceAll(name, renamed(name)),
      readFileSync(join(app, file), 'utf8'),
    );
    writeFileSync(join(app, file), text.replace('{"version":"', '$&next').replace('<html ', '$&data-next '));
  }
  for (const name of scripts) renameSync(join(app, 'assets', name), join(app, 'assets', renamed(name)));
}

export const test = base.extend<{ host: Host }>({
  host: async ({ folder }, provide) => {
    const app = join(folder, SUB_PATH);
    cpSync('dist/app', app, { recursive: true });
    const server = createStaticServer(realpathSync(folder));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const stop = () => server.close().closeAllConnections();
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${SUB_PATH}`;
    await provide({ url, release: () => release(app), stop });
    stop();
  },
});
