import type { Child } from './brood.ts';
import { TURN } from './outline.ts';
import { ALL_ROUND, DOWN, RIGHT } from './stance.ts';
import { continues, type ArrangeSide } from './tidy.ts';
import { PITCH, YAW } from './view.ts';

const MARGIN = 8;
const LEVEL = 70;
const MOST_IN_ONE_RING = 14;
/** Small cones are drawn out across the view, so that fewer labels hide each other. Large ones would grow too fast. */
const MOST_IN_AN_OVAL = 80;

/** A child's branch as a cylinder along the axis of its parent's cone. */
interface Column {
  readonly child: Child;
  readonly radius: number;
  /** From the child's centre: back toward the parent, and onward. */
  readonly back: number;
  readonly length: number;
  /** Where it stands, across the axis. */
  across: number;
  depth: number;
}

/** The 3D form of `tree` and `sides`: children stand round the rim of a cone whose tip is their parent. */
export const arrangeCone: ArrangeSide = (brood, children, heading, shape) => {
  const down = heading === DOWN;
  const columns = children.map((child) => columnOf(child, heading));
  // On a rim, a branch that holds nearly everything would double the width at each level. It goes through the middle.
  const trunk = columns.find(({ child }) => child.count > 24 && child.count > 0.8 * brood.count);
  const rim = columns.filter((column) => column !== trunk);
  if (rim.length > MOST_IN_ONE_RING) standInRings(rim);
  else if (rim.length > 1 || trunk) standInRing(rim, trunk !== undefined, down ? YAW : -PITCH);

  const oval = brood.count <= MOST_IN_AN_OVAL;
  if (oval) for (const column of rim) column.across *= down ? 1.45 : 1.3;

  let spread = 0;
  let label = 0;
  for (const { across, depth, child } of columns) {
    spread = Math.max(spread, Math.sqrt(across ** 2 + depth ** 2));
    label = Math.max(label, down ? child.labelHeight : child.labelWidth);
  }
  const start =
    (down ? brood.halfHeight : brood.halfWidth) +
    LEVEL +
    label +
    spread * (down ? (oval ? 0.15 : 0.55) : 0.35);
  let radius = Math.max(brood.halfWidth, brood.halfHeight) + MARGIN;
  let length = start;
  for (const column of trunk ? [...rim, trunk] : rim) {
    const { child, across, depth } = column;
    const out = (column === trunk ? length + MARGIN : start) + column.back;
    child.x = down ? across : heading === RIGHT ? out : -out;
    child.y = down ? -out : -across;
    child.z = depth;
    radius = Math.max(radius, Math.sqrt(across ** 2 + depth ** 2) + column.radius);
    length = Math.max(length, out + column.length);
  }
  if (brood.heading !== ALL_ROUND) shape.cylinder = { radius, length };
};

function columnOf(child: Child, heading: number): Column {
  const back = heading === DOWN ? child.halfHeight : child.halfWidth;
  let radius = Math.max(child.halfWidth, child.halfHeight) + MARGIN;
  let length = back;
  if (continues(child, heading)) {
    ({ radius, length } = child.shape!.cylinder!);
  } else if (child.shape) {
    radius = child.radius() + MARGIN;
    return { child, radius, back: radius, length: radius, across: 0, depth: 0 };
  }
  return { child, radius, back, length, across: 0, depth: 0 };
}

function standInRing(columns: readonly Column[], hollow: boolean, view: number): void {
  const total = columns.reduce((sum, column) => sum + column.radius, 0);
  // A quarter of a step off the default camera's axes, so that the near half of the ring does not hide the far half.
  let angle = Math.PI + view + (columns.length > 2 ? TURN / 4 / columns.length : 0.5);
  columns.forEach((column, index) => {
    if (index > 0) angle += (Math.PI * (columns[index - 1].radius + column.radius)) / total;
    column.across = Math.cos(angle);
    column.depth = -Math.sin(angle);
  });
  let ring = 0;
  columns.forEach((column, index) => {
    if (hollow) ring = Math.max(ring, column.radius + 2 * MARGIN);
    for (let earlier = 0; earlier < index; earlier++) {
      const other = columns[earlier];
      const chord = Math.sqrt((column.across - other.across) ** 2 + (column.depth - other.depth) ** 2);
      ring = Math.max(ring, (column.radius + other.radius) / chord);
    }
  });
  for (const column of columns) {
    column.across *= ring;
    column.depth *= ring;
  }
}

function standInRings(columns: readonly Column[]): void {
  let inner = LEVEL;
  for (let first = 0; first < columns.length;) {
    const arcOf = (column: Column): number => 2 * Math.asin(column.radius / (inner + column.radius));
    let end = first;
    let total = 0;
    while (end < columns.length && total + arcOf(columns[end]) <= TURN) total += arcOf(columns[end++]);
    let angle = Math.PI;
    let outer = inner;
    for (; first < end; first++) {
      const column = columns[first];
      const arc = (arcOf(column) * TURN) / total;
      column.across = (inner + column.radius) * Math.cos(angle + arc / 2);
      column.depth = -(inner + column.radius) * Math.sin(angle + arc / 2);
      angle += arc;
      outer = Math.max(outer, inner + 2 * column.radius);
    }
    inner = outer;
  }
}
