/** Straightens a diagram among things that must stay where they are. */
import RBush, { type BBox } from 'rbush';
import { AXES, BLOCK_GAP, boundsOf, type Block } from './block.ts';
import { straighten, type BlockLink } from './straighten.ts';

export interface Diagram {
  readonly blocks: readonly Block[];
  /** The title with its tree. In `links` its index is the one after the last block's. */
  readonly title: Block;
  /** Other blocks that do not move. */
  readonly obstacles: readonly Block[];
  readonly links: readonly BlockLink[];
}

const DIRECTIONS = [
  { axis: 'y', sign: -1 },
  { axis: 'y', sign: 1 },
  { axis: 'x', sign: 1 },
  { axis: 'x', sign: -1 },
] as const;

/**
 * Returns the blocks straightened, and clear of the title and the obstacles. A title that is linked to the diagram or
 * stands inside it takes part in its rows and columns. Otherwise the diagram moves aside as a whole.
 */
export function tidyDiagram({ blocks, title, obstacles, links }: Diagram): Block[] {
  const ownLinks = links.filter(({ ends }) => !ends.includes(blocks.length));
  const takesPart = (among: readonly Block[]): boolean =>
    obstacles.length === 0 && (ownLinks.length < links.length || isSurrounded(title, among));
  let tidied = [...blocks];
  if (!takesPart(tidied)) tidied = moveClear(straighten(tidied, ownLinks), [title, ...obstacles]);
  // The diagram may have grown round the title just now.
  if (!takesPart(tidied)) return tidied;
  tidied = straighten([...tidied, title], links);
  const moved = tidied.pop()!;
  const [dx, dy] = AXES.map((axis) => Math.round(title[axis]) - moved[axis]);
  return tidied.map(({ box, x, y }) => ({ box, x: x + dx, y: y + dy }));
}

function isSurrounded(block: Block, others: readonly Block[]): boolean {
  return AXES.every(
    (axis) =>
      others.some((other) => other[axis] <= block[axis]) &&
      others.some((other) => other[axis] >= block[axis]),
  );
}

/** Moves blocks together along an axis, the shortest way that takes them all off the obstacles. */
export function moveClear(blocks: readonly Block[], obstacles: readonly Block[]): Block[] {
  const taken = new RBush<BBox>().load(obstacles.map((block) => boundsOf(block, BLOCK_GAP - 0.5)));
  let [best, shortest] = [[...blocks], Infinity];
  for (const { axis, sign } of DIRECTIONS) {
    const [min, max] = axis === 'x' ? (['minX', 'maxX'] as const) : (['minY', 'maxY'] as const);
    for (let distance = 0, push = 0; distance < shortest; distance += Math.floor(push) + 1, push = 0) {
      const moved = blocks.map((block) => ({ ...block, [axis]: block[axis] + sign * distance }));
      let isClear = true;
      for (const bounds of moved.map((block) => boundsOf(block, 0))) {
        for (const other of taken.search(bounds)) {
          push = Math.max(push, sign > 0 ? other[max] - bounds[min] : bounds[max] - other[min]);
          isClear = false;
        }
      }
      if (isClear) [best, shortest] = [moved, distance];
    }
  }
  return best;
}
