import { describe, expect, it } from 'vitest';
import { htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { exported, imported, lines } from '../testing/files.ts';

const read = (markdown: string): string =>
  imported(markdown, 'a.md').qtd.replaceAll(/ +markup: markdown\n/g, '');
const UUID = '6650a1b2-0000-4000-8000-00000000abcd';

describe('maths', () => {
  it.each([
    ['\\(a*b*c\\)', '$a*b*c$'],
    ['\\[ \\{x\\}^2 \\]', '$$\\{x\\}^2$$'],
    ['$ a*b*c = 1 $', '$a*b*c = 1$'],
    ['\\[1\\] \\(see below\\) \\[key = value\\]', '[1] (see below) [key = value]'],
    ['x\n  $$\n  a\n  - b\n  $$', '"x\\n$$a\\n- b$$"'],
  ])('in the item %j is %j', (item, text) => {
    expect(read(`# T\n- ${item}\n`)).toBe(`T\n > ${text}\n`);
  });

  it('stays whole in a note, and two prices are none', () => {
    expect(read('# T\n\\[\na\n=\nb\n\\]\n- cheap $$\n- dear $$\n')).toBe(
      lines('T', ' note:', '  | $$', '  | a', '  | =', '  | b', '  | $$', ' > cheap $$', ' > dear $$'),
    );
  });

  it('is not escaped in HTML, and comes from the source of a typeset formula', () => {
    const katex =
      '<span class="katex"><math><mi>x</mi><annotation encoding="application/x-tex">x_1</annotation></math><span>x1</span></span>';
    expect(htmlToMarkdown(`<p>$\\{a*b\\}^2$ and ${katex}</p>`)).toBe('$\\{a*b\\}^2$ and $x_1$');
    const opml = '<opml><outline text="&lt;b>a&lt;/b> $a&lt;b \\land c>d$"/></opml>';
    expect(imported(opml, 'a.opml').qtd).toContain('**a** $a<b \\land c>d$');
  });
});

it('reads Obsidian’s links, comments, callouts and properties', () => {
  const page =
    '---\ntags: [x]\ncost: 3\n---\n# A\n> [!tip] Water\n> see [[#B]]\n\n%%\n- hidden\n%%\n## B\n- %%only%%\n- [[P|q]] `[[code]]` [due:: 4] #t ^abc123\n';
  // prettier-ignore
  expect(read(page)).toBe(lines(
    'A', ' tags:', '  : x', ' note:', '  | **Water**', '  | see B', ' cost: 3',
    ' > B', '  _id: _b',
    '  > q `[[code]]`', '   tags:', '    : t', '   due: 4', '   links to: P',
    ' > @_b',
  ));
});

it('reads Logseq’s properties, references, tasks and headings, and makes no blank node', () => {
  const page = `- owner:: Ann\n- Idea\n  id:: ${UUID}\n-\n- DOING See ((${UUID}))\n  SCHEDULED: <2026-03-02 Mon>\n- > Quote\n## Head\n\t- ^^hot^^\n`;
  // prettier-ignore
  expect(read(page)).toBe(lines(
    'a', ' owner: Ann',
    ' > Idea', '  _id: _idea',
    ' > See Idea', '  done: false', '  state: DOING', '  scheduled: 2026-03-02', '  > @_idea',
    ' > Quote',
    ' > Head', '  > ==hot==',
  ));
});

it('reads the links in Obsidian’s cards', () => {
  const card = { id: 'a', type: 'text', text: 'See [[P|q]] %%c%%', x: 0, y: 0, width: 200, height: 60 };
  expect(imported(JSON.stringify({ nodes: [card] }), 'a.canvas').qtd).toMatch(/^See q\n[^]* links to: P\n/m);
});

it('leaves the same signs alone in ordinary Markdown, and in Thinker’s own', () => {
  expect(read('# T\n- TODO list #1 a[[1]] #x\n')).toBe('T\n > TODO list #1 a[[1]] #x\n');
  const qtd = lines(
    'T',
    ' note: [[n]] %%m%% k:: v',
    ' > [[a]] %%b%% #c',
    ' > k:: v',
    ' > [a = b] \\(x\\)',
    ' > TODO x ^abc123',
  );
  expect(imported(exported(qtd, 'md').bytes, 'a.md').qtd).toBe(qtd);
});

it('makes topics of the paragraphs of a page that has no heading or list', () => {
  expect(read('One.\n\nTwo.\n')).toBe('a\n > One.\n > Two.\n');
});

it('nests lines by their numbers, and takes a no-break space after a bullet', () => {
  expect(read('# T\n1. a\n1.1 b\n1.1.1 c\n2. d\n## U\n-\u00a0e\n')).toBe(
    lines('T', ' > a', '  > b', '   > c', ' > d', ' > U', '  > e'),
  );
  expect(read('# T\nI. a\nA. b\nB. c\nII. d\n')).toBe(
    lines('T', ' numbering: I', ' > a', '  numbering: A', '  > b', '  > c', ' > d'),
  );
});
