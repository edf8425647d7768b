import { expect, it } from 'vitest';
import { exported, imported, lines } from '../testing/files.ts';

const opml = (body: string, head = ''): string =>
  `<opml version="2.0"><head>${head}</head><body>${body}</body></opml>`;

it("puts several outlines under the document's title, or else the file's name", () => {
  const body = '<outline text="a"/><!-- <outline text="old"/> --><outline title="b"/>';
  expect(imported(opml(body, '<title> Feeds </title>'), 'x.opml').qtd).toBe('Feeds\n > a\n > b\n');
  expect(imported(opml(body), 'saved/My feeds.xml').qtd).toBe('My feeds\n > a\n > b\n');
});

it("reads outliners' and feed readers' attributes", () => {
  const body = `<outline text="&lt;b&gt;Read&lt;/b&gt; &lt;a href='https://example.com'&gt;List&lt;T&gt; &amp;amp; co&lt;/a&gt;" _note="1&#10;2" _complete="true">
    <outline text="the &lt;b&gt; tag" title="the &lt;b&gt; tag" type="rss" htmlUrl="https://example.org" xmlUrl="feed.xml" note="own"/></outline>`;
  // prettier-ignore
  expect(imported(opml(body), 'x.opml').qtd).toBe(lines(
    '**Read** [List\\<T> & co](https://example.com)',
    ' markup: markdown',
    ' done: true',
    ' note:',
    '  | 1',
    '  | 2',
    ' > the <b> tag',
    '  url: https://example.org',
    '  type: rss',
    '  xmlUrl: feed.xml',
    '  attributes:',
    '   note: own',
  ));
});

it('counts only shown lines in expansionState', () => {
  const branch = (name: string): string => `<outline text="${name}"><outline text="leaf"/></outline>`;
  const file = opml(
    `<outline text="r">${branch('a')}${branch('b')}</outline>`,
    '<expansionState>1, 3</expansionState>',
  );
  const { qtd } = imported(file, 'x.opml');
  expect(qtd).toBe(lines('r', ' > a', '  folded: true', '  > leaf', ' > b', '  > leaf'));
  expect(exported(qtd, 'opml').text).toContain('<expansionState>1,3</expansionState>');
});

it('writes no attribute that would break the file', () => {
  const { text, warnings } = exported('r\n two words: 1\n text: other\n', 'opml');
  expect(text).toContain('<outline text="r"/>');
  expect(warnings).toEqual(['Not carried over: properties whose names OPML does not allow (2)']);
});

it('makes Markdown of a rich note, and a note of the text inside an outline', () => {
  const note = '&lt;b&gt;See&lt;/b&gt; &lt;a href=&quot;a.pdf&quot;&gt;this&lt;/a&gt;&#10;List&lt;T&gt;';
  expect(imported(opml(`<outline text="r" _note="${note}"> more </outline>`), 'x.opml').qtd).toBe(
    lines('r', ' note:', '  | **See** [this](a.pdf)', '  | List\\<T>', '  |', '  | more'),
  );
});

it('keeps the tags in a note of its own as they are', () => {
  const qtd = lines('r', ' note: write `<b>a</b>`');
  expect(imported(exported(qtd, 'opml').bytes, 'x.opml').qtd).toBe(qtd);
});

it('writes formatting as HTML, and trusts its own markup only while the text is unchanged', () => {
  expect(exported('**a** <b\n markup: markdown\n', 'opml').text).toContain(
    'text="&lt;b&gt;a&lt;/b&gt; &amp;lt;b"',
  );
  const qtd = lines('Area $r^2$', ' markup: markdown');
  const { text, warnings } = exported(qtd, 'opml');
  expect(warnings).toEqual(['Changed: formulas inside texts, written as TeX (1)']);
  expect(imported(text, 'a.opml')).toEqual({ qtd, warnings: [] });
  expect(imported(text.replace('text="Area', 'text="Size'), 'a.opml').qtd).toMatch(
    /^Size \$r\^2\$\n(?! markup)/,
  );
});
