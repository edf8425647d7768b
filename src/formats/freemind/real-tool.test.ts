/** What Freeplane needs in order to show the user's text as text. */
import { expect, it } from 'vitest';
import { exported, imported, lines } from '../testing/files.ts';

/** Returns the file, after checking that it reads back as the same world. */
function written(...source: string[]): string {
  const { qtd } = imported(lines(...source), 'a.qtd');
  const { text, warnings } = exported(qtd, 'mm');
  expect({ ...imported(text, 'a.mm'), lost: warnings }).toEqual({ qtd, warnings: [], lost: [] });
  return text;
}

it('names a version that brings no warning, and says that the map is unfolded', () => {
  expect(written('r')).toMatch(/^<map version="0.9.0">\n<node [^>]*FOLDED="false"/);
});

it('writes characters beyond 16 bits as they are, in texts, notes and values', () => {
  const text = written('é 😀 𠮷', ' note: 🚀', ' mood: 🙂');
  for (const part of ['TEXT="&#xe9; 😀 𠮷"', '<p>🚀</p>', 'VALUE="🙂"']) expect(text).toContain(part);
});

it.each(['=1+1', "'tis", "'=1", '\\latex x^2', '\\unparsedlatex x'])(
  'turns formats off for the text %s',
  (text) => {
    expect(written(JSON.stringify(text))).toContain('FORMAT="NO_FORMAT"');
    const marked = JSON.stringify(`${text} *a*`);
    expect(written(marked, ' markup: markdown')).toContain('FORMAT="NO_FORMAT"');
  },
);

it('shows a text, a name or a value that starts like HTML', () => {
  const wrapped = '"&lt;html&gt;&lt;body&gt;&lt;pre&gt;&amp;lt;html&amp;gt;=3+3&lt;/pre&gt;';
  const text = written('"<html>=3+3"', ' "<html>=3+3": <html>=3+3');
  for (const name of ['TEXT', 'NAME', 'VALUE']) expect(text).toContain(`${name}=${wrapped}`);
});

it('marks a note or details that start like a formula as text', () => {
  const text = written('r', ' note: =1+1', ' details: **=2**');
  for (const type of ['NOTE', 'DETAILS']) expect(text).toContain(`TYPE="${type}" CONTENT-TYPE="xml/html"`);
});

it('gives a dark fill white text, and a light one none', () => {
  expect(written('r', ' color: #112244')).toContain('COLOR="#ffffff" BACKGROUND_COLOR="#112244"');
  expect(written('r', ' color: #ffeeaa')).not.toContain(' COLOR=');
});

it('writes nothing that would be fetched', () => {
  const markdown = '![pic](https://example.org/p.png) <img src="https://example.org/q.png">';
  const text = written(
    JSON.stringify(markdown),
    ' markup: markdown',
    ` note: ${markdown}`,
    ` details: ${markdown}`,
  );
  expect(text).not.toContain('<img');
  expect(text).toContain('<a href="https://example.org/p.png">pic</a>');
});

it('writes formulas as LaTeX, with the words beside them escaped', () => {
  const node = [' > 50% of $x^2$ is **big** & {a}_b', '  markup: markdown'];
  const latex = String.raw`50\% of $x^2$ is \textbf{big}\ \&amp; \{a\}\_b"`;
  expect(written('r', ...node)).toContain(`TEXT="\\latex ${latex}`);
  expect(written('r', ' numbering: "1"', ...node)).toContain(`TEXT="${latex} FORMAT="latexPatternFormat"`);
});

it.each([
  ['a@b "c" -- $x$', String.raw`a\jlmText{@}b \jlmText{&quot;}c\jlmText{&quot;}\ \jlmText{--}\ $x$`],
  ['😀 is $x$', String.raw`\jlmText{😀}\ is $x$`],
  ['א ב $x$', String.raw`\jlmText{&#x5d0; &#x5d1;}\ $x$`],
  [String.raw`$\cancel{a} \lvert b\rVert$`, String.raw`$\st{a} \vert b\Vert$`],
  [
    String.raw`$$\begin{align*}a\tag{1}\end{align*}$$`,
    String.raw`$$\begin{aligned}a\qquad\text{(1)}\end{aligned}$$`,
  ],
])('writes %s so that the typesetter takes it', (markup, latex) => {
  expect(written(JSON.stringify(markup), ' markup: markdown')).toContain(`TEXT="\\latex ${latex}"`);
});

it('keeps links and highlights readable on a dark fill', () => {
  const on = (color: string): string => written('a ==b== [c](d)', ' markup: markdown', ` color: ${color}`);
  expect(on('#112244')).toContain('a { color: #ffffff } span { color: #000000 }');
  expect(on('#ffeeaa')).not.toContain('<style');
});

it('gives a cloud a tint of a dark colour, and reads back the colour unless the cloud was changed', () => {
  const text = written('r', ' > a', '  boundary:', '   color: #000080');
  expect(text).toContain('<cloud COLOR="#cccce6"');
  expect(imported(text.replace('#cccce6', '#ffff00'), 'a.mm').qtd).toContain('color: #ffff00');
});
