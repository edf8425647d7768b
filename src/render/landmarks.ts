/**
 * Keeps the names of large branches readable from afar, as a map does for its cities: such a node is drawn larger
 * than it is. It grows only as far as its neighbours leave room, so names never collide, and since that room
 * changes smoothly with the camera, they swell and shrink rather than pop.
 */
import { ROLE, ROLE_STYLES, type RoleStyle } from '../layout-model/style/node-look.ts';
import type { LayoutModel } from '../layout-model/layout-model.ts';
import type { Point } from './camera.ts';
import { direction } from './curve.ts';
import { smoothstep, type Spot } from './spots.ts';

/** In pixels. Text fades in from the first size to the second. */
export const FAINTEST_TEXT = 3.6;
export const CLEAREST_TEXT = 5.5;

const READABLE = { title: 14, main: 12, other: 10.5 };
/** A name that has room only for a size below this gives up. */
const LEAST_WORTH_SHOWING = 8.6;
const MOST_LANDMARKS = 90;
const MOST_CHIEFS = 30;
/** A half height in ems. Past it a node holds a text or a picture, and not a name. */
const TALLEST_NAME = 4.2;
const GAP = 3;
/** How far a main branch's name may step away from the title to find room. */
const LONGEST_STEP = 70;

interface Half {
  readonly width: number;
  readonly height: number;
}

export function growLandmarks(spots: readonly Spot[], layoutModel: LayoutModel): void {
  const { tree, looks, placement } = layoutModel;
  const [first] = tree.roots();
  const styleOf = (spot: Spot): RoleStyle => ROLE_STYLES[tree.role(spot.id)];
  /** The first root, and its children if they are few enough to name. */
  const isChief = ({ id, parent }: Spot): boolean =>
    (parent?.id ?? id) === first && (!parent || tree.children(parent.id).length <= MOST_CHIEFS);
  const obstacles: Spot[] = [];
  const candidates: Spot[] = [];
  const named: Spot[] = [];
  for (const spot of spots) {
    if (!spot.isOnScreen) continue;
    const size = styleOf(spot).fontSize * spot.scale;
    if (size > CLEAREST_TEXT || spot.halfHeight > CLEAREST_TEXT * 1.6) obstacles.push(spot);
    const isLarge = placement.count[spot.id] > 1 && spot.reach > 60;
    if (size < READABLE.title && (isLarge || isChief(spot))) candidates.push(spot);
  }
  const rank = (spot: Spot): number => Math.min(tree.role(spot.id), ROLE.second);
  candidates.sort((a, b) => rank(a) - rank(b) || b.reach - a.reach);

  for (const spot of candidates.slice(0, MOST_LANDMARKS)) {
    const { fontSize, radius, padding } = styleOf(spot);
    const look = looks.node(spot.id);
    const readable = [READABLE.title, READABLE.main, READABLE.other][rank(spot) - 1];
    // A node sized by its data must not outgrow its peers just because it is small.
    const size = Math.max(look.fontSize, fontSize);
    const wanted = readable / size;
    const isEssay = look.halfHeight / look.fontSize > TALLEST_NAME;
    if (wanted <= spot.scale || isEssay) continue;
    // The further it grows, the closer its edge hugs its text, so that more names have room.
    const hug =
      look.shape === 'circle' ? 0 : smoothstep(1, 2.2, wanted / spot.scale) * (look.fontSize / fontSize);
    const half = {
      width: look.halfWidth - (padding - fontSize * 0.62) * hug,
      height: look.halfHeight - (radius - fontSize * 0.84) * hug,
    };
    // In 3D something always lies in front or behind, so there the chief names mind only each other.
    const isAboveAll = layoutModel.dimensions === 3 && isChief(spot);
    const others = (isAboveAll ? named : obstacles).filter((other) => other !== spot);
    const mayStep = spot.parent && isChief(spot) && (isAboveAll || size * spot.scale < CLEAREST_TEXT);
    const at = mayStep ? stepAside(spot, half, wanted, others) : spot;
    const scale = Math.min(wanted, roomAt(at, half, others));
    const worth = isChief(spot) ? 1 : smoothstep(0.94, 1, spot.reach / (2 * half.width * wanted + 30));
    const growth = worth * smoothstep(LEAST_WORTH_SHOWING - 0.4, LEAST_WORTH_SHOWING, scale * size);
    if (growth === 0 || scale <= spot.scale) continue;
    const mix = (from: number, to: number): number => from + (to - from) * growth;
    [spot.x, spot.y] = [mix(spot.x, at.x), mix(spot.y, at.y)];
    spot.drawnScale = mix(spot.scale, scale);
    spot.halfWidth = mix(spot.halfWidth, half.width * scale);
    spot.halfHeight = mix(spot.halfHeight, half.height * scale);
    obstacles.push(spot);
    named.push(spot);
  }
}

/** The largest scale at which a box there touches none of the others. */
function roomAt({ x, y }: Point, half: Half, others: readonly Spot[]): number {
  let room = Infinity;
  for (const other of others) {
    const across = (Math.abs(other.x - x) - other.halfWidth - GAP) / half.width;
    const above = (Math.abs(other.y - y) - other.halfHeight - GAP) / half.height;
    room = Math.min(room, Math.max(across, above));
  }
  return room;
}

/** The nearest point with room: on along its link, or else up or down, where a name needs least. */
function stepAside(spot: Spot, half: Half, scale: number, others: readonly Spot[]): Point {
  const onward = spot.parent ? direction(spot.parent, spot) : { x: 0, y: 1 };
  const ways = [onward, { x: 0, y: onward.y < 0 ? -1 : 1 }];
  for (let step = 0; step <= LONGEST_STEP; step += 1.5) {
    for (const way of ways) {
      const at = { x: spot.x + way.x * step, y: spot.y + way.y * step };
      if (roomAt(at, half, others) >= scale) return at;
    }
  }
  return spot;
}
