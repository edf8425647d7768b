import { expect, test } from 'vitest';
import type { PathStep } from '../layout-model/shown/members.ts';
import { nodeContentOf } from '../layout-model/style/content.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import type { Id } from '../world/records.ts';
import { Random } from '../world/testing/random.ts';
import { foldToLevel } from './actions/folding.ts';
import { goTo } from './actions/selection.ts';
import { endTyping, setTypedText, startTyping } from './actions/typing.ts';
import { copy } from './clipboard/copy.ts';
import { OutlineRows } from './outline-rows.ts';
import { findHits } from './search/search.ts';
import { RandomUser } from './testing/random-use.ts';
import { testEditor } from './testing/test-editor.ts';
import { viewFoldsOf, restoreViewFolds } from './view/view-folds.ts';

const lines = (count: number, line: (number: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join('');
const rows = (count: number): string => lines(count, (n) => `:\n id: ${n}\n name: Row ${n}.\n`);

function opened(text: string) {
  const base = testEditor(text);
  const { layoutModel, world } = base.editor;
  const { tree } = layoutModel;
  const captionOf = (id: Id) => nodeContentOf(layoutModel, id).text;
  const shownIds = () => {
    const ids = [world.title.id];
    for (const id of ids) ids.push(...tree.children(id));
    return ids.slice(1);
  };
  return {
    ...base,
    shownIds,
    shown: () => shownIds().map(captionOf),
    at: (...path: PathStep[]) => tree.propertyNodes.find(world.title.id, path)!.id,
    pick: (caption: string) => base.editor.select([shownIds().find((id) => captionOf(id) === caption)!]),
    active: () => captionOf(base.editor.state.selection[0]),
  };
}

test('small data opens whole', () => {
  expect(opened(rows(2)).shown()).toEqual(['[ 2 ]', '{ 2 }', '{ 2 }', '1', 'Row 1.', '2', 'Row 2.']);
});

test('a long list opens in nested ranges, whose rows are named, and unfolding changes no text', () => {
  const { editor, shown, pick, press } = opened(rows(3050));
  expect(shown()).toEqual(['[ 3050 ]', '1–1,000', '1,001–2,000', '2,001–3,000', '3,001–3,050']);
  pick('1,001–2,000');
  press('Space');
  expect(shown().slice(5, 7)).toEqual(['1,001–1,100', '1,101–1,200']);
  pick('1,101–1,200');
  press('Space');
  expect(shown().slice(15, 17)).toEqual(['{ Row 1101. }', '{ Row 1102. }']);
  expect(new OutlineRows(editor).count).toBe(1 + 5 + 10 + 100);
  expect(editor.state.undoLabel).toBeUndefined();
});

test('many keys are in ranges named by their first and last', () => {
  expect(opened(lines(150, (n) => `k${n}: ${n}\n`)).shown()).toEqual(['k1 … k100', 'k101 … k150']);
});

test('a hit inside folded ranges can be shown and edited', () => {
  const { editor, shown, expectText } = opened(rows(250));
  const [hit] = runToEnd(findHits(editor, 'row 222.'));
  goTo(editor, hit);
  startTyping(editor, hit);
  setTypedText(editor, 'Ada');
  endTyping(editor);
  expect(shown()).toContain('{ Ada }');
  expectText(rows(250).replace('Row 222.', 'Ada'), 1);
});

test('a deleted row takes its fold with it, and undo brings it back selected', () => {
  const { editor, at, shown, active, press } = opened(rows(250));
  goTo(editor, at('data', 6, 'name'));
  const before = shown();
  editor.select([at('data', 6)]);
  press('Delete');
  expect(shown().filter((caption) => caption.startsWith('Row'))).toEqual([]);
  expect(shown()).toEqual(expect.arrayContaining(['{ Row 101. }', '201–249']));
  press('Mod+Z');
  expect([active(), shown()]).toEqual(['{ Row 7. }', before]);
});

test('a range is copied and added to as its values, and cannot be typed in or deleted', () => {
  const text = lines(102, (n) => `: ${n}\n`);
  const { editor, pick, press, expectText } = opened(text);
  pick('101–102');
  expect(copy(editor)?.text).toBe(': 101\n: 102\n');
  press('F2');
  press('Delete');
  expect([editor.state.typing, editor.state.undoLabel]).toEqual([undefined, undefined]);
  pick('1–100');
  press('Tab');
  setTypedText(editor, 'new');
  endTyping(editor);
  expectText(text.replace(': 101', ': new\n: 101'), 1);
});

test('a list that outgrows 100 items stays in sight', () => {
  const { editor, at, shown, press } = opened(lines(100, (n) => `: ${n}\n`));
  editor.select([at('data', 49)]);
  press('Enter');
  expect(shown()).toHaveLength(1 + 2 + 101);
});

test('folds can be restored in another editor', () => {
  const [first, second] = [opened(rows(3050)), opened(rows(3050))];
  goTo(first.editor, first.at('data', 1234, 'id'));
  restoreViewFolds(second.editor, structuredClone(viewFoldsOf(first.editor)!));
  expect(second.shown()).toContain('Row 1235.');
  expect(second.shown()).toEqual(first.shown());
});

test.each([1, 2, 3, 4, 5, 6])(
  'random use from seed %i keeps ranges and layout in step with the data',
  (seed) => {
    const text = [rows(101), lines(200, (n) => `k${n}: ${n}\n`), lines(100, (n) => `: ${n}\n`)][seed % 3];
    const { editor, shownIds, checkText } = opened(text);
    const { tree } = editor.layoutModel;
    const title = editor.world.title.id;
    const user = new RandomUser(editor, new Random(seed));
    for (let step = 0; step < 250 && editor.world.top.form !== 'world'; step++) {
      user.act();
      checkText();
      expect(editor.layoutModel.placement.branchSize[title]).toBe(shownIds().length + 1);
      expect(shownIds().filter((id) => !tree.children(tree.parent(id)).includes(id))).toEqual([]);
      // Stays plain data, which is what is tested.
      editor.store.setState({ confirmation: undefined });
      if (tree.visibility.filter) editor.setVisibility({ filter: undefined });
    }
    foldToLevel(editor, Infinity);
    const values = [...tree.propertyNodes.childrenOf(title)];
    for (const { id } of values) values.push(...tree.propertyNodes.childrenOf(id));
    const shownValues = shownIds().filter((id) => !tree.propertyNodes.range(id));
    expect(new Set(shownValues)).toEqual(new Set(values.map(({ id }) => id)));
  },
  60_000,
);
