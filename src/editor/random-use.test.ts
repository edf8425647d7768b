import { expect, test } from 'vitest';
import type { Point } from '../render/camera.ts';
import { pointAt } from '../render/geometry.ts';
import { paintFrame } from '../render/paint.ts';
import type { Painter } from '../render/painter.ts';
import { LayoutModel } from '../layout-model/layout-model.ts';
import { Evaluator } from '../meta/evaluator.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import { findIntegrityErrors } from '../world/testing/integrity.ts';
import { Random } from '../world/testing/random.ts';
import { pathOf } from '../layout-model/shown/property-nodes.ts';
import type { Id } from '../world/records.ts';
import { endTyping } from './actions/typing.ts';
import type { Editor } from './editor.ts';
import { RandomUser } from './testing/random-use.ts';
import { testEditor } from './testing/test-editor.ts';

const FORMULAS = `Garden
 # a comment
 > Budget
  = value
   > sum
    = of
     over: children
     read: cost
     > @self
  = like
   apply: children
   > sized by cost
    = radius
     read: cost
     > @self
  > Soil
   cost: 30
  > Shed
   _id: shed
   cost: 50
 - grows
  > Beds
   folded: true
   tags:
    : spring
   > Herbs
    - near
     > @shed
     - why
      > shade
Free
 position:
  x: 400
  y: 300
`;
const STARTS = [
  FORMULAS,
  'Title\n',
  FORMULAS,
  'name: shed\nsize:\n x: 1\nparts:\n : roof\n :\n  kind: door\n',
  ': 1\n: 2\n',
];
const SEEDS = 20;
const STEPS = 200;

/** Property nodes get other ids in another layout model, so they are compared by path. */
function drawn(layoutModel: LayoutModel): string[] {
  const { tree, appearance } = layoutModel;
  const nameOf = (id: Id): string => {
    const property = tree.propertyNodes.get(id);
    return property ? [property.owner, ...pathOf(property)].join('.') : String(id);
  };
  const nodes = [...tree.roots()];
  for (const node of nodes) nodes.push(...tree.children(node));
  return nodes.map((id) => {
    const { x, y, z } = layoutModel.centre(id);
    const lengths = [appearance.halfWidth(id), appearance.halfHeight(id), x, y, z];
    return `${nameOf(id)}: ${lengths.map((length) => Math.round(length * 10 + 0.123)).join(' ')}`;
  });
}

function freshPicture({ world, layoutModel }: Editor): LayoutModel {
  const fresh = new LayoutModel(world, new Evaluator(world));
  const { visibility, propertyNodes } = layoutModel.tree;
  fresh.setVisibility({ ...visibility, foldOverrides: new Map() });
  const translated = (id: Id): Id => {
    const property = propertyNodes.get(id);
    return (property && fresh.tree.propertyNodes.find(property.owner, pathOf(property))?.id) ?? id;
  };
  const folds = [...visibility.foldOverrides].filter(([id]) => layoutModel.tree.find(id));
  fresh.setVisibility({
    ...visibility,
    foldOverrides: new Map(folds.map(([id, folded]) => [translated(id), folded])),
  });
  runToEnd(fresh.layOut(layoutModel.dimensions));
  return fresh;
}

function checkPlaced({ x, y }: Point): void {
  if (Number.isNaN(x + y)) throw new Error('A mark has no place');
}

const CHECKING_PAINTER: Painter = {
  opacity: 1,
  box: checkPlaced,
  softEllipse: checkPlaced,
  hairline: checkPlaced,
  curve: (curve) => checkPlaced(pointAt(curve, 0.5)),
  arrowhead: checkPlaced,
  text: checkPlaced,
  icon: (_icon, centre) => checkPlaced(centre),
  image: (_url, centre) => checkPlaced(centre),
};

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  'random use from seed %i',
  (seed) => {
    const start = STARTS[seed % STARTS.length];
    const { editor, checkText } = testEditor(start);
    const opened = editor.doc.text.whole();
    const user = new RandomUser(editor, new Random(seed));
    const done: string[] = [];
    const check = (): void => {
      checkText();
      expect(findIntegrityErrors(editor.world)).toEqual([]);
      expect(editor.state.selection.filter((id) => !editor.layoutModel.tree.isShown(id))).toEqual([]);
      paintFrame(editor.viewport.frame, CHECKING_PAINTER);
      expect(drawn(editor.layoutModel)).toEqual(drawn(freshPicture(editor)));
    };
    try {
      for (let step = 0; step < STEPS; step++) {
        done.push(user.act());
        check();
      }
      while (editor.state.typing) endTyping(editor);
      while (editor.state.undoLabel) {
        done.push(`undo ${editor.state.undoLabel}`);
        editor.doc.undo();
        check();
      }
    } catch (error) {
      if (error instanceof Error)
        error.message += `\nAfter ${done.length} steps, the last being: ${done.slice(-6).join(', ')}`;
      throw error;
    }
    expect(editor.doc.text.whole()).toBe(opened);
  },
  60_000,
);
