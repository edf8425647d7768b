import { expect, test } from 'vitest';
import { LayoutModel } from '../../../layout-model/layout-model.ts';
import { branchColorOf } from '../../../layout-model/style/colors.ts';
import { DIRECT_LAYOUTS, overlaps } from '../../../layout/testing/inspect.ts';
import { runToEnd } from '../../../scheduler/coroutine.ts';
import { LIGHT } from '../../../theme/theme.ts';
import { captionOf, type Id } from '../../../world/records.ts';
import { Random } from '../../../world/testing/random.ts';
import { childrenOf } from '../../../world/tree.ts';
import { fitView } from '../../actions/camera.ts';
import type { Editor } from '../../editor.ts';
import { testEditor } from '../../testing/test-editor.ts';
import { testInput } from '../../testing/test-input.ts';

const STEPS = 80;
const KEYS = [
  'Tab',
  'Enter',
  'Shift+Enter',
  'Delete',
  'Space',
  'Alt+Up',
  'Alt+Down',
  'Alt+Left',
  'Alt+Right',
  'Shift+Tab',
];

function shownNodes({ tree }: LayoutModel): Id[] {
  const nodes = [...tree.roots()];
  for (const node of nodes) nodes.push(...tree.children(node));
  return nodes;
}

/** The captions of the nodes that overlap in 2D, in a layout that is made afresh. */
function overlapsIn2D({ world, evaluator }: Editor): string[] {
  const model = new LayoutModel(world, evaluator);
  runToEnd(model.layOut(2));
  const { appearance } = model;
  const boxes = shownNodes(model).map((id) => ({
    id,
    parent: undefined,
    ...model.centre(id),
    halfWidth: appearance.halfWidth(id),
    halfHeight: appearance.halfHeight(id),
  }));
  return overlaps(boxes).map((pair) => pair.map((id) => captionOf(world.node(id))).join(' on '));
}

/** By caption: each main branch's colour and, in `sides`, the side that the layout gives it. */
function looksOf({ world, layoutModel }: Editor): Map<string, { color: number; side?: string }> {
  const { placement } = layoutModel;
  const sides = placement.hasTwoSides(world.title.id) ? placement.sidesOf(world.title.id) : undefined;
  return new Map(
    childrenOf(world, world.title.id).map((id) => [
      captionOf(world.node(id)),
      { color: branchColorOf(layoutModel, LIGHT, id), side: sides?.get(id) },
    ]),
  );
}

const RUNS = DIRECT_LAYOUTS.flatMap((layout) =>
  [0, 1, 2, 3, 4, 5].map((seed) => ({ layout, seed, dimensions: seed < 4 ? (2 as const) : (3 as const) })),
);

test.each(RUNS)(
  'random drags and edits in $layout, $dimensions dimensions, seed $seed, leave no overlap and hold the other branches',
  async ({ layout, seed, dimensions }) => {
    const random = new Random(seed);
    let count = 0;
    const name = () => `node ${count++}${' and more'.repeat(count % 3)}`;
    const branch = () => ` > ${name()}\n  > ${name()}\n  > ${name()}\n   > ${name()}\n  > ${name()}\n`;
    const start = `root\n layout: ${layout}\n${Array.from({ length: 6 }, branch).join('')}${name()}\n`;
    const { editor, drag, press, enterCaption, text } = await testInput(start, dimensions);
    const { viewport, world } = editor;
    const drops = { pinned: 0, slot: 0 };
    for (let step = 0; step < STEPS; step++) {
      fitView(editor);
      const nodes = shownNodes(editor.layoutModel).slice(1);
      const before = looksOf(editor);
      const [oldText, oldPins] = [
        text(),
        text()
          .match(/ [xyz]: .*/g)
          ?.join(),
      ];
      editor.select([]);
      let dragged = '';
      if (nodes.length > 12 && random.chance(0.6)) {
        const onto = viewport.frame.nodes.get(random.pick(nodes));
        const near = (at: number) => at + random.between(-60, 60) * onto.scale;
        drag(
          viewport.frame.nodes.get(random.pick(nodes)),
          { x: near(onto.x), y: near(onto.y) },
          { isAltHeld: random.chance(0.35) },
        );
        dragged = editor.state.selection.map((id) => captionOf(world.entity(id))).join();
        if (text() !== oldText)
          drops[
            text()
              .match(/ [xyz]: .*/g)
              ?.join() === oldPins
              ? 'slot'
              : 'pinned'
          ]++;
      } else {
        editor.select([random.pick(nodes)]);
        press(random.pick(nodes.length < 20 ? KEYS.slice(0, 3) : KEYS));
        if (editor.state.typing) enterCaption(name());
      }
      expect(overlapsIn2D(editor), `step ${step}`).toEqual([]);
      for (const [caption, { color, side }] of looksOf(editor)) {
        const old = before.get(caption);
        if (old) expect({ color, side }).toEqual(caption === dragged ? { ...old, side } : old);
      }
    }
    expect(Math.min(drops.pinned, drops.slot)).toBeGreaterThan(4);
    expect(looksOf(testEditor(text()).editor)).toEqual(looksOf(editor));
    while (editor.state.undoLabel) editor.doc.undo();
    expect(text()).toBe(start);
  },
);
