import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_NODE_DEPTH } from '../../syntax/limits.ts';
import { ReadError } from '../../syntax/problem.ts';
import { FormatError } from '../errors.ts';
import { readFile, writeFile } from '../read-write.ts';
import { bytesOf, exported, imported, lines } from '../testing/files.ts';
import { allNodes } from './graph.ts';
import {
  drawWithGraphviz,
  drawWithMermaid,
  GRAPH_FORMATS,
  hasGraphviz,
  read,
  textsShown,
  withoutSpaces,
} from './testing/graphs.ts';

// prettier-ignore
const AWKWARD = [
  '"hi"', "it's", '\\', 'C:\\new\\N', 'a\\', '\\"', 'a\nb', 'a \n b', '<b>', '<b>x</b>', '<br>', '<html>x', '&amp;', '&#65;', '#35;', '#quot;',
  'end', 'graph', 'node', 'subgraph', 'style a fill:#f00;', 'classDef', 'click', 'default', 'direction TB', 'direction', 'TB', 'o', 'x', '`', '`a`', '**b**', '$$', '$$x$$',
  'fa:fa-x', '%%', '%%{init: {}}%%', '%1', '', ' ', 'שלום', '🙂', '緑', '-->', '|', '{a|b}', ']', '[(', '@{', ':::', ';', '//', '/*', '007', '1.10',
  '- a', '1. a', '# a', ']]>', '__proto__', 'constructor', 'self', '_a', 'cluster_a',
];

/** A heading, and then a group, a node in it and a link to a further node for each text. */
function worldWith(texts: readonly string[]): string {
  const parts = texts.map((text, index) => {
    const quoted = JSON.stringify(text);
    return lines(
      `> ${quoted}`,
      ' shape: group',
      ` > ${quoted}`,
      `  - ${quoted}`,
      `   > @_${index}`,
      `> ${quoted}`,
      ` _id: _${index}`,
    );
  });
  return `> ${JSON.stringify(`T${texts[0]}T`)}\n shape: text\n${parts.join('')}`;
}

describe.each(GRAPH_FORMATS)('%s', (format) => {
  it('keeps awkward texts in titles, groups, nodes and labels', () => {
    const check = (texts: string[]): void => {
      const { title, nodes, edges } = read(exported(worldWith(texts), format).text, format);
      expect(title.text).toBe(`T${texts[0]}T`);
      expect(allNodes(nodes).map(({ text, markup, icons }) => markup ?? icons ?? text)).toEqual(
        texts.flatMap((text) => [text, text, text]),
      );
      expect(edges.map(({ label = '' }) => label.trim() && label)).toEqual(
        texts.map((text) => text.trim() && text),
      );
    };
    check(AWKWARD);
    const text = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((pieces) => pieces.join(''));
    fc.assert(fc.property(fc.array(text, { minLength: 1, maxLength: 3 }), check), { seed: 7, numRuns: 300 });
  });

  it('keeps a graph with its looks', () => {
    const qtd = lines(
      'How orders reach a customer',
      ' layout: flow down',
      ' shape: text',
      ' text width: 640',
      ' protometa:',
      '  node:',
      '   color: #8a8f9814',
      '  link:',
      '   line: solid',
      'Shop',
      ' _id: shop',
      ' shape: group',
      ' color: #00880033',
      ' > **Paid**?',
      '  _id: paid',
      '  markup: markdown',
      '  shape: diamond',
      '  color: #112233',
      '  - *no*',
      '   color: #ff0000',
      '   arrow: both',
      '   line: dashed',
      '   width: 4',
      '   markup: markdown',
      '   > @paid',
      '  > @empty',
      ' > Inner',
      '  shape: group',
      '  > Ship',
      '   url: https://example.com/?a=1&b=2',
      'Nothing',
      ' _id: empty',
      ' shape: group',
      'Note',
      ' shape: text',
      ' -',
      '  arrow: none',
      '  line: dotted',
      '  > @shop',
    );
    const { text, warnings } = exported(qtd, format);
    expect({ ...imported(text, ''), lost: warnings }).toEqual({ qtd, warnings: [], lost: [] });
  });

  it('makes edges of a tree’s links, with the values that meta links give', () => {
    const { text, warnings } = exported(
      lines('Trip', ' - by', '  > Train', '   = color', '    > teal', '   > Ticket'),
      format,
    );
    const { edges, byId } = read(text, format);
    expect(edges.map(({ from, label, to, arrow }) => [from.text, label, to.text, arrow])).toEqual([
      ['Trip', 'by', 'Train', 'none'],
      ['Train', undefined, 'Ticket', 'none'],
    ]);
    expect(byId.Train.color).toBe('#008080');
    expect(warnings).toEqual(['Not carried over: meta links and the nodes under them (1)']);
  });

  it('writes plain data as an outline', () => {
    expect(read(exported('a: 1\n', format).text, format).edges.map(({ to }) => to.text)).toEqual(['a: 1']);
  });

  it('reports what it has no place for', () => {
    const qtd = lines('T', ' url: javascript:x', ' folded: true', ' > a\u0007', '  nested:', '   b: 1');
    expect(exported(qtd, format).warnings).toEqual([
      'Not carried over: links that could run a script (1)',
      'Not carried over: “folded” properties (1)',
      'Changed: texts with control characters, which were left out (1)',
      `Not carried over: properties ${format === 'flowchart' ? 'of your own' : 'that hold nested data'} (1)`,
    ]);
  });

  it('keeps groups that are nested nearly as deep as a world may be', () => {
    const depth = MAX_NODE_DEPTH - 2;
    const qtd = Array.from(
      { length: depth },
      (_, at) => `${' '.repeat(at)}> g\n${' '.repeat(at + 1)}shape: group\n`,
    ).join('');
    expect(allNodes(read(exported(qtd, format).text, format).nodes)).toHaveLength(depth);
  });

  it('reads or refuses a damaged file, and can save what it read', () => {
    const { text } = exported(
      `${worldWith(['a b', '<c>'])} color: red\n cost: 3\n position:\n  x: 1\n`,
      format,
    );
    let readCount = 0;
    const check = (at: number, removed: number, inserted: string): void => {
      try {
        const { tree } = readFile(bytesOf(text.slice(0, at) + inserted + text.slice(at + removed)), {
          format,
        });
        expect(readFile(writeFile(tree, 'qtd').bytes, { format: 'qtd' }).tree.kind).toBe('world');
        readCount++;
      } catch (error) {
        if (!(error instanceof ReadError || error instanceof FormatError)) throw error;
      }
    };
    const signs = fc.constantFrom('', ...'<>/&;#"`\\[]{}():,-=@|% \n'.split(''));
    fc.assert(fc.property(fc.noBias(fc.nat(text.length)), fc.constantFrom(0, 1, 5, 40), signs, check), {
      seed: 11,
      numRuns: 400,
    });
    expect(readCount).toBeGreaterThan(0);
  });
});

it.each(['dot', 'graphml'] as const)('%s keeps notes, positions, and data under any name', (format) => {
  const qtd = lines(
    'T',
    ' layout: web',
    ' shape: text',
    ' protometa:',
    '  link:',
    '   line: solid',
    '   arrow: none',
    ' year: 2020',
    'a',
    ' _id: a',
    ' position:',
    '  x: 0',
    '  y: -110',
    ' note:',
    '  | two',
    '  | lines \\n &amp;',
    ' cost: 1.5',
    ' paid: true',
    ' zip code: 007',
    ' path: C:\\a\\',
    ' label: mine',
    ' data_label: also',
    ' width: 3',
    ' x: 4',
    ' attributes:',
    '  color: blue',
    ' -',
    '  weight: -2',
    '  > @a',
  );
  const { text, warnings } = exported(qtd, format);
  expect({ ...imported(text, ''), lost: warnings }).toEqual({ qtd, warnings: [], lost: [] });
});

describe('the tools show the same texts', () => {
  const shown = AWKWARD.map(withoutSpaces).sort();
  const twice = [...shown, ...shown].sort();

  it.skipIf(!hasGraphviz)('Graphviz', () => {
    const svg = drawWithGraphviz(exported(worldWith(AWKWARD), 'dot').text);
    expect(['node', 'edge', 'cluster'].map((kind) => textsShown(svg, kind))).toEqual([twice, shown, shown]);
  });

  it.skipIf(!hasGraphviz)('Graphviz, in bold and in a very long text', () => {
    const long = '緑 "\\\n'.repeat(3000);
    const qtd = lines('**a** <b> & *"c"*', ' markup: markdown', ` > ${JSON.stringify(long)}`);
    expect(textsShown(drawWithGraphviz(exported(qtd, 'dot').text), 'node')).toEqual([
      'a<b>&"c"',
      withoutSpaces(long),
    ]);
  });

  describe('for every shape and kind of link', () => {
    const shapes = ['box', 'bubble', 'circle', 'diamond', 'hexagon', 'line', 'text'];
    const links = ['solid', 'dashed', 'dotted'].flatMap((line) =>
      ['none', 'to', 'from', 'both'].map(
        (arrow) => ` -\n  line: ${line}\n  arrow: ${arrow}\n  width: 4\n  > @g\n`,
      ),
    );
    const nodes = shapes.map(
      (shape) => `${shape}\n shape: ${shape}\n color: teal\n url: https://example.com/"a b"\n`,
    );
    const qtd = `${nodes.join('')}${links.join('')}g\n _id: g\n shape: group\n`;

    it.skipIf(!hasGraphviz)('Graphviz', () => {
      const svg = drawWithGraphviz(exported(qtd, 'dot').text);
      expect([textsShown(svg, 'node'), textsShown(svg, 'edge').length]).toEqual([shapes, links.length]);
    });

    it('Mermaid', async () => {
      const svg = await drawWithMermaid(exported(qtd, 'flowchart').text);
      expect(textsShown(svg, 'node')).toEqual(expect.arrayContaining(shapes));
      expect(textsShown(svg, 'edge')).toHaveLength(links.length);
    });
  });

  it('Mermaid', async () => {
    const svg = await drawWithMermaid(exported(worldWith(AWKWARD), 'flowchart').text);
    expect(textsShown(svg, 'node')).toEqual(twice);
    for (const kind of ['edgeLabel', 'cluster'])
      expect(textsShown(svg, kind).filter(Boolean)).toEqual(shown.filter(Boolean));
  });
});
