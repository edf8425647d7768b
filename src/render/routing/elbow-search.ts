/**
 * Finds an elbow link's way round nodes, by an A* search on the grid of the lines that run beside them. Nothing is
 * forbidden, only dear, so there is a way even where nodes overlap.
 */
import { clamp } from '../../util/math.ts';
import { PriorityQueue } from '../../util/priority-queue.ts';
import type { Point } from '../camera.ts';
import { direction } from '../geometry.ts';
import { CostGrid, HEADINGS } from './cost-grid.ts';
import { gapAlong, halfSizeAlong, middleOfGap, type Axis } from './elbows.ts';
import { boxAround, isWithin, type Box } from './obstacles.ts';

/** A straight stretch of another elbow. */
export type Stretch = readonly [from: Point, to: Point];

/** How far a link stays from other nodes, from its own two once it has turned, and from other links. */
const CLEARANCE = { obstacle: 16, end: 26, link: 12 };
/** In units of length: for a turn, and for each step through a node, or along or across another link. */
const COST = { turn: 45, throughNode: 600, withLink: 40, againstLink: 150, acrossLink: 30 };
/** What each unit of length costs close to a node, and midway between the two ends, where a turn looks best. */
const RATE = { nearNode: 4, midway: 0.97 };
/** Ends that are out of line by less than this are joined by one straight line, without a jog. */
const MAX_JOG = 12;
const MAX_STEPS = 12_000;

interface Step {
  readonly column: number;
  readonly row: number;
  readonly heading: number;
  readonly cost: number;
  readonly previous: Step | undefined;
}

/**
 * Returns the ends and corners of the cheapest elbow, or undefined if the search takes too long. `lane` moves both
 * ends off their nodes' centres, for a link that shares its two nodes with another.
 */
export function searchElbow(
  from: Box,
  to: Box,
  lane: number,
  obstacles: readonly Box[],
  taken: readonly Stretch[],
): Point[] | undefined {
  const [start, goal] = portsOf(from, to, lane);
  const endClearance = clamp(
    Math.max(gapAlong(from, to, 'x'), gapAlong(from, to, 'y')) / 2,
    0,
    CLEARANCE.end,
  );
  const linesAlong = (axis: Axis): number[] => {
    const beside = (box: Box, by: number): number[] =>
      [-1, 1].map((side) => box[axis] + side * (halfSizeAlong(box, axis) + by));
    const lines = [
      start[axis],
      goal[axis],
      middleOfGap(from, to, axis),
      ...[from, to].flatMap((box) => beside(box, CLEARANCE.end)),
      ...obstacles.flatMap((box) => beside(box, CLEARANCE.obstacle)),
      ...taken.flatMap(([a, b]) =>
        Math.abs(a[axis] - b[axis]) < 0.01 ? [a[axis] - CLEARANCE.link, a[axis] + CLEARANCE.link] : [],
      ),
    ];
    return [...new Set(lines)].sort((a, b) => a - b);
  };
  const grid = new CostGrid(linesAlong('x'), linesAlong('y'));
  const { xs, ys } = grid;
  for (const box of obstacles) {
    grid.charge(box, CLEARANCE.obstacle - 0.5, (_dx, _dy, length) => length * (RATE.nearNode - 1));
    grid.charge(box, 2, () => COST.throughNode);
  }
  for (const [a, b] of taken) {
    const { x, y } = direction(a, b);
    grid.charge(boxAround(a, b), CLEARANCE.link / 2, (dx, dy, length) => {
      const agreement = Math.round(dx * x + dy * y);
      return agreement === 0
        ? COST.acrossLink
        : length * (agreement > 0 ? 0.1 : 1) + (agreement > 0 ? COST.withLink : COST.againstLink);
    });
  }
  for (const [box, port] of [
    [from, start],
    [to, goal],
  ] as const)
    grid.charge(box, endClearance - 0.5, (dx, _dy, _length, line) =>
      line === (dx === 0 ? port.x : port.y) ? 0 : COST.throughNode,
    );

  const midway = { x: middleOfGap(from, to, 'x'), y: middleOfGap(from, to, 'y') };
  const open = new PriorityQueue<Step>();
  const best = new Float64Array(grid.costs.length).fill(Infinity);
  const [firstColumn, firstRow] = [xs.indexOf(start.x), ys.indexOf(start.y)];
  for (const heading of HEADINGS.keys())
    open.push({ column: firstColumn, row: firstRow, heading, cost: 0, previous: undefined }, 0);
  for (let step = open.pop(), count = 0; step && count < MAX_STEPS; step = open.pop(), count++) {
    if (step.cost > best[grid.indexOf(step.column, step.row, step.heading)]) continue;
    const at = { x: xs[step.column], y: ys[step.row] };
    if (at.x === goal.x && at.y === goal.y) return cornersOf(step, grid);
    const mayTurn = !isWithin(at, from, endClearance - 0.5) && !isWithin(at, to, endClearance - 0.5);
    for (const turn of mayTurn ? [0, 1, 3] : [0]) {
      const heading = (step.heading + turn) % 4;
      const [dx, dy] = HEADINGS[heading];
      const [column, row] = [step.column + dx, step.row + dy];
      if (column < 0 || row < 0 || column === xs.length || row === ys.length) continue;
      const length = Math.abs(xs[column] - at.x) + Math.abs(ys[row] - at.y);
      const rate = (dx === 0 ? at.x === midway.x : at.y === midway.y) ? RATE.midway : 1;
      const cost =
        step.cost +
        length * rate +
        grid.costs[grid.indexOf(step.column, step.row, heading)] +
        (turn === 0 ? 0 : COST.turn);
      const key = grid.indexOf(column, row, heading);
      if (cost >= best[key]) continue;
      best[key] = cost;
      const [ahead, aside] = [
        (goal.x - xs[column]) * dx + (goal.y - ys[row]) * dy,
        (goal.x - xs[column]) * dy + (goal.y - ys[row]) * dx,
      ];
      const turnsLeft = ahead < 0 ? 2 : aside === 0 ? 0 : 1;
      const least = (Math.abs(ahead) + Math.abs(aside)) * RATE.midway + turnsLeft * COST.turn;
      open.push({ column, row, heading, cost, previous: step }, -cost - least);
    }
  }
  return undefined;
}

/** Returns the points inside the two nodes at which the link starts and ends. */
function portsOf(from: Box, to: Box, lane: number): Point[] {
  return [from, to].map((box) => {
    const along = (axis: Axis): number => {
      const room = Math.min(halfSizeAlong(from, axis), halfSizeAlong(to, axis)) / 2;
      const isInLine = Math.abs(from[axis] - to[axis]) < Math.min(MAX_JOG, room);
      return (isInLine ? (from[axis] + to[axis]) / 2 : box[axis]) + clamp(lane, -room, room);
    };
    return { x: along('x'), y: along('y') };
  });
}

function cornersOf(last: Step, { xs, ys }: CostGrid): Point[] {
  const corners: Point[] = [];
  let heading = -1;
  for (let step: Step | undefined = last; step; step = step.previous) {
    if (step.heading !== heading || !step.previous) corners.push({ x: xs[step.column], y: ys[step.row] });
    ({ heading } = step);
  }
  return corners.reverse();
}
