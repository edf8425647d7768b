import { describe, expect, test } from 'vitest';
import { branchColorOf } from '../../layout-model/style/colors.ts';
import { distanceToBox, endOf } from '../../render/geometry.ts';
import { LIGHT } from '../../theme/theme.ts';
import { captionOf, NO_ID } from '../../world/records.ts';
import { Random } from '../../world/testing/random.ts';
import { parentOf } from '../../world/tree.ts';
import { testEditor } from '../testing/test-editor.ts';
import { testInput } from '../testing/test-input.ts';
import { fitView } from './camera.ts';
import { tidy } from './tidying.ts';

const free = (name: string, x: number, y: number, target?: string) =>
  `${name}\n _id: ${name}\n position:\n  x: ${x}\n  y: ${y}\n${target ? ` -\n  > @${target}\n` : ''}`;
const DIAGRAM = `T\n${free('A', -300, 200, 'B')}${free('B', -100, 206, 'C')}${free('C', 200, 196, 'D')}${free('D', 200, -200)}`;
const TREE = 'T\n layout: sides\n > Travel\n  > A\n   > a\n  > B\n  > C\n > Hotel\n  > Ritz\n > Food\n';

/** Opens a world, and puts some of its nodes in a group called G. */
async function grouped(text: string, members: string, dimensions: 2 | 3 = 2) {
  const t = await testInput(text, dimensions);
  const { editor, idOf } = t;
  const lookOf = (name: string) => ({
    color: branchColorOf(editor.layoutModel, LIGHT, idOf(name)),
    width: editor.layoutModel.appearance.halfWidth(idOf(name)),
  });
  const looks = () => members.split(' ').map(lookOf);
  const looksBefore = looks();
  t.select(...members.split(' '));
  t.run('group');
  t.enterCaption('G');
  editor.select([]);
  return {
    ...t,
    looks,
    lookOf,
    looksBefore,
    frameBox: () => editor.viewport.frame.enclosures.groupOf(idOf('G'))!.box,
    centreOf: (name: string) => editor.layoutModel.centre(idOf(name)),
    parentNameOf: (name: string) => {
      const parent = parentOf(editor.world, idOf(name));
      return parent === NO_ID ? undefined : captionOf(editor.world.node(parent));
    },
    expectAt: (name: string, { x, y }: { x: number; y: number }) =>
      expect(Math.hypot(t.boxOf(name).x - x, t.boxOf(name).y - y)).toBeLessThan(8),
  };
}

test.each([
  [DIAGRAM, 'A B C'],
  [TREE, 'Travel Hotel'],
  [TREE, 'A B'],
])('nodes keep their colours and sizes in a group, and when it is taken away (%#)', async (text, members) => {
  const t = await grouped(text, members);
  expect(t.looks()).toEqual(t.looksBefore);
  t.select('G');
  t.run('delete-keeping-children');
  expect(t.looks()).toEqual(t.looksBefore);
});

test('a branch is measured again when its top node becomes a group, or stops being one', () => {
  const plain = 'T\n > G\n  shape: box\n  > member\n   > leaf\n';
  const { editor, idOf } = testEditor(plain);
  for (const text of [plain.replace('box', 'group'), plain]) {
    editor.editText(text);
    const fresh = testEditor(text);
    for (const name of ['member', 'leaf'])
      expect(editor.layoutModel.appearance.halfWidth(idOf(name))).toBe(
        fresh.editor.layoutModel.appearance.halfWidth(fresh.idOf(name)),
      );
  }
});

describe.each([2, 3] as const)('in %iD', (dimensions) => {
  test('a node that is dropped in a frame joins the group, and leaves it when dropped well outside', async () => {
    const t = await grouped(DIAGRAM, 'A B C', dimensions);
    const [text, look] = [t.text(), t.lookOf('D')];
    const [b, c] = [t.boxOf('B'), t.boxOf('C')];
    const inside = { x: (b.x + c.x) / 2, y: (b.y + c.y) / 2 };
    const { x, y } = t.boxOf('D');
    t.drag('D', inside, {
      beforeRelease: () => expect(t.editor.viewport.overlay.dropTarget).toBe(t.idOf('G')),
    });
    expect([t.parentNameOf('D'), t.lookOf('D')]).toEqual(['G', look]);
    t.expectAt('D', inside);
    t.drag('D', { x, y });
    expect([t.parentNameOf('D'), t.lookOf('D')]).toEqual([undefined, look]);
    t.expectAt('D', { x, y });
    t.press('Mod+Z');
    t.press('Mod+Z');
    expect(t.text()).toBe(text);
  });

  test('a member of a group in a tree leaves for the group’s parent', async () => {
    const t = await grouped(TREE, 'A B', dimensions);
    const to = { x: t.boxOf('B').x + 60, y: t.boxOf('B').y + 330 };
    t.drag('B', to);
    expect(t.parentNameOf('B')).toBe('Travel');
    t.expectAt('B', to);
  });
});

test('a member that is dropped just outside, or with Alt, stays in its group', async () => {
  const t = await grouped(DIAGRAM, 'A B C');
  const { y, halfHeight } = t.frameBox();
  t.drag('B', { x: t.boxOf('B').x, y: y + halfHeight + 20 });
  t.drag('A', { x: t.boxOf('A').x, y: y + halfHeight + 250 }, { isAltHeld: true });
  expect(['A', 'B'].map(t.parentNameOf)).toEqual(['G', 'G']);
});

test.each(['B', 'a'])(
  'the rest of a group in a tree stays where it is when %s is pinned far off',
  async (name) => {
    const t = await grouped(TREE, 'A B');
    const before = t.boxOf('A');
    const to = { x: t.boxOf(name).x + 100, y: t.boxOf(name).y + 300 };
    t.drag(name, to, { isAltHeld: true });
    t.expectAt(name, to);
    expect(Math.abs(t.boxOf('A').y - before.y)).toBeLessThan(30);
  },
);

test('a double click in a frame adds a member there', async () => {
  const t = await grouped(DIAGRAM, 'A B C');
  const at = { x: (t.boxOf('B').x + t.boxOf('C').x) / 2, y: t.boxOf('B').y + 25 };
  t.click(at, { count: 2 });
  t.enterCaption('N');
  expect(t.parentNameOf('N')).toBe('G');
  t.expectAt('N', at);
});

test.each([[], ['G'], ['A', 'B']])(
  'Tidy straightens the members of a free group (%#)',
  async (...selected) => {
    const t = await grouped(DIAGRAM, 'A B C');
    t.select(...selected);
    tidy(t.editor);
    const [a, b, c] = ['A', 'B', 'C'].map(t.centreOf);
    expect([b.y, c.y]).toEqual([a.y, a.y]);
    expect(Math.min(b.x - a.x, c.x - b.x)).toBeGreaterThan(150);
  },
);

test('a link between members takes no notice of the middle of the frame', async () => {
  const text = `T\n protometa:\n  link:\n   route: elbow\n${free('A', -300, 200, 'B')}${free('B', 300, 200)}`;
  const { editor } = await grouped(text, 'A B');
  const [{ curve }] = editor.viewport.frame.links.all;
  expect(Math.max(...curve.map(({ y }) => Math.abs(y - curve[0].y)))).toBeLessThan(1);
});

test('a folded group keeps the links that leave it, and hides those within it', async () => {
  const t = await grouped(DIAGRAM, 'A B C');
  t.select('G');
  t.press('Space');
  const links = t.editor.viewport.frame.links.all;
  expect(links).toHaveLength(1);
  expect(Math.abs(distanceToBox(t.boxOf('G'), links[0].curve[0]))).toBeLessThan(4);
  expect(Math.abs(distanceToBox(t.boxOf('D'), endOf(links[0].curve)))).toBeLessThan(4);
});

test.each([1, 2, 5])(
  'seed %i: after random drags among groups the map is as it would be opened, and undo restores it',
  async (seed) => {
    const random = new Random(seed);
    const text = TREE + DIAGRAM.slice(2).replace(/\b[A-D]\b/g, 'free$&');
    const t = await grouped(text, 'A B', seed > 4 ? 3 : 2);
    const { editor } = t;
    t.select('freeA', 'freeB');
    t.run('group');
    t.enterCaption('H');
    const names = 'A a B C G H Hotel Ritz freeA freeB freeC freeD'.split(' ');
    for (let step = 0; step < 60; step++) {
      editor.select([]);
      fitView(editor);
      const [name, near] = [random.pick(names), t.boxOf(random.pick(names))];
      t.drag(name, { x: near.x + random.between(-120, 120), y: near.y + random.between(-120, 120) });
      const fresh = testEditor(t.text());
      for (const each of names)
        expect(editor.layoutModel.tree.role(t.idOf(each))).toBe(
          fresh.editor.layoutModel.tree.role(fresh.idOf(each)),
        );
      if (seed <= 4)
        for (const each of names) {
          const [a, b] = [t.centreOf(each), fresh.editor.layoutModel.centre(fresh.idOf(each))];
          expect(Math.hypot(a.x - b.x, a.y - b.y), `${each} at step ${step}`).toBeLessThan(0.01);
        }
    }
    while (editor.state.undoLabel) editor.doc.undo();
    expect(t.text()).toBe(text);
  },
);
