import { expect, it } from 'vitest';
import { readGrid, readPasted, type Pasted } from '../../formats/pasted/read.ts';
import { lines } from '../../formats/testing/files.ts';
import { expectFacts, INPUT_CASES } from '../../formats/testing/input-cases.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { testEditor } from '../testing/test-editor.ts';
import { needsReaders, paste, pasteForeign, type PastePlace } from './paste.ts';

function pasted(text: string, html = '', readers = { read: readPasted }): string {
  const { editor, select } = testEditor('Top\n > x\n');
  select('Top');
  paste(editor, { text, html }, readers);
  return editor.doc.text.whole().replace(' > x\n', '');
}

it.each(INPUT_CASES.filter(({ clipboard }) => clipboard))('$name', (input) => {
  const { 'text/plain': text = '', 'text/html': html } = input.clipboard ?? {};
  expectFacts(parseSyntaxTree(pasted(text, html)), input);
});

it.each([
  ['OPML', '<opml><body><outline text="a"><outline text="b"/></outline><outline text="c"/></body></opml>'],
  ['Mermaid', '```mermaid\nmindmap\n  a\n    b\n  c\n```'],
  ['Markdown', '# a\r\n- b\r\n# c\r\n'],
  ['Org', '* a\n** b\n* c'],
  ['JSON', '{"a": ["b"], "c": {}}'],
  ['a world as JSON', '[{"_value": "a", "_links": [{"_target": {"_value": "b"}}]}, {"_value": "c"}]'],
  ['Logseq', '- [[a]]\n\t- b\n- c\n  collapsed:: true'],
])('reads %s as a file of it is read, without a title of its own', (name, text) => {
  const expected = lines(
    'Top',
    ' > a',
    ...(name === 'Logseq' ? ['  links to: a'] : []),
    '  > b',
    name === 'JSON' ? ' > c: {}' : ' > c',
  );
  expect(pasted(text)).toBe(expected);
});

it('makes a graph a group in its layout, with its links', () => {
  const text = pasted('digraph { node [shape=box]; a -> b [label=then] }');
  expect(text).toMatch(/^Top\n > Graph\n {2}layout: flow down\n {2}shape: group\n {2}> a\n {3}shape: box\n/);
  expect(text).toMatch(/- then\n[^>]*> @b\n/);
});

it.each([
  '# Add them up\ntotal = a + b\n# Show it\nprint(total)',
  '# settings\nitems:\n  - a\n  - b',
  '# install\nnpm ci\nnpm test',
  'func main() {\n\tx := 1\t// one\n\ty := 2\t// two\n\tz := 3\t// three\n}',
  '"To be, or not to be"',
  '[1] Smith, 2020',
  '[1, 2]',
  '{"cut": ',
  '<div>\n  <p>a</p>\n</div>',
  'sequenceDiagram\n  a->>b: hi',
  'digraph { a -> ',
  'Graph theory is fun. It has **no** end.',
])('pastes %j line by line', (text) => {
  expect(pasted(text)).toBe(pasted(text, '', { read: () => undefined }));
  expect(pasted(text)).not.toBe('Top\n');
});

it.each(['a\n\tb', '- a\n  - b', 'Some words.', '1. a\n1.1 b'])('needs no reader for %j', (text) => {
  expect(needsReaders({ text, html: '<p>a</p>' })).toBe(false);
});

it('states how cells were read, stores their units, and can read them in another way in one step', () => {
  const { editor, select } = testEditor('Top\n > x\n');
  select('x');
  let first: [Pasted, PastePlace] | undefined;
  const actionsFor = (...given: [Pasted, PastePlace]) => ((first = given), []);
  paste(
    editor,
    { text: 'Item\tCost\tKind\nBus\t$5\tRoad\nShip\t$7\tSea\n', html: '' },
    { read: readPasted, actionsFor },
  );
  const before = editor.doc.text.whole();
  expect(before).toContain('Top\n units:\n  Cost: $\n > x\n  > Bus\n   Cost: 5\n');
  expect(editor.notifications.find('toast')?.text).toContain(first?.[0].guess);
  const [{ grid = [] }, place] = first!;
  pasteForeign(editor, () => readGrid(grid, { text: 'Kind' }), place);
  expect(editor.doc.text.whole().match(/> .*/g)).toEqual(['> x', '> Road', '> Sea']);
  editor.doc.undo();
  expect(editor.doc.text.whole()).toBe(before);
});
