/**
 * What scripts written against release 0.1.0 rely on. Every expected value is what that release gave, so a failure
 * here means that such a script would break: change the code, not the test. Some tests need `npm run build` first.
 */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { version } from '../../package.json';
import metaCases from '../meta/fixtures/cases.json';
import { createTemporaryFolder, withServer } from './testing/shell.ts';
import { thinker } from './testing/terminal.ts';

const folder = createTemporaryFolder();

function createFile(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe('usage', () => {
  it.each(['--help', '-h', 'help', 'convert --help'])('prints help for `%s`', async (call) => {
    expect(await thinker(call.split(' '))).toEqual({
      status: 0,
      output: expect.stringContaining('thinker get FILE'),
      errors: '',
    });
  });

  it.each(['--version', '-v'])('prints the version for `%s`', async (flag) => {
    expect(await thinker([flag])).toEqual({ status: 0, output: `${version}\n`, errors: '' });
  });

  it.each([
    ['frobnicate', 'no command “frobnicate”'],
    ['--colour', 'no option --colour'],
    ['--port', '--port needs a value'],
    ['--port 70000', 'from 0 to 65535'],
    ['--no-open=yes', 'takes no value'],
    ['--port x', 'from 0 to 65535'],
    ['serve map.qtd', 'takes no file'],
    ['convert', 'one file'],
    ['convert - --to docx', '“docx” is not a format'],
    ['convert - --to --from json', '--to needs a value'],
    ['convert - -o out.docx', 'add --to'],
    ['convert - --to xmind', 'name a file with -o'],
    ['check - --to json', 'check does not take --to'],
    ['get - a b --port 1', 'get does not take --port'],
    ['check', 'one or more files'],
    ['get - a', 'a file, an _id and a property'],
  ])('refuses `%s`', async (call, cause) => {
    expect(await thinker(call.split(' '))).toEqual({
      status: 2,
      output: '',
      errors: expect.stringContaining(cause),
    });
  });

  it('prints a usage error in this form', async () => {
    expect((await thinker(['frobnicate'])).errors).toBe(
      'thinker: error: There is no command “frobnicate”\nSee thinker --help.\n',
    );
  });

  it('says how to build a missing app', async () => {
    expect(await thinker(['--no-open'])).toMatchObject({
      status: 1,
      errors: expect.stringContaining('npm run build'),
    });
  });
});

describe('convert', () => {
  it('goes from standard input to standard output, as QTD unless told', async () => {
    expect(await thinker(['convert', '-'], '{"b": 1.10, "2": "007"}')).toEqual({
      status: 0,
      output: 'b: 1.10\n2: 007\n',
      errors: '',
    });
    const { output } = await thinker(['convert', '-', '--to', 'json'], 'a\n > b\n');
    expect(JSON.parse(output)).toEqual({ _value: 'a', _links: [{ _target: { _value: 'b' } }] });
  });

  it.each([
    ['qtd', /^a\n > b\n$/],
    ['json', /^\{\n {2}"_value": "a",\n/],
    ['cson', /^_value: 'a'\n/],
    ['mm', /^<map /],
    ['xmind', /^PK/],
    ['opml', /<opml /],
    ['md markdown MD', /^# a\n\n## b\n$/],
    ['canvas', /"nodes":/],
    ['mmd mermaid', /^mindmap\n {2}a\n {4}b\n$/],
    ['txt text', /^a\n\tb\n$/],
    ['svg', /^<svg /],
  ])('knows %s after --to, after --from and as an extension', async (names, content) => {
    for (const name of names.split(' ')) {
      const [byOption, byExtension] = [join(folder, 'out.other'), join(folder, `out.${name}`)];
      await thinker(['convert', '-', `--to=${name}`, '--output', byOption], 'a\n > b\n');
      await thinker(['convert', '-', '-o', byExtension], 'a\n > b\n');
      for (const path of [byOption, byExtension]) expect(readFileSync(path, 'utf8')).toMatch(content);
      const { status, output } = await thinker([
        'convert',
        byOption,
        '--from',
        name,
        '--to',
        'txt',
        '-o',
        '-',
      ]);
      expect([status, output]).toEqual(name === 'svg' ? [1, ''] : [0, 'a\n\tb\n']);
    }
  });

  it("takes the format from the output's name, and warns on standard error", async () => {
    const source = createFile('trip.qtd', 'Trip\n radius: 9\n > Tent\n');
    const target = createFile('trip.md', 'old');
    expect(await thinker(['convert', source, '-o', target])).toEqual({
      status: 0,
      output: '',
      errors: `${source}: warning: Not carried over: “radius” properties (1)\n`,
    });
    expect(readFileSync(target, 'utf8')).toBe('# Trip\n\n## Tent\n');
    expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  it('obeys --from and --encoding', async () => {
    const source = createFile('list.qtd', Uint8Array.of(0xc4, 0xe0, 10, 32, 0x62));
    const { output, errors } = await thinker([
      'convert',
      source,
      '--from',
      'txt',
      '--encoding',
      'cp1251',
      '--to',
      'txt',
    ]);
    expect([output, errors]).toEqual(['Да\n\tb\n', '']);
  });

  it('names the place of an error and leaves the output alone', async () => {
    const [source, target] = [createFile('broken.json', '{\n "a": oops}'), createFile('kept.qtd', 'kept')];
    const { status, errors } = await thinker(['convert', source, '-o', target]);
    expect([status, errors.split(' error: ')[0]]).toEqual([1, `${source}:2:7:`]);
    expect(readFileSync(target, 'utf8')).toBe('kept');
  });

  it('explains files that cannot be opened', async () => {
    const missing = join(folder, 'no', 'map.qtd');
    const refusal = { status: 1, output: '', errors: `${missing}: error: There is no such file or folder\n` };
    expect(await thinker(['convert', missing])).toEqual(refusal);
    expect(await thinker(['convert', '-', '-o', missing], 'a')).toEqual(refusal);
    expect((await thinker(['convert', folder])).errors).toContain('This is a folder');
  });

  it('stops reading an endless input at the limit', async () => {
    const chunk = new Uint8Array(1 << 24).fill(0x61);
    const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: chunk }) }) };
    expect(await thinker(['convert', '-'], endless)).toMatchObject({
      status: 1,
      errors: expect.stringContaining('128 MB'),
    });
  });
});

describe('check', () => {
  it('prints warnings with their lines, and succeeds', async () => {
    const { status, output } = await thinker(
      ['check', '-'],
      'r\n\n = radius\n  > cube\n   = of\n    > 2\n > @nowhere\n',
    );
    expect(status).toBe(0);
    expect(output).toMatch(/^<stdin>:3:2: warning: .*cube.*\n<stdin>:7:2: warning: .*nowhere.*\n$/);
  });

  it('obeys --from and --encoding', async () => {
    const path = createFile('latin.qtd', Buffer.from('Zürich\n - apple\n', 'latin1'));
    expect(await thinker(['check', path, '--from', 'txt', '--encoding', 'latin1'])).toEqual({
      status: 0,
      output: '',
      errors: '',
    });
  });

  it('warns of a newer format', async () => {
    expect((await thinker(['check', '-'], 'r\n _format: 2\n')).output).toMatch(
      /^<stdin>:1:1: warning: .*newer format/,
    );
  });

  it('goes on after an error, and fails', async () => {
    const paths = [
      createFile('bad.qtd', 'r\n - apple\n'),
      join(folder, 'absent.qtd'),
      createFile('good.qtd', 'r\n'),
    ];
    const { status, output } = await thinker(['check', ...paths]);
    expect(status).toBe(1);
    expect(output.split('\n').map((line) => line.split(' error: ')[0])).toEqual([
      `${paths[0]}:2:2:`,
      `${paths[1]}:1:1:`,
      '',
    ]);
  });
});

describe('get', () => {
  it.each(metaCases)('$name', async (metaCase) => {
    for (const { id, property, is } of metaCase.values) {
      const { status, output } = await thinker(['get', '-', id, property], metaCase.text);
      expect([status, JSON.parse(output)]).toEqual([0, is]);
    }
    const { output: warnings } = await thinker(['check', '-'], metaCase.text);
    expect(warnings.includes(': warning: ')).toBe('error' in metaCase);
  });

  it('prints indented JSON with numbers as spelled, and reaches into a record', async () => {
    const world = 'r\n _id: r\n size:\n  x: 1.50\n';
    expect((await thinker(['get', '-', 'r', 'size'], world)).output).toBe('{\n  "x": 1.50\n}\n');
    expect((await thinker(['get', '-', 'r', 'size.x'], world)).output).toBe('1.50\n');
  });

  it('obeys --from and --encoding', async () => {
    const path = createFile('cyrillic.opml', Buffer.from('\xc4\xe0\n _id: r\n', 'latin1'));
    const outcome = await thinker(['get', path, 'r', 'value', '--from', 'qtd', '--encoding', 'cp1251']);
    expect(outcome).toEqual({ status: 0, output: '"Да"\n', errors: '' });
  });

  it('says why a value fell back', async () => {
    const outcome = await thinker(['get', '-', 'r', 'cost'], 'r\n _id: r\n cost: 3\n = cost\n  > @gone\n');
    expect(outcome).toEqual({ status: 0, output: '3\n', errors: expect.stringContaining('gone') });
  });

  it("prints the layout's and the theme's choices, also inside a fold", async () => {
    const world = 'r\n folded: true\n > a\n  _id: a\n';
    const valueOf = async (property: string): Promise<unknown> =>
      JSON.parse((await thinker(['get', '-', 'a', property], world)).output);
    expect(await valueOf('color')).toMatch(/^#[\da-f]{6}$/);
    expect(await valueOf('radius')).toBeGreaterThan(0);
    const { x, y } = (await valueOf('position')) as { x: number; y: number };
    expect(Math.hypot(x, y)).toBeGreaterThan(0);
  });

  it('prints the same with a theme as without', async () => {
    const valueOf = async (property: string, title: string): Promise<string> =>
      (await thinker(['get', '-', 'a', property], `${title}\n > a\n  _id: a\n`)).output;
    for (const property of ['color', 'text color', 'shape', 'radius', 'position', 'font'])
      expect(await valueOf(property, 'r\n theme: print')).toBe(await valueOf(property, 'r'));
  });

  it('prints null for what is absent, and fails for an unknown _id', async () => {
    expect(await thinker(['get', '-', 'r', 'cost'], 'r\n _id: r\n')).toEqual({
      status: 0,
      output: 'null\n',
      errors: '',
    });
    expect(await thinker(['get', '-', 'x', 'cost'], 'r\n')).toEqual({
      status: 1,
      output: '',
      errors: '<stdin>: error: Nothing has the _id “x”\n',
    });
  });
});

describe('the built command', () => {
  // A copy outside the checkout, to show that it needs no node_modules.
  const command = join(folder, 'dist/node/thinker.js');
  const serveLine = `"${process.execPath}" "${command}" --port 0`;
  const runSync = (args: string[], input?: string | Buffer) =>
    spawnSync(process.execPath, [command, ...args], { input });

  beforeAll(() => {
    for (const part of ['dist/node', 'dist/app']) cpSync(part, join(folder, part), { recursive: true });
    createFile('package.json', '{"type":"module"}');
  });

  it('exits with 0, 1 or 2', () => {
    const calls = [['check', '-'], ['get', '-', 'x', 'cost'], ['frobnicate']];
    expect(calls.map((args) => runSync(args, 'r\n').status)).toEqual([0, 1, 2]);
  });

  it('pipes an archive from one run into another', () => {
    const packed = runSync(['convert', '-', '--to', 'xmind'], 'Tea\n > 緑茶\n');
    const unpacked = runSync(['convert', '-', '--to', 'txt'], packed.stdout);
    expect([unpacked.status, String(unpacked.stdout)]).toEqual([0, 'Tea\n\t緑茶\n']);
  });

  it('ends quietly when its output is closed', async () => {
    const child = spawn(process.execPath, [command, 'convert', '-', '--to', 'json']);
    child.stdout.once('data', () => child.stdout.destroy());
    child.stdin.end(`r\n${' > child\n'.repeat(20_000)}`);
    expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
  });

  it.each([[[]], [['serve']]])('serves on port 4747 by default, given %j', async (args) => {
    const server = spawn(process.execPath, [command, ...args, '--no-open']);
    const closed = once(server, 'close');
    onTestFinished(async () => {
      server.kill();
      await closed;
    });
    const [printed] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
    // Whoever runs the tests may have Thinker open.
    expect([
      'Thinker is at http://127.0.0.1:4747/\nPress Ctrl+C to stop it.\n',
      'thinker: error: Port 4747 is already in use',
    ]).toContain(String(printed).replace(/(?<=in use).*/s, ''));
  });

  it('picks a free port for --port 0, and refuses a busy one', async () => {
    await withServer(`${serveLine} --no-open`, {}, async (url) => {
      expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
      const { port } = new URL(url);
      const { status, stderr } = runSync(['--port', port, '--no-open']);
      expect(status).toBe(1);
      expect(String(stderr)).toMatch(new RegExp(`^thinker: error: Port ${port} is already in use.*\n$`));
    });
  });

  it('opens the browser, unless told --no-open', async () => {
    const log = join(folder, 'opened');
    mkdirSync(join(folder, 'bin'));
    for (const opener of ['xdg-open', 'open'])
      writeFileSync(join(folder, 'bin', opener), `#!/bin/sh\necho "$1" >> "${log}"\n`, { mode: 0o755 });
    const options = { env: { PATH: join(folder, 'bin') } };
    await withServer(`${serveLine} --no-open`, options, async (url) =>
      expect((await fetch(url)).ok).toBe(true),
    );
    await withServer(serveLine, options, async (url) => {
      await expect
        .poll(() => existsSync(log) && readFileSync(log, 'utf8'), { timeout: 20_000 })
        .toBe(`${url}\n`);
    });
  });

  it('serves these URLs', async () => {
    const assets = readdirSync('dist/app/assets');
    const findAsset = (extension: string) => `assets/${assets.find((name) => name.endsWith(extension))}`;
    const immutable = 'max-age=31536000, immutable';
    const files = [
      ['', 'text/html; charset=utf-8'],
      ['?world=1', 'text/html; charset=utf-8'],
      ['index.html', 'text/html; charset=utf-8'],
      ['sw.js', 'text/javascript; charset=utf-8'],
      ['manifest.webmanifest', 'application/manifest+json'],
      ['third-party-notices.txt', 'text/plain; charset=utf-8'],
      ['icon.svg', 'image/svg+xml'],
      ...['192', '512', 'apple', 'maskable'].map((name) => [`icon-${name}.png`, 'image/png']),
      [findAsset('.js'), 'text/javascript; charset=utf-8', immutable],
      [findAsset('.css'), 'text/css; charset=utf-8', immutable],
      [findAsset('.woff2'), 'font/woff2', immutable],
    ];
    await withServer(`${serveLine} --no-open`, {}, async (url) => {
      for (const [path, type, caching = 'no-cache'] of files) {
        const { status, headers } = await fetch(url + path, { method: 'HEAD' });
        expect([path, status, headers.get('Content-Type'), headers.get('Cache-Control')]).toEqual([
          path,
          200,
          type,
          caching,
        ]);
      }
      expect(await (await fetch(url)).text()).toBe(readFileSync('dist/app/index.html', 'utf8'));
      const missing = await fetch(`${url}missing`);
      expect([missing.status, await missing.text()]).toEqual([404, 'Not found\n']);
      const posted = await fetch(url, { method: 'POST' });
      expect([posted.status, posted.headers.get('Allow')]).toEqual([405, 'GET, HEAD']);
    });
  });
});
