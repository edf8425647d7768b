/** Places floating topics. Nodes are not the size that XMind's topics were, so their old places may now be taken. */
import RBush, { type BBox } from 'rbush';
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { Evaluator } from '../../meta/evaluator.ts';
import type { Id } from '../../world/records.ts';
import { worldFromSyntaxTree } from '../../world/text/load.ts';
import { padded, unionOf } from '../boxes.ts';
import { layOutWorld } from '../lay-out-world.ts';
import { Report } from '../report.ts';
import { topicsToSyntaxTree } from '../topics/to-syntax-tree.ts';
import { IMPORT_LAYOUT, type Topic } from '../topics/topic.ts';

type Point = { x: number; y: number };

const GAP = 20;
const SHEET_GAP = 200;
const DIRECTIONS = 16;
/** A topic that moves less than this is still where its author would look for it. */
const NEARBY = 150;

/**
 * Moves each floating topic to the nearest free place, and sets the sheets side by side. A sheet is its central topic and
 * then its floating ones, whose positions are from the central topic.
 */
export function placeFloatingTopics(sheets: readonly (readonly Topic[])[], report: Report): void {
  const roots = sheets.flat();
  if (!roots.some(({ position }) => position)) return;
  const unplaced = roots.map((root) => ({ ...root, position: undefined }));
  const tree = topicsToSyntaxTree({ roots: unplaced, crossLinks: [] }, new Report(), IMPORT_LAYOUT);
  const world = worldFromSyntaxTree(tree);
  const layoutModel = layOutWorld(world, new Evaluator(world), []);
  const nodes = new Map(roots.map((root, index) => [root, world.top.nodes[index]]));

  let rightEdge: number | undefined;
  for (const [central, ...floating] of sheets) {
    const centralBoxes = boxesOfBranch(layoutModel, nodes.get(central)!);
    const taken = new RBush<BBox>().load(centralBoxes);
    const distanceOf = ({ position }: Topic): number => (position ? Math.hypot(position.x, position.y) : 1e9);
    for (const topic of floating.toSorted((a, b) => distanceOf(a) - distanceOf(b))) {
      const box = boundsOfBranch(layoutModel, nodes.get(topic)!);
      const wanted = topic.position ?? { x: 0, y: boundsOf(centralBoxes).minY - box.maxY - 2 * GAP };
      const found = findFreePlace(taken, box, wanted);
      if (topic.position && Math.hypot(found.x - wanted.x, found.y - wanted.y) > NEARBY)
        report.changed('floating topics, moved to where there is room');
      topic.position = found;
      taken.insert(moved(box, found));
    }
    const { minX, maxX } = boundsOf(taken.all());
    const x = rightEdge === undefined ? 0 : Math.round(rightEdge + SHEET_GAP - minX);
    if (rightEdge !== undefined) central.position = { x, y: 0 };
    for (const { position } of floating) if (position) position.x += x;
    rightEdge = x + maxX;
  }
}

/** Measured from the root's centre. It includes the room for boundaries. */
function boundsOfBranch({ placement }: LayoutModel, root: Id): BBox {
  const [minX, minY, , maxX, maxY] = placement.bounds.subarray(6 * root, 6 * root + 6);
  return { minX, minY, maxX, maxY };
}

/** Returns boxes that cover a branch's nodes and the links between them, measured from its root's centre. */
function boxesOfBranch({ tree, placement, appearance }: LayoutModel, root: Id): BBox[] {
  const boxes: BBox[] = [];
  const queue = [{ node: root, x: 0, y: 0 }];
  for (const { node, x, y } of queue) {
    const [halfWidth, halfHeight] = [appearance.halfWidth(node), appearance.halfHeight(node)];
    boxes.push({ minX: x - halfWidth, minY: y - halfHeight, maxX: x + halfWidth, maxY: y + halfHeight });
    for (const child of tree.children(node)) {
      const end = { x: x + placement.x[child], y: y + placement.y[child] };
      queue.push({ node: child, ...end });
      const [minX, maxX] = [x, end.x].sort((a, b) => a - b);
      const [minY, maxY] = [y, end.y].sort((a, b) => a - b);
      boxes.push({ minX, minY, maxX, maxY });
    }
  }
  return boxes;
}

/** Tries ever wider rings round the wanted place. */
function findFreePlace(taken: RBush<BBox>, box: BBox, wanted: Point): Point {
  const outward = Math.atan2(wanted.y, wanted.x);
  for (let radius = 0; ; radius = radius * 1.1 + GAP / 2) {
    for (let step = 0; step < (radius > 0 ? DIRECTIONS : 1); step++) {
      const turns = (step % 2 === 0 ? 1 : -1) * Math.ceil(step / 2);
      const angle = outward + (2 * Math.PI * turns) / DIRECTIONS;
      const x = Math.round(wanted.x + radius * Math.cos(angle));
      const y = Math.round(wanted.y + radius * Math.sin(angle));
      if (!taken.collides(padded(moved(box, { x, y }), GAP))) return { x, y };
    }
  }
}

function moved({ minX, minY, maxX, maxY }: BBox, { x, y }: Point): BBox {
  return { minX: minX + x, minY: minY + y, maxX: maxX + x, maxY: maxY + y };
}

function boundsOf(boxes: readonly BBox[]): BBox {
  return boxes.reduce((a, b) => unionOf(a, b));
}
