import { runToEnd } from '../../scheduler/coroutine.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { LAYOUT_NAMES, LAYOUTS } from '../layouts.ts';
import { Placement } from '../placement.ts';
import { projectX, projectY } from '../default-camera.ts';
import { makesWebs } from '../definition.ts';
import type { SampleForest } from './sample-forest.ts';

export { solveWebs } from '../solve-job.ts';

/** The layouts whose result is final without `solveWebs`. */
export const DIRECT_LAYOUTS = LAYOUT_NAMES.filter((name) => !makesWebs(LAYOUTS[name]));

export interface PlacedNode {
  id: Id;
  parent: PlacedNode | undefined;
  x: number;
  y: number;
  z: number;
  halfWidth: number;
  halfHeight: number;
}

export function layOut(forest: SampleForest, dimensions: 2 | 3 = 2): Placement {
  const placement = new Placement(forest, dimensions);
  runToEnd(placement.build());
  return placement;
}

/** Returns every shown node, with its position from the origin. */
export function placedNodes(forest: SampleForest, placement = layOut(forest)): PlacedNode[] {
  const nodes = new Map<Id, PlacedNode>();
  for (const id of forest.shown()) {
    const parent = forest.parent(id) === NO_ID ? undefined : nodes.get(forest.parent(id));
    nodes.set(id, {
      id,
      parent,
      x: (parent?.x ?? 0) + placement.x[id],
      y: (parent?.y ?? 0) + placement.y[id],
      z: (parent?.z ?? 0) + placement.z[id],
      halfWidth: forest.halfWidth(id),
      halfHeight: forest.halfHeight(id),
    });
  }
  return [...nodes.values()];
}

/** Returns the nodes as the default camera sees them. */
export function projectNodes(nodes: PlacedNode[]): PlacedNode[] {
  return nodes.map((node) => ({ ...node, x: projectX(node), y: projectY(node) }));
}

export function overlaps(nodes: PlacedNode[]): [Id, Id][] {
  const sorted = nodes.toSorted((a, b) => a.x - a.halfWidth - (b.x - b.halfWidth));
  const found: [Id, Id][] = [];
  sorted.forEach((a, index) => {
    for (let next = index + 1; next < sorted.length; next++) {
      const b = sorted[next];
      if (b.x - b.halfWidth >= a.x + a.halfWidth) break;
      if (!(Math.abs(a.y - b.y) >= a.halfHeight + b.halfHeight)) found.push([a.id, b.id]);
    }
  });
  return found;
}

/** Pairs of a child and another node that the straight link to that child runs through. */
export function linksThroughBoxes(nodes: PlacedNode[]): [Id, Id][] {
  const found: [Id, Id][] = [];
  for (const child of nodes) {
    const { parent } = child;
    if (!parent) continue;
    const dx = (child.x - parent.x) / 2;
    const dy = (child.y - parent.y) / 2;
    for (const box of nodes) {
      if (box === child || box === parent) continue;
      const x = box.x - parent.x - dx;
      const y = box.y - parent.y - dy;
      if (Math.abs(x) >= box.halfWidth + Math.abs(dx) || Math.abs(y) >= box.halfHeight + Math.abs(dy))
        continue;
      if (Math.abs(x * dy - y * dx) < box.halfWidth * Math.abs(dy) + box.halfHeight * Math.abs(dx))
        found.push([child.id, box.id]);
    }
  }
  return found;
}

export function extentOf(nodes: PlacedNode[]): { width: number; height: number; depth: number } {
  const span = (centre: (node: PlacedNode) => number, half: (node: PlacedNode) => number) =>
    nodes.reduce((max, node) => Math.max(max, centre(node) + half(node)), -Infinity) -
    nodes.reduce((min, node) => Math.min(min, centre(node) - half(node)), Infinity);
  return {
    width: span(
      (node) => node.x,
      (node) => node.halfWidth,
    ),
    height: span(
      (node) => node.y,
      (node) => node.halfHeight,
    ),
    depth: span(
      (node) => node.z,
      () => 0,
    ),
  };
}

export function update(placement: Placement, dirty: Id[]): void {
  runToEnd(placement.startUpdate(dirty));
}
