import { expect, it } from 'vitest';
import { exported, imported, lines } from '../testing/files.ts';
import { RICH_FREEMIND } from '../testing/samples.ts';

it('reads rich text, notes, links, attributes and floating nodes', () => {
  const { qtd, warnings } = imported(RICH_FREEMIND, 'garden.mm');
  // prettier-ignore
  expect(qtd).toBe(lines(
    'Garden',
    ' layout: right',
    ' theme: classic',
    ' > "**Beds**\u00a0and [pots](https://example.com)\\n🌱\\nseeds"',
    '  markup: markdown',
    '  shape: box',
    '  color: #ffcc00',
    '  text color: #000000',
    '  boundary: true',
    '  folded: true',
    '  note:',
    '   | Water **daily** at 2\\*3',
    '   |',
    '   | 1. Dig',
    '   |     - *deep*',
    '   | 2. Sow',
    '  details: South & west',
    '  > rose',
    '   picture: photos/rose.png',
    '  - shade',
    '   arrow: both',
    '   > @_tree',
    ' > Tree 🌳',
    '  _id: _tree',
    '  text color: #006600',
    '  done: true',
    '  icons:',
    '   : 💡',
    '  note:',
    '   | Old',
    '   | note',
    '  height: 12',
    '  attributes:',
    '   color: green',
    '   _value: x',
    'Shed',
    ' shape: line',
  ));
  expect(warnings).toEqual([
    'Not carried over: references to characters that XML forbids (1)',
    'Changed: pictures outside the file, kept as addresses in “picture” (1)',
    'Not carried over: cross links that do not join two topics (1)',
    'Not carried over: links that could run a script (1)',
  ]);
});

it("writes ASCII that starts with <map, and keeps users' text from being run", () => {
  const { text } = exported('> =1+é\n note: <script>run()</script>\n sum: =2\n', 'mm');
  expect(text).toContain(`VALUE="'=2"`);
  expect(imported(text, 'a.mm').qtd).toContain(' sum: =2');
  expect(text).toMatch(/^<map version="0.9.0">\n<node TEXT="=1\+&#xe9;" FORMAT="NO_FORMAT"/);
  expect(text).toContain('&lt;script&gt;');
});

const map = (inside: string): string => `<map><node TEXT="r">${inside}</node></map>`;

it('reads a text colour with no background as the text shape, and writes it back so', () => {
  const { qtd } = imported(map('<node TEXT="a" COLOR="#990000"/>'), 'a.mm');
  expect(qtd).toBe(lines('r', ' > a', '  shape: text', '  color: #990000'));
  const { text, warnings } = exported(qtd, 'mm');
  expect(text).toContain('TEXT="a" ID="ID_3" COLOR="#990000" STYLE="fork"');
  expect(warnings).toEqual([]);
  expect(imported(text, 'a.mm').qtd).toBe(qtd);
});

it("gives Freeplane's clones the content of their originals", () => {
  const original = '<node TEXT="a" ID="1" LINK="a.pdf"><node TEXT="b" ID="2"/></node>';
  const clones = '<node ID="3" TREE_ID="1"><node ID="4" TREE_ID="2"/></node><node ID="5" CONTENT_ID="2"/>';
  const branch = [' > a', '  url: a.pdf', '  > b'];
  expect(imported(map(original + clones), 'a.mm')).toEqual({
    qtd: lines('r', ...branch, ...branch, ' > b'),
    warnings: ['Changed: clones, kept as copies (3)'],
  });
});

it("reads names in lower case, and counts Coggle's floating branches", () => {
  const file = `<map><node text="r" id="1"><node Text="a"><arrowlink destination="1"/></node></node>
    <x-coggle-rootnode TEXT="s"/></map>`;
  expect(imported(file, 'a.mm')).toEqual({
    qtd: lines('r', ' _id: _r', ' > a', '  > @_r'),
    warnings: ["Not carried over: Coggle's floating branches (1)"],
  });
});

it.each([
  ['<richcontent TYPE="NOTE">a &amp; b\n\nc</richcontent>'],
  ['<richcontent TYPE="NOTE"><![CDATA[<p>a & b</p><p>c</p>]]></richcontent>'],
  [
    '<richcontent TYPE="NOTE"><html:body><html:p>a &amp; b</html:p><html:p>c</html:p></html:body></richcontent>',
  ],
  ['<hook NAME="NodeNote"><text>&lt;html>&lt;p>a &amp;amp; b&lt;p>c</text></hook>'],
])('reads the note %j', (note) => {
  expect(imported(map(note), 'a.mm').qtd).toBe(lines('r', ' note:', '  | a & b', '  |', '  | c'));
});

it('takes a text from plain rich content, but not from empty rich content', () => {
  const textWith = (content: string): string =>
    imported(map(`<richcontent TYPE="NODE">${content}</richcontent>`), 'a.mm').qtd;
  expect(textWith('<text>a\nb</text>')).toBe('"a\\nb"\n');
  expect(textWith('<html><body/></html>')).toBe('r\n');
});

it('escapes in a note only what Markdown would misread', () => {
  const noteOf = (html: string): string =>
    imported(map(`<richcontent TYPE="NOTE"><p>${html}</p></richcontent>`), 'a.mm').qtd;
  expect(noteOf('[1] a &lt; b * $5 ~2 C:\\dir x == y')).toBe('r\n note: [1] a < b * $5 ~2 C:\\dir x == y\n');
  expect(noteOf('*a* &lt;b> _c_')).toBe('r\n note: \\*a\\* \\<b> \\_c\\_\n');
  expect(noteOf('[a](b)')).toBe('r\n note: \\[a\\](b)\n');
});
