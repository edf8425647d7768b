import { expect, it } from 'vitest';
import { exported, imported, lines, PIXEL } from '../testing/files.ts';

/** Reads a map whose root “r” holds `inside`. */
const read = (inside: string, version = ''): { qtd: string; warnings: string[] } =>
  imported(`<map ${version}><node TEXT="r">${inside}</node></map>`, 'a.mm');
/** The lines below the title, without the indent of its children. */
const below = (inside: string): string[] =>
  read(inside)
    .qtd.split('\n')
    .slice(1, -1)
    .map((line) => line.slice(1));
const node = (text: string, rest = '', inside = ''): string =>
  `<node TEXT="${text}" ${rest}>${inside}</node>`;
const html = (body: string): string =>
  `<node><richcontent TYPE="NODE"><html><body>${body}</body></html></richcontent></node>`;
const hook = (name: string): string => `<hook NAME="${name}"/>`;
const MARKUP = ' markup: markdown';

it.each([
  [node('2*3', '', '<font BOLD="true" STRIKETHROUGH="true"/>'), ['> ~~**2\\*3**~~', MARKUP]],
  [node('2*3', '', '<font BOLD="false" NAME="Consolas"/>'), ['> 2*3', ' font: mono']],
  [node("'=1"), ['> =1']],
  [node("'=1", 'FORMAT="NO_FORMAT"'), ["> '=1"]],
  [node("'tis"), ["> 'tis"]],
  [node('a&#xa; &#xa;'), ['> a']],
  [node('# Head *a*', 'FORMAT="markdownPatternFormat"'), ['> **Head *a***', MARKUP]],
  [node('\\latex if $a_1$ \\textbf{then} 5\\%'), ['> if $a_1$ **then** 5%', MARKUP]],
  [node('\\frac{a}{b}', 'FORMAT="latexPatternFormat"'), ['> $$\\frac{a}{b}$$', MARKUP]],
  [node('a', '', '<hook NAME="LatexNodeHook" EQUATION="x % why&#xa;+1"/>'), ['> "a\\n$$x +1$$"', MARKUP]],
  [node('a', 'BACKGROUND_COLOR="#ff0000" BACKGROUND_ALPHA="0"'), ['> a']],
  [node('a', 'BACKGROUND_COLOR="#ff0000" BACKGROUND_ALPHA="51"'), ['> a', ' color: #ffcccc']],
  [node('a', 'MAX_WIDTH="1 in" TEXT_ALIGN="RIGHT"'), ['> a', ' text width: 96', ' text align: right']],
  [node('a', 'MAX_WIDTH="20 cm"'), ['> a']],
  [node('a', 'TEXT_WRITING_DIRECTION="RIGHT_TO_LEFT"'), ['> a', ' text direction: rtl']],
  [node('a', 'CHILD_NODES_LAYOUT="LEFTTORIGHT_BOTTOM_LEFT"'), ['> a', ' layout: tree']],
  [
    html('<p dir="rtl" style="text-align: center">a</p>'),
    ['> a', ' text align: center', ' text direction: rtl'],
  ],
  [html('<h2>a</h2><ol><li><p>b</p><ul><li>c</li></ul></li></ol>'), ['> "## a\\n1. b\\n   - c"', MARKUP]],
  [html('a <font color="#ff0000">b</font>'), ['> a ==b==', MARKUP]],
  [
    node('a', '', '<richcontent TYPE="NOTE" CONTENT-TYPE="plain/"><text>*b*</text></richcontent>'),
    ['> a', ' note: \\*b\\*'],
  ],
])('reads %s', (source, expected) => expect(below(source)).toEqual(expected));

it('reads the width of an embedded picture', () => {
  expect(below(html(`a<img width="40" src="data:image/png;base64,${PIXEL}"/>`))).toContain(
    ' image width: 40',
  );
});

it('resolves named styles, then level styles, and reports a style that is missing', () => {
  const styles = `<hook NAME="MapStyle"><map_styles><stylenode>
    <stylenode TEXT="Hot" BACKGROUND_COLOR="#ff0000" STYLE="rectangle"><icon BUILTIN="full-1"/><cloud/></stylenode>
    <stylenode LOCALIZED_TEXT="AutomaticLayout.level,1" BACKGROUND_COLOR="#0000ff"><font ITALIC="true"/></stylenode>
    </stylenode></map_styles></hook>${hook('accessories/plugins/AutomaticLayout.properties')}`;
  const file =
    styles + node('a', 'STYLE_REF="Hot" STYLE="wide_hexagon"') + node('b', 'STYLE_REF="Gone"', node('c'));
  // prettier-ignore
  expect(below(file)).toEqual([
    '> *a*', MARKUP, ' shape: hexagon', ' color: #ff0000', ' boundary: true', ' icons:', '  : priority-1',
    '> *b*', MARKUP, ' color: #0000ff', ' > c',
  ]);
  expect(read(file).warnings).toEqual(['Not carried over: named styles that the file does not define (1)']);
});

it('gives a map of text on lines the classic theme, with the colours of its edges', () => {
  const { qtd } = read(node('a', '', `<edge COLOR="#ff0000"/>${node('b')}`), 'version="1.0.1"');
  expect(qtd).toBe(lines('r', ' theme: classic', ' > a', '  color: #ff0000', '  > b'));
});

it('scales only the nodes whose font is not the usual size of their level', () => {
  const sized = (size: number): string => node('a', '', `<font SIZE="${size}"/>`);
  const { qtd, warnings } = read(sized(16) + sized(32) + sized(16));
  expect(qtd).toBe(lines('r', ' > a', ' > a', '  radius: 44', ' > a'));
  expect(warnings).toEqual(['Changed: font sizes, which go by level here (2)']);
});

it('shrinks a node only if its font is smaller than that of most of the map', () => {
  const sized = (size: number, inside = ''): string => node('a', '', `<font SIZE="${size}"/>${inside}`);
  const { qtd } = read(sized(28) + sized(28) + sized(18, sized(12).repeat(3) + sized(8)));
  expect(qtd.match(/^ +radius/gm)).toEqual(['   radius']);
});

it('takes a file with edges for FreeMind’s, though it names no version', () => {
  expect(read(node('a', '', '<edge WIDTH="thin"/>')).qtd).toContain('theme: classic');
});

const [a, b, c] = ['a', 'b', 'c'].map((text) => node(text));
const opener = node('', '', hook('FirstGroupNode'));
const closer = (...texts: string[]): string =>
  node('', '', hook('SummaryNode') + texts.map((text) => node(text)).join(''));

it.each([
  ['with both marks', a + opener + b + c + closer('s'), 'a b c 2:s'],
  ['with no opener', a + b + closer('s') + c + closer('t'), 'a b 2:s c 1:t'],
  [
    'with the hooks on real nodes',
    a + node('b', '', hook('FirstGroupNode')) + node('s', '', hook('SummaryNode')),
    'a b 1:s',
  ],
  ['with several topics', a + closer('s', 't'), 'a 1:s 2:t'],
  ['of a summary', a + b + closer('s') + closer('t'), 'a b 2:s 3:t'],
  ['of nothing', closer('s') + a, 's a'],
])('reads a summary %s', (_, source, expected) => {
  const words = below(source)
    .join(' ')
    .replace(/- +summary: (\d) +> /g, '$1:')
    .replaceAll('> ', '');
  expect(words).toBe(expected);
});

it('keeps the other side’s branches out of a summary', () => {
  const on = (side: string, source: string): string => source.replace('<node ', `<node POSITION="${side}" `);
  const { qtd } = read(on('right', a) + on('left', b) + on('right', c) + on('right', closer('s')));
  expect(qtd.replace(/ +side: \w+\n/g, '')).toBe(
    lines('r', ' > a', ' > c', ' -', '  summary: 2', '  > s', ' > b'),
  );
});

it('gives a one-sided map that side’s layout', () => {
  expect(read(node('a', 'POSITION="left"') + node('b', 'POSITION="top_or_left"')).qtd).toBe(
    lines('r', ' layout: left', ' > a', ' > b'),
  );
  expect(exported('r\n layout: left\n > a\n > b\n', 'mm').text.match(/POSITION="left"/g)).toHaveLength(2);
});

it('puts Freeplane’s branches on the right if they name no side', () => {
  expect(read(a + b, 'version="freeplane 1.11.5"').qtd).toContain('layout: right');
  expect(read(a + b, 'version="1.0.1"').qtd).not.toContain('layout: right');
});

it('places a free node on its side of the root, and down from it', () => {
  const free = node('f', 'POSITION="left" HGAP_QUANTITY="150 pt" VSHIFT="100"', hook('FreeNode'));
  expect(read(free).qtd).toBe(lines('r', 'f', ' position:', '  x: -300', '  y: -150'));
});

it('keeps in their texts the numbers that only some siblings have', () => {
  expect(below(a + node('b', 'NUMBERED="true"'))).toEqual(['> a', '> 1 b']);
});

it('counts numbers in the order of the file, and goes on from the parent’s', () => {
  const numbered = (text: string, side: string, inside = ''): string =>
    node(text, `NUMBERED="true" POSITION="${side}"`, inside);
  const { qtd, warnings } = read(
    numbered('x', 'right') +
      numbered('y', 'left', a + numbered('k', 'left')) +
      numbered('z', 'right') +
      closer('s'),
  );
  expect(qtd.match(/(?<=> ).*/g)).toEqual(['1 x', '3 z', 's', '2 y', 'a', '2.1 k']);
  expect(warnings).toContain('Changed: numbers that are out of order, kept in their texts (3)');
});

it.each(['font', 'boundary', 'numbering', 'markup', 'text width', 'theme'])(
  'carries the user’s own “%s” as an attribute',
  (name) => {
    const qtd = lines('r', ` ${name}: river`);
    const { text } = exported(qtd, 'mm');
    expect(text).toContain(`<attribute NAME="${name}" VALUE="river"/>`);
    expect(imported(text, 'a.mm')).toEqual({ qtd, warnings: [] });
  },
);

it.each([
  ['markup', ' > **a**\n  markup: markdown\n > "# H\\n- ==b== `c`\\n\\n_d_  [e](f)"\n  markup: markdown'],
  ['text', ' > a\n  font: hand\n  text width: 700\n  text align: left\n  text direction: rtl'],
  ['shapes', ' > a\n  shape: line\n  color: #ff0000\n  > b\n > c\n  shape: hexagon\n > d\n  shape: circle'],
  ['last line breaks', ' > "a\\n\\n"'],
  ['icons', ' > a\n  icons:\n   : task-half\n   : ✅\n   : 🦊'],
  ['numbering', ' numbering: "1.1"\n > a\n  > b\n > c'],
  ['a boundary', ' > a\n  boundary:\n   color: #ffcc00'],
  ['summaries', ' > p\n  > a\n  > b\n  -\n   summary: 1\n   > s\n  > c\n  -\n   summary: 1\n   > t'],
  ['edges', ' -\n  line: dashed\n  route: elbow\n  > a\n   > b'],
  ['a wide edge', ' -\n  width: 6\n  > a\n   > b'],
  ['a cross link', ' > a\n  -\n   line: solid\n   width: 4\n   route: straight\n   > @_b\n > b\n  _id: _b'],
  ['layouts', ' layout: right\n > a\n  layout: list\n  > b\n > c\n  layout: up'],
  ['places', ' > a\n  position:\n   x: -301\n   y: 77\nfree\n position:\n  x: 500\n  y: -400\nloose'],
  ['the classic theme', ' theme: classic\n > a\n  > b\n > c\n  shape: bubble\n > d\n > e\nfree'],
])('keeps %s through a round trip', (_, part) => {
  const qtd = lines('r', part);
  const { text, warnings } = exported(qtd, 'mm');
  expect({ ...imported(text, 'a.mm'), lost: warnings }).toEqual({ qtd, warnings: [], lost: [] });
});

it('drops its own copy of the markup once the text was changed in Freeplane', () => {
  const { text } = exported('_a_ b\n markup: markdown\n', 'mm');
  expect(imported(text, 'a.mm').qtd).toBe(lines('_a_ b', MARKUP));
  expect(imported(text.replace('<i>a', '<i>z'), 'a.mm').qtd).toBe(lines('*z* b', MARKUP));
});

it('reports what Freeplane has no place for', () => {
  // prettier-ignore
  const qtd = lines(
    'r', ' layout: fishbone', ' theme: sketch', ' numbering: a',
    ' > a', '  shape: diamond', '  boundary:', '   label: both', '   spans: 2', ' > b',
  );
  const { text, warnings } = exported(qtd, 'mm');
  expect(text.match(/<cloud/g)).toHaveLength(2);
  expect(warnings.join()).toMatch(
    /theme.*numberings.*several branches.*layouts.*diamonds.*labels of boundaries/,
  );
});
