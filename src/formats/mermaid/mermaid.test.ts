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
    '   : 📖',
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
  expect(() => imported('%% hi\nclassDiagram\n a --> b\n', 'a.mmd')).toThrow(/Line 2.*only a mindmap/);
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

it.each([
  ['a **b** *c*', '"`a **b** *c*`"'],
  ['**a.** ~~b~~', '"<b>a.</b> <s>b</s>"'],
  ['a $x^2$ **b**', '"a $$x^2$$ <b>b</b>"'],
  ['**a** costs \\$5 or 6\\$ \\~\\~b\\~\\~', '"`**a** costs #36;5 or 6#36; ~~b~~`"'],
])('writes the markup %j, and reads it back', (markup, label) => {
  const { qtd } = imported(`${JSON.stringify(markup)}\n markup: markdown\n`, 'a.qtd');
  const { text, warnings } = exported(qtd, 'mmd');
  expect(text).toBe(lines('mindmap', `  n1(${label})`));
  expect({ ...imported(text, 'a.mmd'), lost: warnings }).toEqual({ qtd, warnings: [], lost: [] });
});

it('leaves out and reports the formatting whose tags Mermaid would show as text', () => {
  expect(exported('a ==b== `c`\n markup: markdown\n', 'mmd')).toMatchObject({
    text: lines('mindmap', '  n1("a b c")'),
    warnings: ['Not carried over: formatting that Mermaid cannot show (1)'],
  });
});

it('gets past a flood of unclosed directives, and of end tags that close nothing', () => {
  const flood = (text: string): string => text.repeat(200_000);
  const text = `${flood('%%{\n')}mindmap\n a["${flood('<b>')}${flood('</i>')}b"]\n`;
  expect(imported(text, 'a.mmd').qtd).toContain('**b**');
});

it('keeps out of a formula what would make Mermaid fail', () => {
  const { text, warnings } = exported('$a < b$ $c & d$\n markup: markdown\n', 'mmd');
  expect(text).toContain('"$$a \\lt b$$ c #38; d"');
  expect(warnings).toEqual(['Changed: formulas inside texts, written as TeX (1)']);
});

it('keeps hexagons and one icon, and reports the other icons', () => {
  const { text, warnings } = exported('a\n shape: hexagon\n icons:\n  : priority-1\n  : 🚀\n', 'mmd');
  expect(text).toBe(lines('mindmap', '  n1{{"a"}}', '  ::icon(fa fa-rocket)'));
  expect(warnings).toEqual(['Not carried over: icons that Mermaid cannot show (1)']);
  expect(imported(text, 'a.mmd').qtd).toBe('a\n shape: hexagon\n icons:\n  : 🚀\n');
});
