import { describe, expect, test } from 'vitest';
import { boundaryOf, summaryOf } from '../../layout-model/style/boundary.ts';
import { randomInteger, seededRandom } from '../../layout/testing/sample-forest.ts';
import { captionOf, TOP, type Id } from '../../world/records.ts';
import { branchOf, childrenOf, parentOf } from '../../world/tree.ts';
import { selectBoundary, selectedBoundary } from '../actions/boundaries.ts';
import { moveBranches } from '../actions/moving.ts';
import { copy, cut } from '../clipboard/copy.ts';
import { duplicate } from '../clipboard/insert.ts';
import { paste } from '../clipboard/paste.ts';
import { testInput } from '../testing/test-input.ts';
import { readSpans } from './stored-spans.ts';

/** A title whose child P has these children. `{2` starts a boundary that spans two, and `}2` makes a summary of two. */
async function family(children: string, layout = 'right', isTouch = false) {
  const lines = children.split(' ').map((child) => {
    const [, name, sign, count] = /^(\w+)([{}])?(\d*)$/.exec(child)!;
    if (sign === '}') return `  -\n   summary: ${count}\n   > ${name}`;
    return `  > ${name}${sign ? `\n   boundary:\n    label: L\n    spans: ${count}` : ''}`;
  });
  const text = `Title\n layout: ${layout}\n > P\n${lines.join('\n')}\n > Q\n`;
  const input = await testInput(text, 2, { width: 1200, height: 800, isTouch });
  const { editor, idOf } = input;
  const { world, layoutModel } = editor;
  const describeChild = (id: Id): string => {
    const [boundary, summary] = [boundaryOf(layoutModel, id), summaryOf(layoutModel, id)];
    return `${captionOf(world.node(id)) || 'new'}${boundary ? `{${boundary.spans}` : ''}${summary ? `}${summary}` : ''}`;
  };
  const childrenNow = (parent = 'P') => childrenOf(world, idOf(parent)).map(describeChild).join(' ');
  return {
    ...input,
    childrenNow,
    /** Also checks that one undo takes it all back. */
    expectChildren(expected: string, parent = 'P') {
      expect(childrenNow(parent)).toBe(expected);
      editor.doc.undo();
      expect(input.text()).toBe(text);
      editor.doc.redo();
    },
  };
}

describe('a key on the selection', () => {
  test.each([
    ['A B C D', 'B C', 'Mod+Alt+B', 'A B{2 C D'],
    ['A B C D', 'A C', 'Mod+Alt+B', 'A{3 B C D'],
    ['A B C D', 'B', 'Mod+Alt+B', 'A B{1 C D'],
    ['A B C D', 'B C', 'Mod+Alt+S', 'A B C Summary}2 D'],
    ['A B C S}3', 'A B', 'Mod+Alt+S', 'A B Summary}2 C S}4'],
    ['A B C S}2', 'A C', 'Mod+Alt+S', 'A B C S}2 Summary}4'],
    ['A B S}2 C', 'S', 'Mod+Alt+S', 'A B S}2 Summary}1 C'],
    ['A{3 B C', 'B', 'Mod+Alt+S', 'A{4 B Summary}1 C'],
    ['A B S}2 C', 'B', 'Enter', 'A B new S}3 C'],
    ['A B S}2 C', 'S', 'Enter', 'A B S}2 new C'],
    ['A B S}2 C', 'C', 'Shift+Enter', 'A B S}2 new C'],
    ['A{2 B C', 'A', 'Shift+Enter', 'new{3 A B C'],
    ['A{2 B C', 'B', 'Enter', 'A{3 B new C'],
    ['A{1 B', 'A', 'Enter', 'A{1 new B'],
    ['A{3 B C D', 'A', 'Delete', 'B{2 C D'],
    ['A{2 B C D', 'A B', 'Delete', 'C D'],
    ['X A B S}2', 'B', 'Delete', 'X A S}1'],
    ['X A B S}2', 'A B', 'Delete', 'X S'],
    ['A{4 B S}2 C D', 'S', 'Delete', 'A{3 B C D'],
    ['A{2 B C', 'A', 'Alt+Down', 'B{2 A C'],
    ['A{2 B C', 'B', 'Alt+Down', 'A{1 C B'],
    ['A B S}2 C', 'C', 'Alt+Up', 'A C B S}3'],
    ['A B S}2 C', 'A B', 'Alt+Down', 'C A B S}2'],
    ['X A B S}2', 'A', 'Shift+Tab', 'X new B S}2'],
    ['X A B S}2', 'S', 'Shift+Tab', 'X A B new}2'],
    ['X A B S}2', 'A B', 'Alt+Right', 'X'],
    ['A{3 B C D', 'A B', 'Mod+Alt+G', 'Group{2 C D'],
    ['A{9 B S}7', 'B', 'Enter', 'A{9 B new S}7'],
  ])('%s: on %s, %s gives %s', async (children, selection, key, expected) => {
    const t = await family(children);
    t.select(...selection.split(' '));
    t.press(key);
    t.expectChildren(expected);
  });
});

test('sorting keeps a span together', async () => {
  const t = await family('D{2 B C A S}2');
  t.select('P');
  t.run('sort-ascending');
  t.expectChildren('A C S}2 B{2 D');
});

test('a summary follows its members to another parent, and a boundary stays with those that stay', async () => {
  const t = await family('A{3 B S}2 C');
  t.select('A', 'B');
  moveBranches(t.editor, ['A', 'B'].map(t.idOf), { parent: t.idOf('Q') });
  expect(t.childrenNow()).toBe('C');
  t.expectChildren('A{3 B S}2', 'Q');

  const u = await family('A{3 B C');
  u.select('A');
  moveBranches(u.editor, [u.idOf('A')], { parent: u.idOf('Q') });
  expect(u.childrenNow()).toBe('B{2 C');
  u.expectChildren('A', 'Q');
});

test('pasted nodes span only what was pasted with them', async () => {
  const t = await family('A{3 B C S}2');
  t.select('A', 'B', 'S');
  const content = cut(t.editor)!;
  expect(t.childrenNow()).toBe('C{1');
  t.select('Q');
  paste(t.editor, content);
  expect(t.childrenNow('Q')).toBe('A{3 B S}2');
});

test('dragging a node between two members makes it one, and a member dragged away leaves', async () => {
  const t = await family('A B S}2 C D');
  const between = (a: string, b: string) => ({ x: t.boxOf(a).x, y: (t.boxOf(a).y + t.boxOf(b).y) / 2 });
  t.drag('D', between('A', 'B'));
  t.expectChildren('A D B S}3 C');
  t.drag('A', { x: t.boxOf('C').x, y: t.boxOf('C').y + 30 });
  expect(t.childrenNow()).toBe('D B S}2 C A');
});

test('arrow keys go between a summary and what it sums up, and past it along the siblings', async () => {
  const t = await family('A B C S}3 D');
  const after = (key: string) => (t.press(key), t.selected()[0]);
  t.select('A');
  expect(['Down', 'Right', 'Left', 'Down', 'Down'].map(after)).toEqual(['B', 'S', 'B', 'C', 'D']);
});

describe.each([false, true])('with touch: %s', (isTouch) => {
  test.each(['right', 'tree', 'list'])('in %s, the ends of a span are dragged by handles', async (layout) => {
    const t = await family('A B{2 C D', layout, isTouch);
    selectBoundary(t.editor, t.idOf('B'));
    t.drag(t.handle('first'), 'A');
    t.expectChildren('A{3 B C D');
    selectBoundary(t.editor, t.idOf('A'));
    t.drag(t.handle('last'), 'B');
    expect(t.childrenNow()).toBe('A{2 B C D');

    const u = await family('A B S}2 C D', layout, isTouch);
    u.select('S');
    u.drag(u.handle('last'), 'D');
    u.expectChildren('A B C D S}4');
  });

  test('a boundary is picked by its line, labelled by typing, and deleted without its nodes', async () => {
    const t = await family('A B{2 C D', 'right', isTouch);
    const { box } = t.editor.viewport.frame.enclosures.boundaryOf(t.idOf('B'))!;
    t.click({ x: box.x + box.halfWidth, y: box.y });
    expect(selectedBoundary(t.editor)).toBe(t.idOf('B'));
    t.enterCaption('12');
    expect(boundaryOf(t.editor.layoutModel, t.idOf('B'))?.label).toBe('12');
    t.press('Delete');
    expect(t.childrenNow()).toBe('A B C D');
  });
});

test('a span past its siblings says so on the map', async () => {
  const t = await family('A{5 B S}4');
  const { enclosures } = t.editor.viewport.frame;
  const { lines } = enclosures.boundaryOf(t.idOf('A'))!.look;
  expect(lines.map(({ text }) => text).join(' ')).toBe('L Spans 5 siblings, but there are only 3');
  expect(enclosures.braceOf(t.idOf('S'))?.isBroken).toBe(true);
});

test('data called boundary is not overwritten', async () => {
  const text = 'Title\n > A\n  boundary: river\n';
  const t = await testInput(text, 2);
  t.select('A');
  t.run('add-boundary');
  expect(t.text()).toBe(text);
});

test('nodes that were placed by hand stay in place in a new group, and links end at its frame', async () => {
  const at = (x: number, y: number) => `\n position:\n  x: ${x}\n  y: ${y}\n`;
  const t = await testInput(`Title\nA${at(300, 0)}B${at(500, 120)}`, 2);
  const centres = () => ['A', 'B'].map((name) => t.editor.layoutModel.centre(t.idOf(name)));
  const before = centres();
  t.select('A', 'B');
  t.run('group');
  expect(centres()).toEqual(before);
  const { frame } = t.editor.viewport;
  const { box } = frame.enclosures.groupOf(t.idOf('Group'))!;
  expect(frame.links.all).toEqual([]);
  for (const name of ['Group', 'A', 'B']) {
    expect(Math.abs(t.boxOf(name).x - box.x) + t.boxOf(name).halfWidth).toBeLessThan(box.halfWidth);
    expect(Math.abs(t.boxOf(name).y - box.y) + t.boxOf(name).halfHeight).toBeLessThan(box.halfHeight);
  }
  expect(t.boxOf('Group').y).toBeLessThan(t.boxOf('A').y);
});

test.each([0, 1, 2, 3, 4, 5])(
  'seed %i: random edits leave every span whole, and keep the members that they do not touch',
  async (seed) => {
    const random = seededRandom(seed);
    const t = await family('A{3 B C D E S}2 F G H', seed % 2 ? 'sides' : 'radial');
    const { editor } = t;
    const { world, layoutModel } = editor;
    const nodes = () => [...branchOf(world, TOP)].flatMap(({ id, kind }) => (kind === 'node' ? id : []));
    const pick = <Item>(items: readonly Item[]): Item => items[randomInteger(random, 0, items.length - 1)];
    const spans = () => nodes().flatMap((id) => readSpans((one) => world.entity(one), id));
    const commands = [
      'add-boundary',
      'add-summary',
      'group',
      'add-sibling',
      'add-sibling',
      'add-sibling-before',
      'insert-parent',
      'delete',
      'delete-keeping-children',
      'move-earlier',
      'move-later',
      'move-in',
      'move-out',
      'sort-descending',
    ];
    for (let step = 0; step < 120; step++) {
      const first = pick(nodes().slice(1));
      if (first === undefined || world.node(first).owner === TOP) break;
      const siblings = childrenOf(world, parentOf(world, first));
      editor.select(siblings.slice(siblings.indexOf(first)).slice(0, randomInteger(random, 1, 3)));
      const { selection } = editor.state;
      const [text, before] = [t.text(), spans()];
      const action = pick([...commands, 'duplicate', 'paste', 'move']);
      const parent = pick(
        nodes().filter(
          (id) => !selection.some((top) => [...branchOf(world, top)].some((one) => one.id === id)),
        ),
      );
      if (action === 'duplicate') duplicate(editor);
      else if (action === 'paste') paste(editor, copy(editor)!);
      else if (action === 'move')
        moveBranches(editor, selection, {
          parent,
          before: pick(childrenOf(world, parent).filter((id) => !selection.includes(id))),
        });
      else t.run(action);
      if (editor.state.typing) t.enterCaption(`n${randomInteger(random, 0, 99)}`);

      const where = `step ${step}, ${action} on ${selection.map((id) => world.get(id) && captionOf(world.node(id))).join()} in\n${text}`;
      const after = spans();
      const counted = nodes().filter(
        (id) => summaryOf(layoutModel, id) ?? (boundaryOf(layoutModel, id)?.spans ?? 1) > 1,
      );
      expect(new Set(after.map(({ owner }) => owner)), where).toEqual(new Set(counted));
      for (const { owner, boundary, members } of before) {
        const untouched = members.filter(
          (id) => world.get(id) && !selection.includes(id) && !summaryOf(layoutModel, id),
        );
        const now = after.find((span) => span.owner === owner && !span.boundary);
        if (!boundary && !selection.includes(owner) && untouched.length > 0 && world.get(owner))
          expect(now?.members, where).toEqual(expect.arrayContaining(untouched));
      }
      if (t.text() === text) continue;
      editor.doc.undo();
      expect(t.text(), where).toBe(text);
      editor.doc.redo();
    }
    t.checkText();
  },
);
