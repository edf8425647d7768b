/** The room for labels and loops. They stand above a flow that runs right, and to the right of one that runs down. */
import { centredBox, moveBox, unionOf, type Box } from '../geometry.ts';
import type { Course, FlowEdge, FlowNode } from './graph.ts';

/** Between a label and its link. */
const LABEL_GAP = { above: 4, right: 8 };
/** How far a loop reaches beyond its node or the loop inside it, and how far apart their ends are. */
const LOOP = { reach: 26, halfWidth: 11, widening: 7 };

const sideOf = (isDown: boolean): number => (isDown ? 1 : -1);

/** Returns how far across the flow the centre of a label is from its link. */
export function labelOffsetOf({ labelSize }: FlowEdge, isDown: boolean): number {
  return labelSize.y && sideOf(isDown) * (labelSize.y / 2 + LABEL_GAP[isDown ? 'right' : 'above']);
}

/** Returns the box round a label and the piece of link beside it, from that link. */
export function labelBeside(edge: FlowEdge, isDown: boolean): Box {
  const { x, y } = edge.labelSize;
  return unionOf(centredBox(x / 2, 0), moveBox(centredBox(x / 2, y / 2), 0, labelOffsetOf(edge, isDown)));
}

/** Returns the courses of a node's loops from its centre, each round the one before. */
export function loopsOf({ box, loops }: FlowNode, isDown: boolean): Course[] {
  const side = sideOf(isDown);
  let y = isDown ? box.top : box.bottom;
  return loops.map((edge, index) => {
    const x = Math.min(LOOP.halfWidth + LOOP.widening * index, 0.8 * box.right);
    const dot = { x: 0, y: y + side * (index === 0 ? LOOP.reach : LOOP.reach / 2) };
    const label = { x: 0, y: dot.y + labelOffsetOf(edge, isDown) };
    y = label.y + (side * edge.labelSize.y) / 2;
    const points = [
      { x: -x, y: 0 },
      { x: -x, y: dot.y },
      { x, y: dot.y },
      { x, y: 0 },
    ];
    return { points, dot, label };
  });
}

export function boxWithLoops(node: FlowNode, isDown: boolean): Box {
  return loopsOf(node, isDown)
    .map(({ dot }, index) => moveBox(labelBeside(node.loops[index], isDown), 0, dot.y))
    .reduce(unionOf, node.box);
}
