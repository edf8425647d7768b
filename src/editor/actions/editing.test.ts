import { describe, expect, test } from 'vitest';
import { testEditor } from '../testing/test-editor.ts';
import { setFolds } from './folding.ts';
import { cancelTyping, endTyping, startTyping, setTypedText } from './typing.ts';

const START = 'T\n > a\n  > a1\n  > a2\n - why\n  > b\n > c\n';

/** A step is a key or a command's id; after `type `, a text that is typed and committed. */
function after(text: string, selection: string[], ...steps: string[]): ReturnType<typeof testEditor> {
  const session = testEditor(text);
  session.select(...selection);
  for (const step of steps) {
    if (step.startsWith('type ')) {
      setTypedText(session.editor, step.slice(5));
      endTyping(session.editor);
    } else if (/^[a-z]/.test(step)) session.run(step);
    else session.press(step);
  }
  return session;
}

describe('one undo step each', () => {
  test.each<[string, string[], string[], string, string[]]>([
    ['a child', ['c'], ['Tab', 'type x'], `${START}  > x\n`, ['x']],
    ['a sibling after', ['a1'], ['Enter', 'type x'], START.replace('a1\n', 'a1\n  > x\n'), ['x']],
    [
      'a sibling before',
      ['b'],
      ['Shift+Enter', 'type x'],
      START.replace(' - why\n  > b\n', ' > x\n  color slot: 4\n - why\n  > b\n   color slot: 2\n'),
      ['x'],
    ],
    ['Enter on the title', ['T'], ['Enter', 'type x'], `${START} > x\n`, ['x']],
    [
      'a parent',
      ['b'],
      ['Shift+Tab', 'type x'],
      START.replace(' - why\n  > b', ' > x\n  - why\n   > b'),
      ['x'],
    ],
    ['a free node', [], ['Alt+Enter', 'type x'], `${START}x\n`, ['x']],
    ['a label', ['why'], ['Enter', 'type how'], START.replace('why', 'how'), ['how']],
    ['deleting', ['a'], ['Delete'], 'T\n - why\n  > b\n   color slot: 2\n > c\n', ['b']],
    ['deleting the last', ['c'], ['Backspace'], START.replace(' > c\n', ''), ['b']],
    ['deleting neighbours', ['a', 'b'], ['Delete'], 'T\n > c\n  color slot: 3\n', ['c']],
    [
      'deleting a child by its link',
      ['why'],
      ['Delete'],
      `${START.replace(' - why\n  > b\n', '')}  color slot: 3\n`,
      ['c'],
    ],
    ['deleting all', ['T', 'a', 'a1', 'b', 'c'], ['Delete'], 'T\n', ['T']],
    [
      'moving earlier',
      ['b', 'c'],
      ['Alt+Up'],
      'T\n - why\n  > b\n   color slot: 2\n > c\n > a\n  color slot: 1\n  > a1\n  > a2\n',
      ['b', 'c'],
    ],
    ['moving later', ['a1'], ['Mod+Down'], START.replace('a1\n  > a2', 'a2\n  > a1'), ['a1']],
    ['moving in', ['b', 'c'], ['Alt+Right'], 'T\n > a\n  > a1\n  > a2\n  - why\n   > b\n  > c\n', ['b', 'c']],
    [
      'moving out',
      ['a2', 'a1'],
      ['Alt+Left'],
      'T\n > a\n > a1\n  color slot: 4\n > a2\n - why\n  > b\n   color slot: 2\n > c\n',
      ['a2', 'a1'],
    ],
    ['folding', ['a'], ['Space'], START.replace('> a\n', '> a\n  folded: true\n'), ['a']],
    ['ticking', ['c'], ['Mod+Shift+Enter'], `${START}  done: true\n`, ['c']],
    ['a layout', ['c'], ['branch-layout-tree'], `${START}  layout: tree\n`, ['c']],
    ['folding to a level', ['a1'], ['fold-to-1'], START.replace('> a\n', '> a\n  folded: true\n'), ['a']],
  ])('%s', (_name, selection, steps, text, selected) => {
    const session = after(START, selection, ...steps);
    expect(session.selected()).toEqual(selected);
    session.expectText(text, 1);
  });
});

test.each<[string[], string, RegExp]>([
  [['T'], 'Delete', /title cannot be deleted/],
  [['a'], 'Alt+Right', /no node before/],
  [['a'], 'Alt+Left', /cannot move out any further/],
  [['why'], 'reverse-link', /title cannot go under/],
])('on %s, %s is refused with a reason', (selection, step, reason) => {
  const { editor, expectText } = after(START, selection, step);
  expect(editor.notifications.find('toast')?.text).toMatch(reason);
  expectText(START, 0);
});

test('reordering stops at the ends, and passes over associative links', () => {
  after(START, ['a', 'b'], 'Alt+Up').expectText(START, 0);
  after('T\n > a\n > @b\n > b\n  _id: b\n', ['a'], 'Alt+Down').expectText(
    'T\n > b\n  _id: b\n  color slot: 2\n > @b\n > a\n  color slot: 1\n',
    1,
  );
});

test('deleting takes plain links into the branch and its unused image, and leaves meta links', () => {
  const text =
    'T\n _images:\n  p: data:image/png;base64,AA\n > a\n  _id: a\n  image: p\n > b\n  > @a\n  = radius\n   > @a\n';
  after(text, ['a'], 'Delete').expectText('T\n > b\n  color slot: 2\n  = radius\n   > @a\n', 1);
});

test('Esc puts a text back, and takes back a node that is still empty, with the unfolding that it caused', () => {
  const text = 'T\n > a\n  folded: true\n  > a1\n';
  const { editor, idOf, press, selected, expectText } = after(text, ['a'], 'Tab');
  cancelTyping(editor);
  expect(selected()).toEqual(['a']);
  startTyping(editor, idOf('a'));
  setTypedText(editor, 'changed');
  cancelTyping(editor);
  expectText(text, 0);
  press('Tab');
  setTypedText(editor, 'kept');
  cancelTyping(editor);
  expectText('T\n > a\n  > a1\n  > kept\n', 1);
});

test('a fold that the defaults give is undone by `false`, also where one is stored', () => {
  const head = 'T\n folded: false\n protometa:\n  node:\n   folded: true\n > a\n';
  const { editor, idOf, expectText } = testEditor(`${head}  folded: true\n  > a1\n`);
  setFolds(editor, new Map([[idOf('a'), false]]));
  expectText(`${head}  folded: false\n  > a1\n`, 1);
});

test('unfolding all reaches folds inside folds', () => {
  const text = 'T\n > a\n  folded: true\n  > b\n   folded: true\n   > c\n';
  after(text, ['T'], 'unfold-all').expectText('T\n > a\n  > b\n   > c\n', 1);
  after(text, ['T'], 'fold-to-2').expectText('T\n > a\n  > b\n   folded: true\n   > c\n', 1);
});

test('a node that is set free stays in its place, and a link that says something stays too', () => {
  const { editor, idOf, select, run, checkText } = testEditor(START);
  const was = editor.layoutModel.centre(idOf('b'));
  select('b', 'c');
  run('set-free');
  expect(editor.doc.text.whole().replace(/ position:\n.*\n.*\n/g, '')).toBe(
    'T\n > a\n  > a1\n  > a2\n - why\n  > @_b\nb\n _id: _b\n color slot: 2\nc\n',
  );
  expect(editor.layoutModel.centre(idOf('b')).x).toBeCloseTo(was.x, -0.5);
  checkText();
});

test('unticking keeps the box until it is removed, and a driven box is left alone', () => {
  const ticked = 'T\n done: true\n';
  after(ticked, ['T'], 'tick').expectText('T\n done: false\n', 1);
  after(ticked, ['T'], 'remove-tick-box').expectText('T\n', 1);
  expect(after('T\n = done\n  > true\n', ['T'], 'tick').editor.notifications.find('toast')?.text).toMatch(
    /meta link/,
  );
});

test('a small map stays in view while it is built', () => {
  const { editor, select, press } = testEditor('T\n');
  const { viewport } = editor;
  viewport.configure({ padding: { ...viewport.padding, right: 312 } });
  const add = (key: string): void => (press(key), setTypedText(editor, 'a thought'), endTyping(editor));
  for (let branch = 0; branch < 5; branch++) {
    select('T');
    for (const key of ['Tab', 'Tab', 'Enter', 'Enter', 'Enter']) add(key);
  }
  const places = viewport.frame.nodes.all.filter(({ x, y }) => x > 0 && x < 1280 - 312 && y > 0 && y < 800);
  expect(places).toHaveLength(26);
});

test('thousands of siblings that share an `_id` are moved and deleted with a few reads each', () => {
  const count = 2000;
  const { editor, press, idOf } = testEditor(
    `T\n > first\n > p\n${'  > n\n   _id: same\n'.repeat(count)} > @same\n`,
  );
  const { world, layoutModel } = editor;
  const nodes = layoutModel.tree.children(idOf('p'));
  editor.select(nodes);
  let listed = 0;
  const put = world.put.bind(world);
  const held = world.ownedBy.bind(world);
  world.put = (record) => (put(record), void (listed += record.kind === 'top' ? 0 : record.links.length));
  world.ownedBy = (id) => ((listed += held(id).length), held(id));
  for (const key of ['Alt+Left', 'Alt+Up', 'Alt+Right']) press(key);
  expect(layoutModel.tree.children(idOf('first'))).toEqual(nodes);
  expect(world.resolveName('same')).toBe(nodes[0]);
  press('Delete');
  expect(editor.doc.text.whole()).toBe('T\n > first\n > p\n');
  expect(listed).toBeLessThan(count * 200);
});
