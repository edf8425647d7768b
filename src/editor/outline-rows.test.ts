import { expect, test } from 'vitest';
import { invert } from '../world/change.ts';
import { setProperty } from '../world/edits.ts';
import { captionOf, NO_ID, TOP, type Id } from '../world/records.ts';
import { randomEdit } from '../world/testing/random-edit.ts';
import { randomWorldText } from '../world/testing/random-world.ts';
import { Random } from '../world/testing/random.ts';
import { branchOf } from '../world/tree.ts';
import { toggleFolds, toggleMetaLinks } from './actions/folding.ts';
import type { Editor } from './editor.ts';
import { OutlineRows } from './outline-rows.ts';
import { testEditor } from './testing/test-editor.ts';

function rowsOf(text: string): ReturnType<typeof testEditor> & { rows: OutlineRows; list: () => string[] } {
  const made = testEditor(text);
  const rows = new OutlineRows(made.editor);
  rows.trackChanges();
  const list = (): string[] =>
    Array.from({ length: rows.count }, (_, index) => {
      const { id, level, position, setSize } = rows.at(index);
      return `${level} ${position}/${setSize} ${captionOf(made.editor.layoutModel.tree.entity(id))}`;
    });
  return { ...made, rows, list };
}

/** Every row, found the slow way. */
function flattened({ world, layoutModel: { tree } }: Editor): Id[] {
  const links = [...world.references].filter((id) => tree.isShown(id));
  const under = (node: Id): Id[] => [
    node,
    ...links.filter((id) => tree.nodeAbove(id) === node && !tree.isFolded(node)).map(() => NO_ID),
    ...tree.children(node).flatMap(under),
  ];
  return tree.roots().flatMap(under);
}

test('associative links come first among the rows under their source', () => {
  const { rows, list, idOf } = rowsOf('a\n - to b\n  > b\n   _id: b\n - sees\n  > @b\nfree\n');
  expect(list()).toEqual(['1 1/2 a', '2 1/2 sees', '2 2/2 b', '1 2/2 free']);
  expect(rows.find(idOf('to b'))?.id).toBe(idOf('b'));
  expect([rows.at(-Infinity).index, rows.at(Infinity).index]).toEqual([0, 3]);
});

test('a fold that a formula drives changes the rows', () => {
  const { editor, list, idOf } = rowsOf(
    'a\n _id: a\n shut: false\n > b\n  = folded\n   read: shut\n   > @a\n  > c\n   - back\n    > @a\n > d\n',
  );
  expect(list()).toHaveLength(5);
  editor.edit('Shut', (world) => setProperty(world, idOf('a'), 'shut', true));
  expect(list()).toEqual(['1 1/1 a', '2 1/2 b', '2 2/2 d']);
});

test('a chain 2,000 deep has its last row', () => {
  const chain = Array.from({ length: 1990 }, (_, depth) => `${' '.repeat(depth + 1)}> n\n`).join('');
  const { rows } = rowsOf(`a\n _id: a\n > @a\n${chain}`);
  expect(rows.at(Infinity)).toMatchObject({ index: 1991, level: 1991 });
});

test.each([1, 2, 3])('rows stay right through edits, undo, folds and focus (seed %i)', (seed) => {
  const random = new Random(seed);
  const { editor, rows } = rowsOf(randomWorldText(40, seed));
  const { world, layoutModel } = editor;
  const edit = (): void => {
    const change = randomEdit(world, random);
    world.apply(invert(change));
    editor.edit('Edit', () => {
      for (const [id, { after }] of change) {
        if (after) world.put(after);
        else world.remove(id);
      }
    });
  };
  for (let step = 0; step < 300; step++) {
    const { id, kind } = random.pick(
      [...branchOf(world, TOP)].filter((one) => layoutModel.tree.isShown(one.id)),
    );
    random.pick([
      ...Array.from({ length: 8 }, () => edit),
      () => editor.doc.undo(),
      () => toggleFolds(editor, [id]),
      () => toggleMetaLinks(editor, id),
      () => editor.setVisibility({ focus: kind === 'node' && random.chance(0.2) ? id : NO_ID }),
    ])();
    if (random.chance(0.3)) continue;
    const found = Array.from({ length: rows.count }, (_, index) => rows.at(index));
    expect(found.map((row) => (world.references.has(row.id) ? NO_ID : row.id))).toEqual(flattened(editor));
    const row = random.pick(found);
    expect(rows.find(row.id)).toEqual(row);
  }
});
