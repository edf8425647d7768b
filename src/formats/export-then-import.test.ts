import { expect, test } from 'vitest';
import { parseSyntaxTree } from '../syntax/parse.ts';
import { readFile, writeFile } from './read-write.ts';
import { FORMATS } from './format-table.ts';

const TRIP = '"Trip: a/b?"\n > Train\n  color: #cc0000\n  > Tickets\n > Hotel\n  folded: true\n  > Room\n';

test.each([
  ['JSON', 'json'],
  ['CSON', 'cson'],
  ['FreeMind, Freeplane', 'mm'],
  ['XMind', 'xmind'],
  ['OPML', 'opml'],
  ['Markdown outline', 'md'],
  ['JSON Canvas', 'canvas'],
  ['Mermaid mindmap', 'mmd'],
  ['Plain text outline', 'txt'],
])('the menu’s “%s” writes a .%s file that imports with every node', (label, extension) => {
  const format = FORMATS.find((info) => info.label === label)!;
  expect(format.extensions[0]).toBe(extension);
  const { bytes } = writeFile(parseSyntaxTree(TRIP), format.name);
  const imported = readFile(bytes, { fileName: `Trip a b.${extension}` });
  const text = new TextDecoder().decode(writeFile(imported.tree, 'qtd').bytes);
  expect(text).toMatch(/Trip: a\/b\?[^]*Train[^]*Tickets[^]*Hotel[^]*Room/);
});
