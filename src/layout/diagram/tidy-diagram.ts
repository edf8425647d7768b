/** Straightens a diagram among things that must stay where they are. */
import RBush, { type BBox } from 'rbush';
import { AXES, BLOCK_GAP, boundsOf, type Axis, type Block } from './block.ts';
import { straighten, TOLERANCE, type BlockLink } from './straighten.ts';

export interface Diagram {
  readonly blocks: readonly Block[];
  /** The title with its tree. In `links` its index is the one after the last block's. */
  readonly title: Block;
  /** Other blocks that do not move. */
  readonly obstacles: readonly Block[];
  readonly links: readonly BlockLink[];
}

/** Tidying can take the title into the diagram or out of it, which calls for another pass. */
const MAX_PASSES = 4;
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
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const tookPart = takesPart(tidied);
    tidied = tookPart
      ? tidyWithTitle(tidied, title, links)
      : tidyBesideTitle(tidied, title, obstacles, ownLinks);
    if (takesPart(tidied) === tookPart) break;
  }
  return tidied;
}

function tidyWithTitle(blocks: readonly Block[], title: Block, links: readonly BlockLink[]): Block[] {
  const tidied = straighten([...blocks, title], links);
  const moved = tidied.pop()!;
  return shift(shift(tidied, 'x', Math.round(title.x) - moved.x), 'y', Math.round(title.y) - moved.y);
}

function tidyBesideTitle(
  blocks: readonly Block[],
  title: Block,
  obstacles: readonly Block[],
  links: readonly BlockLink[],
): Block[] {
  const taken = new RBush<BBox>().load(
    [title, ...obstacles].map((block) => boundsOf(block, BLOCK_GAP - 0.5)),
  );
  const tidied = moveClear(keepBeside(title, blocks, straighten(blocks, links)), taken);
  const centred = centreColumnOn(title, tidied);
  return centred.some((block) => taken.collides(boundsOf(block, 0))) ? tidied : centred;
}

function shift(blocks: readonly Block[], axis: Axis, by: number): Block[] {
  return blocks.map((block) => ({ ...block, [axis]: block[axis] + by }));
}

/** Where a diagram was all on one side of the title, puts its near edge back, so that it grows away from the title. */
function keepBeside(title: Block, before: readonly Block[], after: Block[]): Block[] {
  let moved = after;
  for (const { axis, sign } of DIRECTIONS) {
    const distanceOf = (blocks: readonly Block[]): number =>
      blocks.reduce((least, block) => Math.min(least, sign * (block[axis] - title[axis])), Infinity);
    if (distanceOf(before) > 0)
      moved = shift(moved, axis, sign * Math.round(distanceOf(before) - distanceOf(moved)));
  }
  return moved;
}

/** Moves a diagram sideways so that a column which is nearly in line with the title is exactly so. */
function centreColumnOn(title: Block, blocks: Block[]): Block[] {
  const by = blocks
    .map(({ x }) => Math.round(title.x) - x)
    .reduce((least, each) => (Math.abs(each) < Math.abs(least) ? each : least));
  return Math.abs(by) <= TOLERANCE.x ? shift(blocks, 'x', by) : blocks;
}

function isSurrounded(block: Block, others: readonly Block[]): boolean {
  return AXES.every(
    (axis) =>
      others.some((other) => other[axis] <= block[axis]) &&
      others.some((other) => other[axis] >= block[axis]),
  );
}

/** Moves blocks together along an axis, the shortest way that takes them all off the space that is taken. */
function moveClear(blocks: readonly Block[], taken: RBush<BBox>): Block[] {
  let [best, shortest] = [[...blocks], Infinity];
  for (const { axis, sign } of DIRECTIONS) {
    const [min, max] = axis === 'x' ? (['minX', 'maxX'] as const) : (['minY', 'maxY'] as const);
    for (let distance = 0, push = 0; distance < shortest; distance += Math.floor(push) + 1, push = 0) {
      const moved = shift(blocks, axis, sign * distance);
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
