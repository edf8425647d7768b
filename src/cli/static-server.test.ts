import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { createStaticServer } from './static-server.ts';
import { createTemporaryFolder } from './testing/shell.ts';

const folder = createTemporaryFolder();
const server = createStaticServer(join(folder, 'app'));

beforeAll(async () => {
  mkdirSync(join(folder, 'app', 'assets'), { recursive: true });
  for (const name of ['app/index.html', 'app/assets/a b.js', 'app-private.txt'])
    writeFileSync(join(folder, name), name);
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterAll(() => void server.close());

/** `fetch` would normalise the path before sending it. */
async function send(path: string, method = 'GET'): Promise<[number | undefined, string | undefined, string]> {
  const { port } = server.address() as AddressInfo;
  const sent = request({ host: '127.0.0.1', port, path, method, agent: false }).end();
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return [response.statusCode, response.headers['content-type'], await text(response)];
}

it('ignores the query, decodes the path, and sends no content for HEAD', async () => {
  expect(await send('/?world=1')).toEqual([200, 'text/html; charset=utf-8', 'app/index.html']);
  expect(await send('/assets/a%20b.js')).toEqual([
    200,
    'text/javascript; charset=utf-8',
    'app/assets/a b.js',
  ]);
  expect(await send('/', 'HEAD')).toEqual([200, 'text/html; charset=utf-8', '']);
});

it.each(['/missing.js', '/assets', '/../app-private.txt', '/%2e%2e%2fapp-private.txt', '/%', '/%00'])(
  'has nothing at %s',
  async (path) => {
    expect((await send(path))[0]).toBe(404);
  },
);
