import { readFileSync } from 'node:fs';
import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readFile } from './read-write.ts';
import { bytesOf, imported, PIXEL, zipOf } from './testing/files.ts';
import { expectFacts, INPUT_CASES } from './testing/input-cases.ts';

it.each(INPUT_CASES.filter(({ file }) => file))('$name', (input) => {
  const read = () => readFile(bytesOf(input.text ?? ''), { fileName: input.file }).tree;
  if (input.orRefusedAs) expect(read).toThrow(input.orRefusedAs);
  else expectFacts(read(), input);
});

describe('a file that is not read', () => {
  const OLD_OFFICE = Buffer.from('d0cf11e0a1b11ae100000000', 'hex');

  it.each<[string, string | Uint8Array]>([
    ['PDF', '%PDF-1.7\n1 0 obj\n'],
    ['a picture', Buffer.from(PIXEL, 'base64')],
    ['SVG', '<svg xmlns="http://www.w3.org/2000/svg"/>'],
    ['gzip', gzipSync(bytesOf('a'))],
    ['SQLite', 'SQLite format 3\0'],
    ['Office', OLD_OFFICE],
    ['Word', zipOf({ 'word/document.xml': '' })],
    ['PowerPoint', zipOf({ 'ppt/presentation.xml': '' })],
    ['Visio', zipOf({ 'visio/document.xml': '' })],
    [
      'OpenDocument spreadsheet',
      zipOf({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': '' }),
    ],
    ['MindNode', zipOf({ 'a.mindnode/contents.xml': '' })],
    ['iThoughts', zipOf({ 'mapdata.xml': '' })],
    ['SimpleMind', zipOf({ 'document/mindmap.xml': '' })],
    ['MindMeister', zipOf({ 'map.json': '{}' })],
    ['zip archive is no map', zipOf({ 'site/content.json': '{}' })],
    ['MindMup', '{"id": "root", "formatVersion": 3, "ideas": {"1": {"title": "a"}}}'],
    ['Excalidraw', '{"type": "excalidraw", "elements": []}'],
    ['Excalidraw', '---\n\nexcalidraw-plugin: parsed\n---\n# Drawing\n'],
    ['draw.io', '<mxGraphModel>\n<root/>\n</mxGraphModel>'],
    ['WiseMapping', '<map name="a"><topic text="a"/></map>'],
    ['GEXF', '<?xml version="1.0"?>\n<gexf/>'],
    ['GML', 'Creator "a"\ngraph\n[\n  node [ id 1 ]\n]\n'],
    ['PlantUML', '@startmindmap\n* a\n** b\n@endmindmap\n'],
    ['HTML', '<!DOCTYPE html>\n<title>a</title>'],
    ['RTF', '{\\rtf1\\ansi a}'],
    ['<books>', '<books>\n  <book/>\n</books>\n'],
    ['sequenceDiagram', 'sequenceDiagram\n  a->>b: hi\n'],
    ['gantt', 'gantt\n  title a\n  dateFormat YYYY\n'],
  ])('is refused as %s, whatever it is called', (name, content) => {
    for (const fileName of ['download', 'a.txt', 'a.xmind', 'a.csv'])
      expect(() => imported(content, fileName), fileName).toThrow(name);
  });

  it.each<[string, string | Uint8Array, string]>([
    [
      'a.xls',
      OLD_OFFICE,
      'Excel workbook in an old or binary format, which Thinker does not read. Save it as .xlsx',
    ],
    ['a.doc', OLD_OFFICE, 'Word'],
    ['a.py', '# Totals\n- x\n', 'source code'],
    ['script', '#!/bin/sh\necho a\n', 'source code'],
    ['code', 'int main() {\n  return 0;\n}\n', 'source code'],
    ['script', '# Sums\nfrom a import b\nb()\n', 'source code'],
    ['chart', 'pie title Pets\n  "Dogs" : 3\n', '“pie”'],
    ['a.html', 'Words<br>', 'HTML'],
    ['a.mmd', 'timeline\n  2020 : a\n', '“timeline”'],
    ['a.md', '```\ncode\n```\n', 'no heading, list item or paragraph'],
    ['a.md', '---\ntitle: a\n---\n', 'no heading, list item or paragraph'],
    ['a.opml', '<opml><body/></opml>', 'no <outline>'],
    ['a.mm', '<map version="1.0.1"></map>', 'no <node>'],
    ['a.mmd', 'mindmap\n', 'no node'],
    ['a.org', 'Only words\n', 'no headline'],
    ['a.yaml', '# nothing\n---\n', 'no value'],
    ['a.km', '{"a": 1}', '“root”'],
    ['a.smm', '[]', '“root”'],
    ['a.mmap', zipOf({ 'Document.xml': '<ap:Map/>' }), 'no central topic'],
  ])('%s is refused with the cause', (fileName, content, cause) => {
    expect(() => imported(content, fileName)).toThrow(cause);
  });

  it.each(['md', 'canvas', 'txt', 'opml', 'csv', 'yaml', 'other'])('an empty .%s is refused', (extension) => {
    expect(() => imported(' \n', `a.${extension}`)).toThrow('The file is empty');
  });

  it('a damaged archive is refused', () => {
    const bytes = readFileSync(new URL('fixtures/bad-crc.xmind', import.meta.url));
    expect(() => imported(bytes, 'a.xmind')).toThrow('content.json in the archive is damaged');
  });
});

it.each([
  ['', 'a.qtd', 'qtd'],
  ['digraph {\n', 'a.qtd', 'qtd'],
  ['@startuml\n', 'a.qtd', 'qtd'],
  ['digraph { a -> b }', 'a.txt', 'dot'],
  ['digraph { a -> b }', undefined, 'dot'],
  ['timeline\n\t2020\n\t2021\n', 'a.txt', 'txt'],
  ['pie\n\tapple\n', undefined, 'txt'],
  ['<b>Plan</b>\n', 'a.txt', 'txt'],
  ['if (a) {\n\tb;\n}\n', 'a.txt', 'txt'],
  ['# a\n- b\n', 'a.yaml', 'yaml'],
  ['# a\n* b\n', 'a.org', 'org'],
  ['* a\n** b\n', 'a.txt', 'org'],
  ['* a\n* b\n', 'a.txt', 'txt'],
  ['# a,b\n- c,1\n', 'a.csv', 'csv'],
  ['Item,Cost\nHotel,"1,200"\nFood,450\n', 'a.txt', 'csv'],
  ['Item\tCost\nHotel\t1200\nFood\t450\n', undefined, 'tsv'],
  ['source,target\na,b\nb,c\n', undefined, 'csv'],
  ['Shopping,today\nmilk,eggs\nbread,butter\n', 'a.txt', 'txt'],
  ['Plan\tdraft\nStep\tone\nStep\ttwo\n', 'a.txt', 'txt'],
  ['Trip,plan\n\tHotel,1200\n\tFood,300\n', undefined, 'txt'],
  ['Trip;plan\n- a;1\n- b;2\n', undefined, 'txt'],
  ['name: a,b\nsize: 1,2\nage: 3,4\n', undefined, 'qtd'],
  ['Trade\n\tTea\nfrom China import tea\n', undefined, 'txt'],
  ['Python\n\tBasics\ndef add(a, b):\n\tAdds\n', undefined, 'txt'],
  ['public-beta\n\tTasks\n', undefined, 'txt'],
  ['pie title ideas\n\tApple\n', undefined, 'txt'],
  ['Smith, Ann\nJones, Bo\nLee, Cy\n', 'a.txt', 'txt'],
  ['a.\tOne\nb.\tTwo\nc.\tThree\n', 'a.txt', 'txt'],
  ['{"type": "excalidraw"}', 'a.json', 'json'],
  ['{"root": {"data": {"text": "a"}}}', 'a.json', 'json'],
])('takes %j called %s for %s', (text, fileName, format) => {
  expect(readFile(bytesOf(text), { fileName }).format).toBe(format);
});

it.each([
  ['md', ''],
  ['md', '---\ntitle: Untitled\n---\n'],
  ['txt', ' \n'],
  ['canvas', ''],
  ['opml', '<opml><body/></opml>'],
  ['mm', '<map/>'],
  ['mmd', 'mindmap\n'],
] as const)('reads a bare title where the caller names %s for %j', (format, text) => {
  expect(readFile(bytesOf(text), { format }).tree).toMatchObject({ nodes: [{ links: [] }] });
});

it.each(['csv', 'tsv', 'yaml', 'org', 'dot', 'flowchart', 'graphml', 'km', 'smm'] as const)(
  'refuses an empty text that the caller names %s',
  (format) => {
    expect(() => readFile(bytesOf(''), { format })).toThrow(
      expect.objectContaining({ name: expect.stringMatching(/^(?:Format|Read)Error$/) }),
    );
  },
);

it.each(['pie', 'gantt', 'timeline'])('gets past a flood of spaces after “%s title”', (keyword) => {
  const text = `${keyword} title ${' '.repeat(60_000)}a\n`;
  expect(readFile(bytesOf(text), { fileName: 'a.txt' }).format).toBe('txt');
});

it('keeps the title of a page that has one paragraph', () => {
  expect(imported('---\ntitle: Plan\n---\nSome words\n', 'a.md').qtd).toBe('Plan\n > Some words\n');
});
