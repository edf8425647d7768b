import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { PARSER, postponeFormulas, TYPESETTER } from '../../markup/libraries.ts';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { copy } from '../clipboard/copy.ts';
import { summarizeEntity } from '../entity-summary.ts';
import { replaceOccurrences } from '../search/matching.ts';
import { replaceInAll } from '../search/replace.ts';
import { findHits } from '../search/search.ts';
import { testEditor } from '../testing/test-editor.ts';
import { testInput } from '../testing/test-input.ts';
import { followMarkupLibraries } from '../view/markup-libraries.ts';
import { isEmphasized } from './emphasis.ts';
import { cancelTyping, endTyping, setTypedText, startTyping } from './typing.ts';

beforeAll(() => Promise.all([PARSER.load(), TYPESETTER.load()]));

const literal = (text: string) => `T\n > ${text}\n`;
const formatted = (text: string) => `T\n > ${text}\n  markup: markdown\n`;

/** Edits the only child in a simulated field. In the field's text, ‹ and › enclose the selection. */
function typeIn(text: string, replacesCaption = false) {
  const base = testEditor(text);
  const { editor } = base;
  const [id] = editor.layoutModel.tree.children(editor.world.title.id);
  startTyping(editor, id, { replacesCaption });
  const type = (marked: string) => {
    const value = marked.replace(/[‹›]/g, '');
    editor.typingField = {
      value,
      selectionStart: marked.indexOf('‹'),
      selectionEnd: marked.indexOf('›') - 1,
    };
    setTypedText(editor, value);
  };
  const field = () => {
    const { text: value = '', selected: { start, end } = { start: 0, end: value.length } } =
      editor.state.typing!;
    return `${value.slice(0, start)}‹${value.slice(start, end)}›${value.slice(end)}`;
  };
  const stored = () => [editor.world.node(id).value, editor.evaluator.get(id, 'markup')];
  return { ...base, id, type, field, stored, end: () => endTyping(editor) };
}

describe('formatting selected nodes', () => {
  test('bold escapes what was literal, and taking it away restores the text', () => {
    const { editor, select, press, expectText } = testEditor(literal('a*b costs $5'));
    select('a*b costs $5');
    press('Mod+B');
    expect([isEmphasized(editor, 'bold'), isEmphasized(editor, 'italic')]).toEqual([true, false]);
    expectText(formatted('**a\\*b costs \\$5**'), 1);
    press('Mod+B');
    expect(editor.doc.text.whole()).toBe(literal('a*b costs $5'));
  });

  test('a mixed selection becomes bold throughout, links included', () => {
    const { select, press, expectText } = testEditor('T\n > **a** b\n  markup: markdown\n - so\n  > c\n');
    select('**a** b', 'so');
    press('Mod+B');
    expectText('T\n > **a b**\n  markup: markdown\n - **so**\n  markup: markdown\n  > c\n', 1);
  });

  test.each(['T\n > a\n  markup: 20%\n', 'T\n > 4\n'])('never overwrites data in %j', (start) => {
    const text = `${start} = radius\n  > 30\n`;
    const { editor, press } = testEditor(text);
    editor.select(editor.layoutModel.tree.children(editor.world.title.id).slice(0, 1));
    press('Mod+B');
    expect(editor.doc.text.whole()).toBe(text);
  });
});

describe('typed marks', () => {
  test.each([
    ['old', 'a **b** __init__ *c* 2*3*4', 'a **b** \\_\\_init\\_\\_ *c* 2\\*3\\*4'],
    ['*old* `x`', '*old* `x` $a_1*b$', '\\*old\\* \\`x\\` $a_1*b$'],
    ['old', '- `a`\n- [b](https://b.example)', '- `a`\n- [b](https://b.example)'],
    ['old', 'only *italic* word', 'only *italic* word'],
    ['old', '*été*, 2*3*4', '*été*, 2\\*3\\*4'],
    ['old', '(~~gone~~)', '(~~gone~~)'],
    ['old', '==a b==', '==a b=='],
    ['old', '***a*** $$ x $$', '***a*** $$ x $$'],
  ])('over %j, %j becomes markup, and one undo makes it literal', (before, typed, markup) => {
    const { editor, type, end, stored } = typeIn(literal(before));
    type(typed);
    end();
    expect(stored()).toEqual([markup, 'markdown']);
    editor.doc.undo();
    expect(stored()).toEqual([typed, undefined]);
  });

  test.each([
    '$5 or $6',
    '__init__',
    '2**3 + 4**5',
    '2*3*4',
    'a *big deal',
    '2 * 3 * 4',
    'src/*/test/*',
    '*.ts, *.*',
    'f(*args, **keys)',
    'int *a, *b',
    'a==b==c',
    '长*宽*高',
    '**old** and more',
  ])('%j stays literal', (typed) => {
    const { type, end, stored } = typeIn(literal('**old**'));
    type(typed);
    end();
    expect(stored()).toEqual([typed, undefined]);
  });
});

describe('editing a formatted node', () => {
  test('a text that is bold throughout is typed without marks, and stays bold when it is typed over', () => {
    expect(typeIn(formatted('**a\\*b**')).field()).toBe('‹a*b›');
    const { type, end, stored } = typeIn(formatted('**a**'), true);
    type('new *');
    end();
    expect(stored()).toEqual(['**new \\***', 'markdown']);
  });

  test('other markup is typed as it is, in a node that makes room for it', () => {
    const { editor, id, field, type, expectText } = typeIn(formatted('**a** b'));
    const width = editor.layoutModel.appearance.halfWidth(id);
    expect(field()).toBe('‹**a** b›');
    type('other');
    cancelTyping(editor);
    expect(editor.layoutModel.appearance.halfWidth(id)).toBeLessThan(width);
    expectText(formatted('**a** b'), 0);
  });

  test('a pair of marks that was opened by key leaves no trace if it is empty, or ends in a space', () => {
    const [empty, spaced] = [typeIn(literal('a')), typeIn(literal('a'))];
    for (const { type, press } of [empty, spaced]) {
      type('say ‹›');
      press('Mod+B');
    }
    spaced.type('say **it **');
    for (const { end } of [empty, spaced]) end();
    expect([empty.stored(), spaced.stored()]).toEqual([
      ['say ', undefined],
      ['say **it** ', 'markdown'],
    ]);
  });

  test('a text whose last marks are deleted becomes literal', () => {
    const { type, end, expectText } = typeIn(formatted('**a** \\*'));
    type('a \\*');
    end();
    expectText(literal('a *'), 1);
  });

  test.each([
    [literal('a'), '$5 ‹big ›deal', 'Mod+B', '\\$5 **‹big›** deal'],
    [literal('a'), 'one t‹›wo', 'Mod+I', 'one *‹two›*'],
    [literal('a'), '‹all›', 'Mod+B', '‹all›'],
    [literal('a'), 'say ‹›', 'Mod+B', 'say **‹›**'],
    [formatted('*a* b'), 'say **it ‹›**', 'Mod+B', 'say **it** ‹›'],
    [formatted('*a* b'), 'say **‹›**', 'Mod+B', 'say ‹›'],
    [formatted('*a* b'), '**a ‹b› c**', 'Mod+B', '**a** ‹b› **c**'],
    [formatted('**a**'), 'word‹›', 'Mod+B', '**word**‹›'],
  ])('in %j, %s with %s gives %s', (text, typed, key, expected) => {
    const { type, press, field } = typeIn(text);
    type(typed);
    press(key);
    expect(field()).toBe(expected);
  });
});

test('find, replace, the outline and a plain copy get the words', () => {
  const { editor, idOf, select } = testEditor(formatted('a **big** [cat](https://cat.example)'));
  const id = idOf('a **big** [cat](https://cat.example)');
  const hits = ['a big cat', '*', 'markdown'].map((needle) => runToEnd(findHits(editor, needle)));
  expect(hits).toEqual([[id], [], []]);
  expect(summarizeEntity(editor.layoutModel, id).text).toBe('a big cat');
  select('a **big** [cat](https://cat.example)');
  expect(copy(editor)?.text).toBe('a big cat');
  replaceInAll(editor, [id], (text) => replaceOccurrences(text, 'cat', 'c*t'));
  replaceInAll(editor, [id], (text) => replaceOccurrences(text, 'a b', 'the p'));
  expect(editor.world.node(id).value).toBe('the p**ig** [c\\*t](https://cat.example)');
});

describe('with the pointer', () => {
  const LINK = '[a long link](https://a.example)';
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
  afterEach(() => void vi.useRealTimers());

  test('a click selects a node, and only the next one on its link opens that', async () => {
    const { click, boxOf, host, idOf, selected } = await testInput(formatted(LINK), 2);
    const { x, y, halfWidth } = boxOf(LINK);
    click(LINK);
    vi.runAllTimers();
    click({ x: x + halfWidth - 5, y });
    vi.runAllTimers();
    expect([selected(), host.openUrl.mock.calls]).toEqual([[LINK], []]);
    click(LINK);
    vi.runAllTimers();
    expect(host.openUrl.mock.calls).toEqual([[idOf(LINK), 'https://a.example']]);
  });

  test.each([[[]], [[LINK]]])('with %j selected, a double click on a link only edits', async (selection) => {
    const { editor, click, select, host, idOf } = await testInput(formatted(LINK), 2);
    select(...selection);
    click(LINK, { count: 2 });
    vi.runAllTimers();
    expect([editor.state.typing?.id, host.openUrl.mock.calls]).toEqual([idOf(LINK), []]);
  });

  test('Mod with a click opens a link at once and only once, and Shift only selects', async () => {
    const { click, host, idOf, selected } = await testInput(formatted(LINK), 2);
    click(LINK, { extendsSelection: true, isModHeld: true, count: 2 });
    click(LINK, { extendsSelection: true });
    expect(host.openUrl.mock.calls).toEqual([[idOf(LINK), 'https://a.example']]);
    expect(selected()).toEqual(['T', LINK]);
  });
});

test('a formula that was postponed is measured again once it is typeset', async () => {
  const caption = '$\\dfrac{postponed}{2}$';
  const resume = postponeFormulas();
  const { editor, idOf } = testEditor(formatted(caption));
  const stop = followMarkupLibraries(editor);
  const height = () => editor.layoutModel.appearance.halfHeight(idOf(caption));
  const before = height();
  await resume(() => Promise.resolve());
  stop();
  expect(height()).toBeGreaterThan(before + 5);
});
