import { describe, expect, test } from 'vitest';
import { branchColorOf } from '../../layout-model/style/colors.ts';
import { LIGHT } from '../../theme/theme.ts';
import { captionOf } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import { filterTo } from '../actions/focus.ts';
import { moveBranches } from '../actions/moving.ts';
import { togglePropertyNodes } from '../actions/property-nodes.ts';
import { endTyping, setTypedText } from '../actions/typing.ts';
import { duplicate } from '../clipboard/insert.ts';
import type { Editor } from '../editor.ts';
import { testEditor } from '../testing/test-editor.ts';

const FOUR = 'root\n layout: sides\n > a\n > b\n > c\n > d\n';

/** By caption: each shown main branch's place in the palette, from 1, and L or R for its side. */
function looksOf({ world, layoutModel }: Editor): Record<string, string> {
  const shown = childrenOf(world, world.title.id).filter((id) => layoutModel.tree.isShown(id));
  return Object.fromEntries(
    shown.map((id) => {
      const color = LIGHT.branches.indexOf(branchColorOf(layoutModel, LIGHT, id)) + 1;
      return [captionOf(world.node(id)), `${color}${layoutModel.placement.x[id] < 0 ? 'L' : 'R'}`];
    }),
  );
}

function start(text: string) {
  const base = testEditor(text);
  const { editor, press } = base;
  return {
    ...base,
    add: (key: string, caption: string) => {
      press(key);
      setTypedText(editor, caption);
      endTyping(editor);
    },
    /** Also after opening the text again. */
    expectLooks: (looks: Record<string, string>) => {
      expect(looksOf(editor)).toEqual(looks);
      expect(looksOf(testEditor(editor.doc.text.whole()).editor)).toEqual(looks);
    },
  };
}

describe('main branches keep their colours and sides', () => {
  test('when one is inserted, in one undo step', () => {
    const { select, add, expectLooks, press, editor } = start(FOUR);
    select('a');
    add('Enter', 'new');
    expectLooks({ a: '1R', new: '5R', b: '2R', c: '3L', d: '4L' });
    press('Mod+Z');
    expect(editor.doc.text.whole()).toBe(FOUR);
  });

  test('when one is deleted', () => {
    const { select, add, expectLooks, press } = start(FOUR);
    select('a');
    press('Delete');
    expectLooks({ b: '2R', c: '3L', d: '4L' });
    select('d');
    add('Enter', 'e');
    expectLooks({ b: '2R', c: '3L', d: '4L', e: '5L' });
  });

  test('when one grows, is folded, or gets a parent', () => {
    const { select, add, expectLooks, press } = start(FOUR);
    const looks = { a: '1R', b: '2R', c: '3L', d: '4L' };
    select('d');
    for (const caption of ['one', 'two', 'three', 'four']) add('Tab', caption);
    expectLooks(looks);
    select('d');
    press('Space');
    expectLooks(looks);
    select('c');
    add('Shift+Tab', 'above');
    expectLooks({ a: '1R', b: '2R', above: '3L', d: '4L' });
  });

  test('when the view alone changes', () => {
    const { editor, idOf } = start(FOUR);
    togglePropertyNodes(editor, idOf('root'));
    expect(looksOf(editor)).toEqual({ a: '1R', b: '2R', c: '3L', d: '4L' });
  });

  test('a filter keeps colours', () => {
    const { editor, idOf } = start(FOUR);
    filterTo(editor, [idOf('b'), idOf('d')]);
    expect(looksOf(editor)).toEqual({ b: '2R', d: '4L' });
  });

  test('a copy gets a colour of its own', () => {
    const { editor, select } = start('root\n > a\n  color slot: 3\n > b\n');
    select('a');
    duplicate(editor);
    const slots = childrenOf(editor.world, editor.world.title.id).map((id) =>
      editor.layoutModel.appearance.colorSlots.all.get(id),
    );
    expect(slots).toEqual([3, 5, 4]);
  });
});

test('a row of new branches fills the right side and then the left, and stores no colours', () => {
  const { add, expectLooks, editor } = start('root\n layout: sides\n');
  for (const caption of 'abcdef') add('Enter', caption);
  expectLooks({ a: '1R', b: '2R', c: '3R', d: '4L', e: '5L', f: '6L' });
  expect(editor.doc.text.whole()).not.toContain('color slot');
});

test('what is no longer needed is removed', () => {
  const text = 'root\n > a\n > b\n > c\n';
  const { select, press, editor, idOf } = start(text);
  select('a');
  press('Alt+Down');
  expect(editor.doc.text.whole()).toContain('color slot');
  press('Alt+Up');
  expect(editor.doc.text.whole()).toBe(text);

  const sided = start('root\n layout: sides\n > a\n > b\n  side: right\n  color slot: 7\n');
  moveBranches(sided.editor, [sided.idOf('b')], { parent: sided.idOf('a') });
  expect(sided.editor.doc.text.whole()).not.toMatch(/side: right|color slot/);
  expect(editor.evaluator.get(idOf('a'), 'color slot')).toBeUndefined();
});

test('values that do not fit are the user’s data: they are never changed, read as stored, and draw nothing', () => {
  const meal = '  side: fries\n  color slot: top shelf\n';
  const { editor, idOf, select, add } = start(`root\n layout: sides\n > a\n > b\n${meal} > c\n > d\n`);
  expect(looksOf(editor)).toEqual({ a: '1R', b: '2R', c: '3L', d: '4L' });
  select('a');
  add('Shift+Enter', 'first');
  moveBranches(editor, [idOf('b')], { parent: idOf('root'), side: 'left' });
  moveBranches(editor, [idOf('b')], { parent: idOf('c') });
  expect(editor.evaluator.get(idOf('b'), 'side')).toBe('fries');
  expect(editor.evaluator.get(idOf('b'), 'color slot')).toBe('top shelf');
});

test('a node that grows onto its pinned child pushes it away, in the same undo step, unless it lay on it before', () => {
  const child = (x: number, y: number) => `\n   position:\n    x: ${x}\n    y: ${y}\n`;
  const long = 'a much longer text';
  const { select, add, expectText } = start(`root\n > a\n  > near${child(80, 0)}  > on${child(0, 10)}`);
  select('a');
  add('F2', long);
  expectText(`root\n > ${long}\n  > near${child(131, 0)}  > on${child(0, 10)}`, 1);
});
