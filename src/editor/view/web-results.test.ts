import { expect, test } from 'vitest';
import { resolveNodeColors, branchColorOf } from '../../layout-model/style/colors.ts';
import { solveJob } from '../../layout/solve-job.ts';
import { distanceToBox, endOf, pointAt } from '../../render/geometry.ts';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { setProperty } from '../../world/edits.ts';
import { captionOf } from '../../world/records.ts';
import { referencesTo } from '../../world/tree.ts';
import { endTyping, setTypedText } from '../actions/typing.ts';
import { tidy } from '../actions/tidying.ts';
import { testInput } from '../testing/test-input.ts';
import { acceptWebResults } from './web-results.ts';

const FLOW = `Orders
 layout: flow
 shape: text
Order
 _id: order
 - paid
  > @pack
 - skip
  > @done
 - again
  > @order
Store
 _id: store
 shape: group
 -
  > Pack
   _id: pack
   - packed
    > @ship
 -
  > Ship
   _id: ship
   - sent
    > @done
Done
 _id: done
Audit
 - checks
  > @store
`;

async function openFlow(dimensions: 2 | 3 = 2) {
  const input = await testInput(FLOW, dimensions);
  const { editor, idOf } = input;
  const solve = () =>
    acceptWebResults(
      editor,
      editor.layoutModel.placement.createWebJobs().map((job) => runToEnd(solveJob(job))),
    );
  solve();
  const type = (text: string) => {
    setTypedText(editor, text);
    endTyping(editor);
    solve();
  };
  const sourcesOf = (caption: string) =>
    [...referencesTo(editor.world, idOf(caption))].map((id) =>
      captionOf(editor.world.entity(editor.world.link(id).owner)),
    );
  const linkOf = (label: string) => editor.viewport.frame.links.get(idOf(label))!;
  return { ...input, solve, type, sourcesOf, linkOf };
}

test('nothing is drawn while the first result is awaited', async () => {
  const { viewport } = (await testInput(FLOW, 2)).editor;
  viewport.awaitFlow(true);
  expect([viewport.frame.drawOrder, viewport.isMoving]).toEqual([[], true]);
  viewport.awaitFlow(false);
  expect(viewport.frame.nodes.all).toHaveLength(7);
});

test.each(
  ['curve', 'elbow', 'straight'].flatMap((route) =>
    ([2, 3] as const).map((dimensions) => ({ route, dimensions })),
  ),
)(
  'in $dimensions dimensions, $route links go round the group and end on outlines',
  async ({ route, dimensions }) => {
    const { editor, idOf, boxOf, linkOf, solve } = await openFlow(dimensions);
    editor.edit('Route', (world) => world.references.forEach((id) => setProperty(world, id, 'route', route)));
    solve();
    const frame = editor.viewport.frame.enclosures.groupOf(idOf('Store'))!.box;
    for (let t = 0; t <= 1; t += 0.01)
      expect(distanceToBox(frame, pointAt(linkOf('skip').curve, t))).toBeGreaterThan(0);
    const ends = { paid: boxOf('Pack'), skip: boxOf('Done'), again: boxOf('Order'), checks: frame };
    for (const [label, box] of Object.entries(ends))
      expect(Math.abs(distanceToBox(box, endOf(linkOf(label).curve))), label).toBeLessThan(1.5);
  },
);

test('Tab adds the next step and Enter an alternative, in the same group, and the source stays still', async () => {
  const { editor, idOf, boxOf, select, press, solve, type, sourcesOf, checkText } = await openFlow();
  select('Pack');
  const before = boxOf('Pack');
  press('Tab');
  solve();
  expect(boxOf('Pack').y).toBeCloseTo(before.y);
  type('Wrap');
  press('Shift+Enter');
  type('Weigh');
  expect([sourcesOf('Wrap'), sourcesOf('Weigh')]).toEqual([['Pack'], ['Pack']]);
  expect(editor.layoutModel.tree.parent(idOf('Weigh'))).toBe(idOf('Store'));
  expect(boxOf('Weigh').x).toBeCloseTo(boxOf('Wrap').x);
  expect(boxOf('Weigh').y).toBeLessThan(boxOf('Wrap').y);
  checkText();
  expect(editor.doc.text.whole()).not.toContain('color slot');
});

test('a drag pins a node and moves no other, its links follow it, and Tidy releases it', async () => {
  const { editor, idOf, boxOf, linkOf, drag, solve } = await openFlow();
  const { layoutModel } = editor;
  const centres = () => ['Order', 'Ship', 'Done'].map((caption) => layoutModel.centre(idOf(caption)));
  const before = centres();
  drag('Done', { x: boxOf('Done').x, y: boxOf('Done').y + 200 });
  solve();
  expect(centres().slice(0, 2)).toEqual(before.slice(0, 2));
  expect(centres()[2].y).toBeLessThan(before[2].y - 150);
  expect(Math.abs(distanceToBox(boxOf('Done'), endOf(linkOf('sent').curve)))).toBeLessThan(1.5);
  drag('paid', { x: boxOf('paid').x, y: boxOf('paid').y - 80 });
  expect(editor.doc.text.whole()).toContain('curve');
  editor.select([]);
  tidy(editor);
  solve();
  expect(editor.doc.text.whole()).toBe(FLOW);
  expect(centres()).toEqual(before);
});

test('a link goes round a node that is dropped on its route', async () => {
  const { boxOf, linkOf, drag, solve } = await openFlow();
  drag('Audit', pointAt(linkOf('skip').curve, 0.5));
  solve();
  for (let t = 0; t <= 1; t += 0.01)
    expect(distanceToBox(boxOf('Audit'), pointAt(linkOf('skip').curve, t))).toBeGreaterThan(0);
});

test('the links of a folded group end on it, in the flow', async () => {
  const { editor, idOf, boxOf, solve } = await openFlow();
  editor.edit('Fold', (world) => setProperty(world, idOf('Store'), 'folded', true));
  solve();
  expect(boxOf('Order').x).toBeLessThan(boxOf('Store').x);
  expect(boxOf('Store').x).toBeLessThan(boxOf('Done').x);
});

test('boxes look alike in and out of a group', async () => {
  const { editor, idOf } = await openFlow();
  const { layoutModel: model, viewport } = editor;
  const looks = ['Order', 'Pack', 'Done'].map(idOf).map((id) => ({
    ...resolveNodeColors(model, viewport.theme, id, branchColorOf(model, viewport.theme, id)),
    halfHeight: model.appearance.halfHeight(id),
  }));
  expect(looks).toEqual([looks[0], looks[0], looks[0]]);
  expect(looks[0].isSolid).toBe(false);
});
