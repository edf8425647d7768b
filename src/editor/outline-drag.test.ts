import { expect, test } from 'vitest';
import { captionOf } from '../world/records.ts';
import { focusOn } from './actions/focus.ts';
import { OutlineDrag } from './outline-drag.ts';
import { OutlineRows } from './outline-rows.ts';
import { testEditor } from './testing/test-editor.ts';

/** Its rows are T 0, a 1, a1 2, a2 3, b 4, c 5 and F 6. */
const TREE = 'T\n > a\n  > a1\n  > a2\n > b\n  folded: true\n  > b1\n > c\nF\n';

function start(dragged: string, text = TREE) {
  const base = testEditor(text);
  const rows = new OutlineRows(base.editor);
  rows.trackChanges();
  base.select(...dragged.split(' '));
  return {
    ...base,
    drag: new OutlineDrag(base.editor, rows),
    text: () => base.editor.doc.text.whole(),
    /** Each row's caption after its level. */
    outline: () =>
      Array.from({ length: rows.count }, (_, index) => rows.at(index))
        .map(({ id, level }) => `${level}${captionOf(base.editor.world.entity(id))}`)
        .join(' '),
  };
}

test.each([
  ['between siblings, whatever level is asked', 'c', 3, 1, '1T 2a 3a1 3c 3a2 2b 1F'],
  ['after a branch, at its level', 'c', 4, 2, '1T 2a 3a1 3a2 2c 2b 1F'],
  ['after a branch, as its last child', 'c', 4, 3, '1T 2a 3a1 3a2 3c 2b 1F'],
  ['after a branch, under its last row at most', 'c', 4, 9, '1T 2a 3a1 3a2 4c 2b 1F'],
  ['beside a folded row, not into it', 'a1', 5, 3, '1T 2a 3a2 2b 2a1 2c 1F'],
  ['on a row, under it', 'F', 2.5, 1, '1T 2a 3a1 4F 3a2 2b 2c'],
  ['sideways in place, further in', 'a2', 3.5, 4, '1T 2a 3a1 4a2 2b 2c 1F'],
  ['sideways in place, further out', 'a2', 3.4, 2, '1T 2a 3a1 2a2 2b 2c 1F'],
  ['to the top level', 'a', 6, 1, '1T 2b 2c 1a 2a1 2a2 1F'],
  ['beyond the last row', 'a1', 40, 1, '1T 2a 3a2 2b 2c 1F 1a1'],
  ['several, in their order', 'F a2 c', 1, 2, '1T 2a2 2c 2F 2a 3a1 2b'],
])('a drop %s', (_name, dragged, place, level, expected) => {
  const { drag, outline, text, expectText } = start(dragged);
  drag.end(drag.hover(place, level, 0));
  expect(outline()).toBe(expected);
  expect(text()).not.toContain('position');
  expectText(text(), 1);
});

test.each([1, 1.5, 2.5, 3, 4])('a branch dropped on itself, at %d, stays as it is', (place) => {
  const pinned = TREE.replace('> a\n', '> a\n  position:\n   x: 200\n');
  const { drag, expectText } = start('a', pinned);
  drag.end(drag.hover(place, 2, 0));
  expectText(pinned, 0);
});

test('a folded row opens under a resting pointer, and stays open only for a drop inside', () => {
  for (const isDropped of [false, true]) {
    const { drag, outline, text, expectText } = start('c');
    drag.hover(4.5, 2, 0);
    drag.hover(4.5, 2, 300);
    expect(outline()).not.toContain('b1');
    drag.hover(4.5, 2, 700);
    drag.end(isDropped ? drag.hover(5, 3, 800) : undefined);
    expect(outline()).toBe(`1T 2a 3a1 3a2 2b ${isDropped ? '3c 3b1' : '2c'} 1F`);
    expectText(isDropped ? text() : TREE, Number(isDropped));
  }
});

test('a drop below a link’s row goes among the children, and none leaves the branch in focus', () => {
  const linked = start('b', 'T\n _id: t\n > a\n  - see\n   > @t\n  > a1\n > b\n');
  linked.drag.end(linked.drag.hover(3, 9, 0));
  expect(linked.outline()).toBe('1T 2a 3see 3b 3a1');

  const { editor, idOf, drag, outline } = start('a1');
  focusOn(editor, idOf('a'));
  drag.end(drag.hover(3, 1, 0));
  expect(outline()).toBe('1a 2a2 2a1');
});
