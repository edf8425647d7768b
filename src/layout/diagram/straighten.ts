/** Neatens blocks that were placed by hand, and keeps their order from left to right and from top to bottom. */
import {
  AXES,
  BLOCK_GAP,
  findClosePairs,
  gapBetween,
  reachAfter,
  reachBefore,
  type Axis,
  type Block,
} from './block.ts';
import { groupIntoLines, Lines, meanOf, type Separation } from './lines.ts';

/** A link between the blocks with two indexes, and the size of its label, which is zero if it has none. */
export interface BlockLink {
  readonly ends: readonly [number, number];
  readonly label: Readonly<Record<Axis, number>>;
}

type Grid = Readonly<Record<Axis, Lines>>;

/** Centres that are at most this far apart are taken to be meant for one column or row. */
export const TOLERANCE = { x: 48, y: 32 };
/** The length of a link besides its label: enough for an arrowhead, and some line on both sides. */
const LINK_GAP = 48;

/**
 * Aligns near rows and columns, evens the gaps, removes overlaps and makes room for links. The blocks stay round the
 * same middle, at whole units. Straightening the result changes nothing.
 */
export function straighten(blocks: readonly Block[], links: readonly BlockLink[]): Block[] {
  const grid = createGrid(blocks, TOLERANCE);
  for (const axis of AXES) grid[axis].even('mean', TOLERANCE[axis] + 1);
  separate(blocks, grid, links);
  for (const axis of AXES) grid[axis].even('widest', TOLERANCE[axis] + 1);
  return placeOnGrid(blocks, grid);
}

/** Only removes overlaps and makes room for links, by stretching the diagram where that is needed. */
export function spreadOut(blocks: readonly Block[], links: readonly BlockLink[]): Block[] {
  const grid = createGrid(blocks, { x: 0, y: 0 });
  separate(blocks, grid, links);
  return placeOnGrid(blocks, grid);
}

function createGrid(blocks: readonly Block[], tolerance: Readonly<Record<Axis, number>>): Grid {
  const x = new Lines(blocks, 'x', groupIntoLines(blocks, 'x', tolerance.x), tolerance.x + 1);
  // Blocks that share both a row and a column could never be parted, so the lower ones get rows of their own.
  const rows = groupIntoLines(blocks, 'y', tolerance.y).flatMap((row) => {
    const layers: number[][] = [];
    const countByColumn = new Map<number, number>();
    for (const index of row.toSorted((a, b) => blocks[b].y - blocks[a].y)) {
      const layer = countByColumn.get(x.lineOf[index]) ?? 0;
      countByColumn.set(x.lineOf[index], layer + 1);
      (layers[layer] ??= []).push(index);
    }
    return layers.reverse();
  });
  return { x, y: new Lines(blocks, 'y', rows, tolerance.y + 1) };
}

/** Parts each two blocks that are too close, along the axis on which they have less far to go. */
function separate(blocks: readonly Block[], grid: Grid, links: readonly BlockLink[]): void {
  const placed = placeOnGrid(blocks, grid);
  const needs: (Separation & { axis: Axis; lack: number })[] = [];
  const demand = ([a, b]: readonly [number, number], gaps: Readonly<Record<Axis, number>>): void => {
    if (AXES.some((axis) => gapBetween(placed[a], placed[b], axis) >= gaps[axis])) return;
    const options = AXES.filter((axis) => placed[a][axis] !== placed[b][axis]).map((axis) => {
      const [from, to] = placed[a][axis] < placed[b][axis] ? [a, b] : [b, a];
      const distance = reachAfter(placed[from], axis) + gaps[axis] + reachBefore(placed[to], axis);
      return { axis, from, to, distance, lack: distance - (placed[to][axis] - placed[from][axis]) };
    });
    needs.push(...options.sort((one, other) => one.lack - other.lack).slice(0, 1));
  };
  for (const pair of findClosePairs(placed, BLOCK_GAP)) demand(pair, { x: BLOCK_GAP, y: BLOCK_GAP });
  for (const { ends, label } of links)
    demand(ends, { x: LINK_GAP + Math.ceil(label.x), y: LINK_GAP + Math.ceil(label.y) });
  // Meeting the needs of near neighbours first often meets those of the others too.
  const spanOf = ({ axis, from, to }: (typeof needs)[number]): number =>
    grid[axis].lineOf[to] - grid[axis].lineOf[from];
  for (const need of needs.sort((a, b) => spanOf(a) - spanOf(b))) grid[need.axis].separate(need);
}

function placeOnGrid(blocks: readonly Block[], grid: Grid): Block[] {
  const [xs, ys] = AXES.map((axis) => {
    const coordinates = grid[axis].coordinates();
    const shift = Math.round(meanOf(blocks.map((block, index) => block[axis] - coordinates[index])));
    return coordinates.map((coordinate) => coordinate + shift);
  });
  return blocks.map(({ box }, index) => ({ box, x: xs[index], y: ys[index] }));
}
