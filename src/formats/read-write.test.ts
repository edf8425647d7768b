import { describe, expect, it } from 'vitest';
import { readFile, writeFile } from './read-write.ts';
import { isZipFormat } from './format-table.ts';
import { bytesOf, exported, imported, lines } from './testing/files.ts';

const WORLD = lines('Café', ' > Größe', '  > “Tall”', ' > Price');
/** The formats of tables and graphs hold no tree of topics, and have tests of their own. */
const READABLE = ['qtd', 'json', 'cson', 'mm', 'xmind', 'opml', 'md', 'canvas', 'mmd', 'txt'] as const;

describe('detection', () => {
  it.each(READABLE)('knows %s by its content, whatever it is called', (format) => {
    const { bytes } = exported(WORLD, format);
    for (const fileName of [undefined, 'download', 'map.xml'])
      expect(readFile(bytes, { fileName }).format).toBe(format);
    if (format !== 'cson') expect(readFile(bytes, { fileName: 'map.txt' }).format).toBe(format);
  });

  it.each([
    ['<map><node TEXT="a"/></map>', 'a.opml', 'mm'],
    ['<opml><body><outline text="a"/></body></opml>', 'a.qtd', 'opml'],
    ['{"_value": "a"}', 'a.qtd', 'json'],
    ['{"nodes": [{"id": 1, "width": 2}], "edges": []}', 'graph.json', 'json'],
    ['mindmap\n > a\n', undefined, 'qtd'],
    ['mindmap\n', 'a.qtd', 'qtd'],
    ['<map of Europe>\n', 'a.qtd', 'qtd'],
    ['[1]\n', 'a.qtd', 'qtd'],
    ['# comment\nname: Ada\n', undefined, 'qtd'],
    ['## comment\nname: Ada\n', undefined, 'qtd'],
    ["# comment\nname: 'Ada'\n", undefined, 'cson'],
    ['"lone"', undefined, 'json'],
    ['# Title\n- a\n', 'a.mmd', 'md'],
    ['```mermaid\nmindmap\n  a\n```\n', 'a.md', 'mmd'],
    ['[x] milk\n  cold\n', undefined, 'txt'],
    ['Todo:\n\n- a\n', undefined, 'txt'],
    ['r\n > a\n', 'a.json', 'qtd'],
    ['a\nb\n', 'A.TXT', 'txt'],
  ])('takes %j called %s for %s', (text, fileName, format) => {
    expect(readFile(bytesOf(text), { fileName }).format).toBe(format);
  });

  it.each([
    ['{"a": 1,\n "b" 2}', undefined, 'Line 2'],
    ['r\n > a\n   > b\n  > c\n', undefined, 'Line 4'],
    ['a: 1\na: 2\n', undefined, 'Line 2'],
    ['#import <UIKit/UIKit.h>', 'view.mm', 'Line 1'],
    ['<?xml version="1.0"?><rss/>', 'a.opml', '<rss> document'],
    ['---\ntitle: a\n---\npie\n', 'a.mmd', 'only a mindmap'],
    ['[1]', 'a.canvas', 'list of “nodes”'],
  ])('gives the error in %j instead of reading it as an outline', (text, fileName, cause) => {
    expect(() => readFile(bytesOf(text), { fileName })).toThrow(cause);
  });
});

it.each(READABLE.filter((name) => !isZipFormat(name)))('reads %s the same however it was saved', (format) => {
  const { text } = exported(WORLD, format);
  const variants = [
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    `\n\n${text.replaceAll('\n', '  \n\n')}`,
    text.trimEnd(),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
    Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1'),
  ];
  for (const variant of variants)
    expect(imported(variant, `a.${format}`).qtd).toBe(imported(text, `a.${format}`).qtd);
});

it('gives the source of QTD as it was typed, and mind maps the sides layout', () => {
  expect(readFile(bytesOf('\ufeffa \r\n\r\n  >b'), { fileName: 'a.qtd' }).text).toBe('a \n\n  >b');
  const { tree: parsed, text } = readFile(bytesOf('a\n  b'), { fileName: 'a.txt' });
  expect(text).toBeUndefined();
  expect(parsed).toMatchObject({ nodes: [{ props: [{ key: 'layout', value: 'sides' }] }] });
});

it('reports a trailing comma, a lone value in QTD, and comments in JSON', () => {
  expect(readFile(bytesOf('[1,\n2,]')).warnings).toEqual([
    { message: expect.stringContaining('comma'), line: 2, column: 2 },
  ]);
  expect(writeFile(readFile(bytesOf('1.10')).tree, 'qtd').warnings).toEqual([
    { message: expect.stringContaining('as a node') },
  ]);
  expect(exported('# a\nr\n # b\n > c\n# d\n', 'json').warnings).toEqual(['Not carried over: comments (3)']);
});

it('writes plain data to a map format as an outline', () => {
  expect(exported('name: Ada\npets:\n : cat\n :\n  legs: 0\n', 'txt').text).toBe(
    'Untitled\n\tname: Ada\n\tpets\n\t\tcat\n\t\t2\n\t\t\tlegs: 0\n',
  );
});

it('refuses a map past the limits', () => {
  expect(() => imported('a\n'.repeat(2_000_001), 'a.txt')).toThrow('2,000,000 nodes');
  const deep = `<map>${'<node>'.repeat(2001)}${'</node>'.repeat(2001)}</map>`;
  expect(() => imported(deep, 'a.mm')).toThrow('2,000 nodes deep');
});

it("keeps the order of a world's reserved keys between JSON and CSON", () => {
  const json = '{"_links":[{"_target":"a","_label":"l"}],"x":1,"_value":"a"}';
  const cson = writeFile(readFile(bytesOf(json), { format: 'json' }).tree, 'cson').bytes;
  const again = writeFile(readFile(cson, { format: 'cson' }).tree, 'json').bytes;
  expect(new TextDecoder().decode(again).replace(/\s/g, '')).toBe(json);
});

it.each(['qtd', 'json', 'cson'] as const)('opens its own %s that is full of control characters', (format) => {
  const qtd = `a: ${JSON.stringify('\x01\x7f\x85'.repeat(9))}\n`;
  expect(imported(exported(qtd, format).bytes, `a.${format}`).qtd).toBe(qtd);
});
