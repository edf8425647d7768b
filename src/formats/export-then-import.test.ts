import { expect, test } from 'vitest';
import { parseDocument } from '../syntax/parse.ts';
import { readFile, writeFile } from './formats.ts';
import { FORMAT_INFOS } from './names.ts';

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
  const format = FORMAT_INFOS.find((info) => info.label === label)!;
  expect(format.extensions[0]).toBe(extension);
  const { bytes } = writeFile(parseDocument(TRIP), format.name);
  const imported = readFile(bytes, { fileName: `Trip a b.${extension}` });
  const text = new TextDecoder().decode(writeFile(imported.document, 'qtd').bytes);
  expect(text).toMatch(/Trip: a\/b\?[^]*Train[^]*Tickets[^]*Hotel[^]*Room/);
});
