/**
 * Packs boxes round a central box, by shelf packing: for free roots, and for families too large to fan out. Many boxes
 * of a like size fill an oval, row by row. The rest are added in strips round the outside.
 */
import { X_STRETCH, type Box, type Point3 } from './geometry.ts';

/** Packing sets `offset.x` and `offset.y`, by which the box is to be moved. */
interface Item {
  readonly box: Box;
  readonly offset: Point3;
}

const MIN_ITEMS_FOR_OVAL = 24;
/** The oval's radius is a whole power of this, so that most edits leave it unchanged. */
const RADIUS_STEP = 1.03;
const MAX_RADIUS_POWER = 2000;

/** The sides of a box, clockwise. */
const [EAST, SOUTH, WEST, NORTH] = [0, 1, 2, 3];

const widthOf = (box: Box): number => box.right - box.left;
const heightOf = (box: Box): number => box.top - box.bottom;

function extentOf(box: Box, side: number): number {
  return side === EAST ? box.right : side === SOUTH ? -box.bottom : side === WEST ? -box.left : box.top;
}

/** With an `angle`, the items gather on that side of the centre and leave the opposite side open. */
export function packAround(centre: Box, items: readonly Item[], gap: number, angle?: number): void {
  const extents = [EAST, SOUTH, WEST, NORTH].map((side) => extentOf(centre, side));
  const medianHeight = Float64Array.from(items, ({ box }) => heightOf(box)).sort()[items.length >> 1];
  const isSmall = ({ box }: Item): boolean =>
    heightOf(box) <= 3 * medianHeight && widthOf(box) <= 16 * medianHeight;
  const small = items.length >= MIN_ITEMS_FOR_OVAL ? items.filter(isSmall) : [];
  const rest = items.filter((item) => small.length === 0 || !isSmall(item));

  if (small.length > 0) {
    let area = widthOf(centre) * heightOf(centre) * 0.7;
    for (const { box } of small) area += (widthOf(box) + gap) * (heightOf(box) + gap);
    let power = Math.floor(Math.log(area / Math.PI / X_STRETCH) / 2 / Math.log(RADIUS_STEP));
    while (!fillOval(centre, small, gap, RADIUS_STEP ** power, angle) && power < MAX_RADIUS_POWER) power++;
    for (const { box, offset } of small) {
      extents[EAST] = Math.max(extents[EAST], offset.x + box.right);
      extents[WEST] = Math.max(extents[WEST], -offset.x - box.left);
      extents[NORTH] = Math.max(extents[NORTH], offset.y + box.top);
      extents[SOUTH] = Math.max(extents[SOUTH], -offset.y - box.bottom);
    }
    const heightClass = ({ box }: Item): number => Math.floor(Math.log2(heightOf(box)));
    rest.sort((a, b) => heightClass(a) - heightClass(b));
  }
  addStrips(extents, rest, gap, angle);
}

/** Fills an oval like lines of text that flow round the centre. Returns whether all items fitted. */
function fillOval(centre: Box, items: readonly Item[], gap: number, radius: number, angle?: number): boolean {
  const ovalX = angle === undefined ? (centre.left + centre.right) / 2 : Math.cos(angle) * radius * X_STRETCH;
  const ovalY = angle === undefined ? (centre.bottom + centre.top) / 2 : Math.sin(angle) * radius;
  for (let next = 0, top = ovalY + radius; next < items.length;) {
    const firstHeight = heightOf(items[next].box);
    const sine = (top - firstHeight / 2 - ovalY) / radius;
    if (sine <= -1) return false;
    const halfRow = X_STRETCH * radius * Math.sqrt(Math.max(0, 1 - sine * sine));
    let rowHeight = 0;
    for (let left = ovalX - halfRow; next < items.length; next++) {
      const { box, offset } = items[next];
      const isLevelWithCentre = top > centre.bottom - gap && top - heightOf(box) < centre.top + gap;
      if (isLevelWithCentre && left < centre.right + gap && left + widthOf(box) > centre.left - gap)
        left = centre.right + gap;
      if (left + widthOf(box) / 2 > ovalX + halfRow) break;
      offset.x = left - box.left;
      offset.y = top - box.top;
      left += widthOf(box) + gap;
      rowHeight = Math.max(rowHeight, heightOf(box));
    }
    top -= (rowHeight || firstHeight) + gap;
  }
  return true;
}

/** Lays each strip clockwise along one side of `extents`: the side that keeps the whole landscape and centred. */
function addStrips(extents: number[], items: readonly Item[], gap: number, angle?: number): void {
  const growth = [0, 0, 0, 0];
  if (angle !== undefined) growth[(WEST - Math.round(angle / (Math.PI / 2))) & 3] = Infinity;
  for (let first = 0; first < items.length;) {
    const isWide = extents[EAST] + extents[WEST] > 1.3 * X_STRETCH * (extents[NORTH] + extents[SOUTH]);
    const [one, other] = isWide ? [SOUTH, NORTH] : [EAST, WEST];
    const side = growth[one] <= growth[other] ? one : other;
    const [after, inward, before] = [(side + 1) % 4, (side + 2) % 4, (side + 3) % 4];

    let [end, length, thickness] = [first, -gap, 0];
    for (; end < items.length; end++) {
      const { box } = items[end];
      const longer = length + gap + extentOf(box, before) + extentOf(box, after);
      if (longer > extents[before] + extents[after] && end > first) break;
      length = longer;
      thickness = Math.max(thickness, extentOf(box, side) + extentOf(box, inward));
    }

    let along = (extents[after] - extents[before] - length) / 2;
    extents[before] = Math.max(extents[before], -along);
    extents[after] = Math.max(extents[after], along + length);
    for (; first < end; first++) {
      const { box, offset } = items[first];
      const out = extents[side] + gap + extentOf(box, inward);
      along += extentOf(box, before);
      offset.x = side === EAST ? out : side === WEST ? -out : side === NORTH ? along : -along;
      offset.y = side === NORTH ? out : side === SOUTH ? -out : side === WEST ? along : -along;
      along += extentOf(box, after) + gap;
    }
    extents[side] += gap + thickness;
    growth[side] += gap + thickness;
  }
}

/** Sets the z of packed points to put them on the far half of a sphere, where perspective keeps them apart. */
export function liftOntoSphere(points: readonly Point3[]): void {
  const squaredRadius = ({ x, y }: Point3): number => (x / X_STRETCH) ** 2 + y ** 2;
  const largest = points.reduce((max, point) => Math.max(max, squaredRadius(point)), 0);
  for (const point of points) point.z = Math.sqrt(largest) * 0.4 - Math.sqrt(largest - squaredRadius(point));
}
