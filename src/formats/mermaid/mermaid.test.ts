import { expect, it } from 'vitest';
import { exported, imported, lines } from '../testing/files.ts';

it('reads shapes, strings, icons and uneven indentation', () => {
  // prettier-ignore
  const source = lines(
    '---', 'config:', '  theme: dark', '---', '%%{init: {', '}}%%', 'mindmap',
    'root((Big<br/>idea))',
    '    a["`**Two**',
    '    lines`"]',
    '    ::icon(fa fa-book)',
    '          deep',
    '       b))Bang #quot;x#quot; #1((',
    '       :::urgent',
    '    %% a comment',
    '    c("f(x) [y]") %% another',
    '    Costs (net) of tax',
    '    Net weight (kg)',
  );
  const { qtd, warnings } = imported(source, 'map.mermaid');
  // prettier-ignore
  expect(qtd).toBe(lines(
    '"Big\\nidea"',
    ' shape: circle',
    ' > "**Two**\\nlines"',
    '  markup: markdown',
    '  shape: box',
    '  icons:',
    '   : fa fa-book',
    '  > deep',
    '  > Bang "x" #1',
    ' > f(x) [y]',
    ' > Costs (net) of tax',
    ' > kg',
    '  id: Net weight',
  ));
  expect(warnings).toHaveLength(4);
});

it('refuses other diagrams', () => {
  expect(() => imported('%% hi\nflowchart LR\n a --> b\n', 'a.mmd')).toThrow(/Line 2.*only a mindmap/);
});

it('quotes what Mermaid would misread', () => {
  expect(exported('Plain one\n > f("x")\n > mindmap\n > fa:fa-x\n', 'mmd').text).toBe(
    lines('mindmap', '  Plain one', '    n2("f(#34;x#34;)")', '    n3("mindmap")', '    n4("fa#58;fa-x")'),
  );
});

it('ends a pasted diagram at its fence', () => {
  expect(imported(lines('```mermaid', 'mindmap', ' r', '  a', '```', 'Some prose'), 'a.md')).toEqual({
    qtd: lines('r', ' > a'),
    warnings: ['Not carried over: text after the diagram (1)'],
  });
});
