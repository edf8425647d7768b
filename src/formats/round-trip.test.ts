import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseMarkup } from '../markup/parse.ts';
import type { Run } from '../markup/runs.ts';
import { writeMarkup, writeRuns } from '../markup/write.ts';
import { textOf } from '../syntax/data.ts';
import { DEFAULT_FORMATTING, type NodeData, type SyntaxTree } from '../syntax/syntax-tree.ts';
import { MAX_NODE_DEPTH } from '../syntax/limits.ts';
import { readFile, writeFile } from './read-write.ts';
import type { FormatName } from './format-table.ts';
import { exported, imported, lines, nodesOf, PIXEL, treeOf } from './testing/files.ts';

const MAP_FORMATS = ['mm', 'xmind', 'opml', 'md', 'canvas', 'mmd'] as const;

// prettier-ignore
const PIECES = [
  '007', 'true', 'null', '1.10', '42', '1e3', '1.', '2)', 'a', 'Word', 'é', '緑', '🙂', 'שלום', 'mindmap', 'x_y',
  ' ', '    ', '\t', '\n', '\n\n', '\u00a0', '\u2028', '\u3000', '\ufeff', '\u0085',
  '<b>', '</b>', '<br>', '<html>', '</html>', '<T>', '<!--', '-->', '<!-- markmap: fold -->', ']]>', '</richcontent>',
  '&amp;', '&#65;', '&nbsp;', '#quot;', '#35;', '[x]', '[ ] ', '[a](b)', '![a](b)', '[a]: b', '<http://a.b>', '```', '~~~',
  '**', '---', '===', '- ', '* ', '# ', '> ', '• ', '└─ ', '%%', '%%{', ':::', '::icon(', '((', '))', '{{', '"`', '#{a}',
  ...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~'.split(''),
];
const anyText = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));
const oneLine = anyText.map((text) => text.replaceAll('\n', '').trim());

/** Each row is a text and how many levels it climbs before it is added. */
function worldOf(rows: readonly (readonly [string, number])[], shallowest: number): SyntaxTree {
  const nodes: NodeData[] = [];
  const path: NodeData[] = [];
  for (const [value, climb] of rows) {
    path.length = Math.min(path.length, Math.max(shallowest, path.length - climb));
    const node = { value, props: [], links: [] };
    const parent = path.at(-1);
    if (parent)
      parent.links = [...parent.links, { label: undefined, meta: false, props: [], links: [], target: node }];
    else nodes.push(node);
    path.push(node);
  }
  return { kind: 'world', nodes, formatting: DEFAULT_FORMATTING };
}

function expectRoundTrip(parsed: SyntaxTree, format: FormatName): void {
  const again = readFile(writeFile(parsed, format).bytes, { fileName: `map.${format}` });
  expect(again.format).toBe(format);
  expect(treeOf(again.tree)).toEqual(treeOf(parsed));
}

it.each([...MAP_FORMATS, 'cson', 'txt'] as const)('%s keeps any tree of awkward texts', (format) => {
  const row = fc.tuple(format === 'txt' ? oneLine : anyText, fc.constantFrom(0, 0, 1, 1, 3));
  const worlds = fc
    .array(row, { minLength: 1, maxLength: 12 })
    .map((rows) => worldOf(rows, format === 'txt' ? 1 : 0));
  fc.assert(
    fc.property(worlds, (parsed) => expectRoundTrip(parsed, format)),
    { seed: 7, numRuns: 400 },
  );
});

const anyRun = fc.record(
  {
    text: anyText,
    bold: fc.boolean(),
    italic: fc.boolean(),
    strike: fc.boolean(),
    highlight: fc.boolean(),
    code: fc.boolean(),
    link: fc.constant('https://example.com/a_(b)++'),
  },
  { requiredKeys: ['text'] },
);

it.each(['mm', 'opml', 'md'] as const)('%s keeps the words and styles of any formatted text', (format) => {
  const check = (runs: Run[]): void => {
    const value = writeRuns([{ text: 'a ' }, ...runs, { text: ' ' }, { text: 'z', bold: true }]);
    const { bytes } = exported(`${JSON.stringify(value)}\n markup: markdown\n`, format);
    const [{ node }] = nodesOf(readFile(bytes, { fileName: `map.${format}` }).tree);
    expect(writeMarkup(parseMarkup(textOf(node.value)))).toBe(writeMarkup(parseMarkup(value)));
  };
  fc.assert(fc.property(fc.array(anyRun, { maxLength: 3 }), check), { seed: 7, numRuns: 300 });
});

it.each([...MAP_FORMATS, 'txt'] as const)('%s keeps a map of the greatest depth', (format) => {
  expectRoundTrip(
    worldOf(
      Array.from({ length: MAX_NODE_DEPTH }, () => ['a', 0] as const),
      0,
    ),
    format,
  );
});

it.each([...MAP_FORMATS, 'txt'] as const)('%s keeps texts that look like other values as text', (format) => {
  const { qtd } = imported(
    exported('r\n > 007\n > "true"\n > "1.10"\n > 42\n', format).bytes,
    `map.${format}`,
  );
  expect(qtd.match(/> .*/g)).toEqual(['> 007', '> "true"', '> "1.10"', '> 42']);
});

it.each(['mm', 'xmind', 'opml', 'md'] as const)('%s keeps a note as it was typed', (format) => {
  const notes = ['a\n\n\nb', '> _q_  <b>x</b> &amp;', '| a |\n|---|\n| 1 |', '```js\nx<y\n```', 'C:\\*'];
  for (const note of notes) {
    const { qtd } = imported(`r\n layout: sides\n note: ${JSON.stringify(note)}\n`, 'map.qtd');
    expect(imported(exported(qtd, format).bytes, `map.${format}`).qtd).toBe(qtd);
  }
});

describe('properties', () => {
  const PARTS = {
    folded: ' > Folded\n  folded: true\n  > Inside',
    done: ' > Done\n  done: true\n > Open\n  done: false',
    url: ' > Linked\n  url: https://example.com/a_(b)?c=d&amp;e',
    note: ' > Noted\n  note:\n   | Some **bold** text\n   |\n   | - one\n   | - two\n > Prose\n  note: Just words.',
    tags: ' > Tagged\n  tags:\n   : red\n   : big one',
    colors: ' > Painted\n  color: #112233\n  text color: #ffffff',
    shape: ' > Boxed\n  shape: box\n > Round\n  shape: circle',
    attributes: ' > Priced\n  cost: 12\n  attributes:\n   radius: wide',
    crossLink: ' > From\n  - needs\n   color: #ff0000\n   arrow: both\n   > @_to\n > To\n  _id: _to',
  };

  it.each([
    ['mm', ['folded', 'done', 'url', 'note', 'tags', 'colors', 'shape', 'attributes', 'crossLink']],
    ['xmind', ['folded', 'done', 'url', 'note', 'tags', 'colors', 'shape', 'crossLink']],
    ['opml', ['folded', 'done', 'url', 'note', 'tags', 'attributes']],
    ['md', ['folded', 'done', 'url', 'note']],
    ['mmd', ['shape']],
    ['txt', ['done']],
  ] as const)('%s keeps %j and reports the others', (format, kept) => {
    for (const [name, part] of Object.entries(PARTS)) {
      const qtd = lines('Title', part);
      const { bytes, warnings } = exported(qtd, format);
      if (kept.some((each) => each === name))
        expect({ ...imported(bytes, `map.${format}`), lost: warnings }).toEqual({
          qtd,
          warnings: [],
          lost: [],
        });
      else expect(warnings.join(), name).toMatch(/^Not carried over: .* \(\d\)$/);
    }
  });

  it.each(['xmind', 'md'] as const)('%s keeps an image, stored once', (format) => {
    const qtd = lines(
      'Title',
      ' _images:',
      `  picture 1: data:image/png;base64,${PIXEL}`,
      ' > a',
      '  image: picture 1',
      ' > b',
      '  image: picture 1',
    );
    expect(imported(exported(qtd, format).bytes, `map.${format}`).qtd).toBe(qtd);
  });

  it.each(['mm', 'xmind'] as const)('%s keeps a link to a node', (format) => {
    const qtd = lines('Title', ' > a', '  url: #_b', ' > b', '  _id: _b');
    expect(imported(exported(qtd, format).bytes, `map.${format}`).qtd).toBe(qtd);
  });

  it('writes the values that meta links and protometa give, and counts what it leaves', () => {
    const qtd = lines(
      '# about',
      'Title',
      ' protometa:',
      '  node:',
      '   text color: white',
      ' = color',
      '  > teal',
      ' - why',
      '  > a\u0007',
      '   radius: huge',
    );
    const { text, warnings } = exported(qtd, 'mm');
    expect(text).toContain(
      'TEXT="Title" ID="ID_1" FOLDED="false" COLOR="#ffffff" BACKGROUND_COLOR="#008080"',
    );
    expect(warnings).toEqual([
      'Not carried over: comments (1)',
      'Not carried over: “protometa” properties (1)',
      'Not carried over: meta links and the nodes under them (1)',
      'Changed: texts with control characters, which were left out (1)',
      'Not carried over: values of the wrong kind (1)',
      'Not carried over: labels of links to children (1)',
    ]);
  });
});
