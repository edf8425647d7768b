import { STRETCH, type Box } from './outline.ts';
import type { Point } from './view.ts';

const FEWEST_IN_A_CLOUD = 24;
/** A cloud takes one of a ladder of sizes, so most edits leave its size alone. */
const CLOUD_GROWTH = 1.03;

/** The sides of a block in clockwise order. */
const EAST = 0;
const SOUTH = 1;
const WEST = 2;
const NORTH = 3;

/**
 * Packs boxes round a core, or beside it toward an angle, and returns x and y for each. Many of a like size make an
 * oval cloud. The rest go round that in strips.
 */
export function packRound(core: Box, boxes: readonly Box[], gap: number, toward?: number): Float64Array {
  const offsets = new Float64Array(2 * boxes.length);
  const reach = [core.right, -core.bottom, -core.left, core.top];
  const usual = Float64Array.from(boxes, heightOf).sort()[boxes.length >> 1];
  const cloud: number[] = [];
  const rest: number[] = [];
  boxes.forEach((box, index) => {
    const fits =
      boxes.length >= FEWEST_IN_A_CLOUD && heightOf(box) <= 3 * usual && widthOf(box) <= 16 * usual;
    (fits ? cloud : rest).push(index);
  });

  if (cloud.length > 0) {
    let area = widthOf(core) * heightOf(core) * 0.7;
    for (const index of cloud) area += (widthOf(boxes[index]) + gap) * (heightOf(boxes[index]) + gap);
    let rung = Math.floor(Math.log(area / Math.PI / STRETCH) / 2 / Math.log(CLOUD_GROWTH));
    while (!fillOval(core, boxes, cloud, gap, CLOUD_GROWTH ** rung, toward, offsets) && rung < 2000) rung++;
    for (const index of cloud) {
      const box = boxes[index];
      reach[EAST] = Math.max(reach[EAST], offsets[2 * index] + box.right);
      reach[WEST] = Math.max(reach[WEST], -offsets[2 * index] - box.left);
      reach[NORTH] = Math.max(reach[NORTH], offsets[2 * index + 1] + box.top);
      reach[SOUTH] = Math.max(reach[SOUTH], -offsets[2 * index + 1] - box.bottom);
    }
    rest.sort(
      (a, b) => Math.floor(Math.log2(heightOf(boxes[a]))) - Math.floor(Math.log2(heightOf(boxes[b]))),
    );
  }
  layStrips(reach, boxes, rest, gap, toward, offsets);
  return offsets;
}

/** Fills an oval like lines of text, round the core. Returns whether all fitted. */
function fillOval(
  core: Box,
  boxes: readonly Box[],
  indices: readonly number[],
  gap: number,
  radius: number,
  toward: number | undefined,
  offsets: Float64Array,
): boolean {
  const middleX = toward === undefined ? (core.left + core.right) / 2 : Math.cos(toward) * radius * STRETCH;
  const middleY = toward === undefined ? (core.bottom + core.top) / 2 : Math.sin(toward) * radius;
  let next = 0;
  for (let top = middleY + radius; next < indices.length;) {
    const usual = heightOf(boxes[indices[next]]);
    const level = (top - usual / 2 - middleY) / radius;
    if (level <= -1) return false;
    const half = STRETCH * radius * Math.sqrt(Math.max(0, 1 - level * level));
    let height = 0;
    let left = middleX - half;
    for (; next < indices.length; next++) {
      const index = indices[next];
      const box = boxes[index];
      const besideCore = top > core.bottom - gap && top - heightOf(box) < core.top + gap;
      if (besideCore && left < core.right + gap && left + widthOf(box) > core.left - gap)
        left = core.right + gap;
      if (left + widthOf(box) / 2 > middleX + half) break;
      offsets[2 * index] = left - box.left;
      offsets[2 * index + 1] = top - box.top;
      left += widthOf(box) + gap;
      height = Math.max(height, heightOf(box));
    }
    top -= (height || usual) + gap;
  }
  return true;
}

/** Lays each strip clockwise along one side of all that is there, on the side that keeps the whole landscape and centred. */
function layStrips(
  reach: number[],
  boxes: readonly Box[],
  indices: readonly number[],
  gap: number,
  toward: number | undefined,
  offsets: Float64Array,
): void {
  const grownBy = [0, 0, 0, 0];
  if (toward !== undefined) grownBy[(WEST - Math.round(toward / (Math.PI / 2))) & 3] = Infinity;
  for (let first = 0; first < indices.length;) {
    const wide = reach[EAST] + reach[WEST] > 1.3 * STRETCH * (reach[NORTH] + reach[SOUTH]);
    const pair = wide ? SOUTH : EAST;
    const side = grownBy[pair] <= grownBy[pair + 2] ? pair : pair + 2;
    const before = (side + 3) % 4;
    const after = (side + 1) % 4;
    const back = (side + 2) % 4;

    let end = first;
    let length = -gap;
    let thickness = 0;
    for (; end < indices.length; end++) {
      const box = boxes[indices[end]];
      const longer = length + gap + reachOf(box, before) + reachOf(box, after);
      if (longer > reach[before] + reach[after] && end > first) break;
      length = longer;
      thickness = Math.max(thickness, reachOf(box, side) + reachOf(box, back));
    }

    let along = (reach[after] - reach[before] - length) / 2;
    reach[before] = Math.max(reach[before], -along);
    reach[after] = Math.max(reach[after], along + length);
    for (; first < end; first++) {
      const index = indices[first];
      const out = reach[side] + gap + reachOf(boxes[index], back);
      along += reachOf(boxes[index], before);
      offsets[2 * index] = side === EAST ? out : side === WEST ? -out : side === NORTH ? along : -along;
      offsets[2 * index + 1] = side === NORTH ? out : side === SOUTH ? -out : side === WEST ? along : -along;
      along += reachOf(boxes[index], after) + gap;
    }
    reach[side] += gap + thickness;
    grownBy[side] += gap + thickness;
  }
}

/** Gives packed points a depth that puts them on the far half of a ball, where perspective keeps them apart. */
export function liftToBall(points: readonly Point[]): void {
  const squares = points.map((point) => (point.x / STRETCH) ** 2 + point.y ** 2);
  const largest = squares.reduce((a, b) => Math.max(a, b), 0);
  points.forEach(
    (point, index) => (point.z = Math.sqrt(largest) * 0.4 - Math.sqrt(largest - squares[index])),
  );
}

function widthOf(box: Box): number {
  return box.right - box.left;
}

function heightOf(box: Box): number {
  return box.top - box.bottom;
}

function reachOf(box: Box, side: number): number {
  return side === EAST ? box.right : side === SOUTH ? -box.bottom : side === WEST ? -box.left : box.top;
}
