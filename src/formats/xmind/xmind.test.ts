import { strFromU8, unzipSync, Zip, ZipDeflate, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { bytesOf, exported, imported, lines, PIXEL, zipOf } from '../testing/files.ts';
import { LEGACY_CONTENT } from '../testing/samples.ts';

const sheetOf = (rootTopic: object): string => JSON.stringify([{ id: 'sheet', title: 'Sheet 1', rootTopic }]);

it('reads XMind 8, with its styles, comments and images', () => {
  const archive = zipOf({
    'content.xml': LEGACY_CONTENT,
    'styles.xml':
      '<xmap-styles><styles><style id="red"><topic-properties svg:fill="#FF0000"/></style></styles></xmap-styles>',
    'comments.xml': '<comments><comment object-id="e"><content>Agreed</content></comment></comments>',
    'attachments/dot.png': Buffer.from(PIXEL, 'base64'),
  });
  const { qtd, warnings } = imported(archive, 'old.xmind');
  // prettier-ignore
  expect(qtd).toBe(lines(
    '"Two\\nlines"',
    ' sheet: First',
    ' _images:',
    `  picture 1: data:image/png;base64,${PIXEL}`,
    ' > Main',
    '  _id: _main',
    '  color: #FF0000',
    '  boundary: true',
    '  folded: true',
    '  done: true',
    '  url: https://example.com',
    '  tags:',
    '   : tag',
    '  icons:',
    '   : priority-1',
    '  note: A note',
    '  >',
    '   image: picture 1',
    ' -',
    '  summary: 1',
    '  > In short',
    'Floating',
    ' - see',
    '  > @_main',
    ' > @_main',
    'Other',
    ' comments: Agreed',
    ' sheet: Second',
  ));
  expect(warnings).toEqual([
    'Not carried over: attached files (1)',
    'Changed: cross links to boundaries, joined to their first topics (1)',
  ]);
});

it('prefers content.json to the decoy, and reads callouts and formatted notes', () => {
  const notes = {
    plain: { content: 'very good' },
    realHTML: { content: '<div><strong>very</strong> good</div>' },
  };
  const content = sheetOf({ title: 'New', notes, children: { callout: [{ title: 'Look' }] } });
  const archive = zipOf({ 'content.xml': LEGACY_CONTENT, 'content.json': `\ufeff${content}` });
  expect(imported(archive, 'renamed.zip')).toEqual({
    qtd: 'New\n note: **very** good\n -\n  line: dotted\n  > Look\n',
    warnings: ['Changed: callouts, made children (1)'],
  });
});

it('reads a streamed zip, which has data descriptors, made of a folder', () => {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  const file = new ZipDeflate('map/content.json');
  zip.add(file);
  file.push(bytesOf(sheetOf({ title: 'Streamed' })), true);
  zip.end();
  expect(imported(Buffer.concat(chunks), 'a.xmind').qtd).toBe('Streamed\n');
});

it('names what is wrong with an archive', () => {
  const whole = zipOf({ 'content.json': sheetOf({ title: 'a' }) });
  // Stored rather than deflated, so that nothing but its stated size is wrong.
  const huge = Buffer.from(zipSync({ 'content.json': new Uint8Array(1) }, { level: 0 }));
  huge.writeUInt32LE(256 * 1024 * 1024 + 1, huge.indexOf('PK\x01\x02') + 24);
  const cases: [string | Uint8Array, string][] = [
    [whole.subarray(0, 60), 'cut short'],
    [huge, 'limit of 256 MB'],
    ['some words', 'is a zip archive'],
    [zipOf({ 'word/document.xml': '' }), 'a Word document'],
    [zipOf({ 'content.json': '[]' }), 'no sheet'],
    [zipOf({ 'content.json': '[{' }), 'content.json in the archive is broken. Line 1'],
    [zipOf({ 'content.json': '?', 'manifest.json': '{"encryption-data":{}}' }), 'password'],
  ];
  for (const [content, cause] of cases) expect(() => imported(content, 'a.xmind')).toThrow(cause);
});

it('refuses an archive whose content was altered', () => {
  const archive = Buffer.from(
    zipSync({ 'content.json': bytesOf(sheetOf({ title: 'Pay 100' })) }, { level: 0 }),
  );
  expect(imported(archive, 'a.xmind').qtd).toBe('Pay 100\n');
  archive.write('900', archive.indexOf('100'));
  expect(() => imported(archive, 'a.xmind')).toThrow(
    'content.json in the archive is damaged: its checksum is wrong',
  );
});

it('writes the files that XMind looks for', () => {
  const files = unzipSync(exported('Title\n > a\nFree\n', 'xmind').bytes);
  const json = (name: string): unknown => JSON.parse(strFromU8(files[name]));
  expect(json('manifest.json')).toEqual({ 'file-entries': { 'content.json': {}, 'metadata.json': {} } });
  const children = { attached: [{ title: 'a' }], detached: [{ title: 'Free', position: { x: 0, y: 120 } }] };
  expect(json('content.json')).toMatchObject([
    { class: 'sheet', rootTopic: { class: 'topic', title: 'Title', children } },
  ]);
});

it.each([
  [{ ops: { ops: [{ insert: 'a' }, { insert: 'b\nc\n' }] } }],
  [
    {
      html: {
        content: { paragraphs: [{ spans: [{ text: 'a' }, { text: 'b' }] }, { spans: [{ text: 'c' }] }] },
      },
    },
  ],
])('reads a note that has no plain form (%#), and a lone label', (notes) => {
  const archive = zipOf({ 'content.json': sheetOf({ title: 'r', labels: 'one', notes }) });
  expect(imported(archive, 'a.xmind').qtd).toBe(lines('r', ' tags:', '  : one', ' note:', '  | ab', '  | c'));
});

it("reads XMind 8's task information", () => {
  const content = `<xmap-content><sheet><topic><title>r</title><extensions>
    <extension provider="org.xmind.ui.taskInfo"><content><assigned-to>Ana</assigned-to><progress>100</progress></content>
    </extension></extensions></topic></sheet></xmap-content>`;
  expect(imported(zipOf({ 'content.xml': content }), 'a.xmind').qtd).toBe(
    lines('r', ' done: true', ' assigned-to: Ana', ' progress: 100'),
  );
});

it("reads a newer task's fields, and counts those that it cannot", () => {
  const content = { status: 'todo', priority: 2, dependencies: [{ id: 'x' }] };
  const topic = { title: 'r', extensions: [{ provider: 'org.xmind.ui.task', content }] };
  expect(imported(zipOf({ 'content.json': sheetOf(topic) }), 'a.xmind')).toEqual({
    qtd: lines('r', ' done: false', ' priority: 2'),
    warnings: ['Not carried over: details of tasks, such as dependencies (1)'],
  });
});
