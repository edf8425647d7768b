/**
 * Keeps the captions of large branches and of well-connected free nodes readable when zoomed out, as a road map does
 * for cities, by drawing their nodes larger than scale. Space is rationed in order of importance: each node grows only
 * until it would touch a node that is readable or already magnified, so captions never collide. The free space changes
 * smoothly with the camera, so captions swell and shrink and do not pop. In a small map, whose every node can be made
 * out, the unreadable ones are avoided too, as they are by a picture in any map. Only the title, a hub, and a main
 * branch or one of a crowd of free nodes that finds no other room may lie over them.
 */
import type { LayoutModel } from '../layout-model/layout-model.ts';
import { isFlowNode } from '../layout-model/network/flow-nodes.ts';
import { ROLE } from '../layout-model/shown/role.ts';
import { ROLE_STYLES, type RoleStyle } from '../layout-model/style/node-box.ts';
import type { Shape } from '../layout-model/style/shapes.ts';
import type { Point, Size } from './camera.ts';
import { lerpPoint, direction } from './geometry.ts';
import { lerp, smoothstep } from '../util/math.ts';
import { overlaps } from './routing/obstacles.ts';
import type { ScreenNode } from './screen-nodes.ts';

/** Font sizes in screen pixels: text is invisible below `start`, and fades in until `end`. */
export const TEXT_FADE = { start: 3.6, end: 5.5 };

/** The font sizes, in screen pixels, that the title, main branches and other nodes are magnified to. */
export const TARGET_FONT_SIZES = [14, 12, 10.5];
/** A node with space only for a smaller font is not magnified. */
const MIN_FONT_SIZE = 8.6;
const MAX_MAGNIFIED = 90;
const MAX_TOP_LEVEL = 30;
/** In ems. A taller node holds a paragraph or an image, and is not magnified. */
const MAX_HALF_HEIGHT = 4.2;
/** In screen pixels: between magnified nodes, and how far a top-level node may move to find space. */
const GAP = 3;
const MAX_NUDGE = 70;
/** In 2D, a map that shows no more nodes than this is small. */
const MAX_SMALL_MAP = 1000;
/** One free node is named for so many square pixels that the free nodes take on screen, and at least MIN_NAMED. */
const AREA_PER_NAME = 9000;
const MIN_NAMED = 16;
/** In screen pixels: free nodes come to avoid their neighbours as the font of those grows from this to readable. */
const FAINT_FONT_SIZE = 4.4;

/** Shapes with no padding to spare. */
const TIGHT_SHAPES: ReadonlySet<Shape> = new Set(['circle', 'diamond', 'line']);

/** Changes the size, `drawnScale` and sometimes the place of the nodes that it magnifies. */
export function magnifyKeyNodes(nodes: readonly ScreenNode[], model: LayoutModel): void {
  const { tree, appearance, placement } = model;
  const [firstRoot] = tree.roots();
  const styleOf = (node: ScreenNode): RoleStyle => ROLE_STYLES[tree.role(node.id)];
  // The first root, and its children if they are few, are magnified however small their branches are.
  const isTopLevel = ({ id, parent }: ScreenNode): boolean =>
    (parent?.id ?? id) === firstRoot && (!parent || tree.children(parent.id).length <= MAX_TOP_LEVEL);
  const prominenceOf = createProminence(model);
  const isSmall = isSmallMap(model);
  const obstacles: ScreenNode[] = [];
  const faint: ScreenNode[] = [];
  const candidates: ScreenNode[] = [];
  const magnified: ScreenNode[] = [];
  for (const node of nodes) {
    if (!node.isOnScreen) continue;
    const fontSize = styleOf(node).fontSize * node.scale;
    if (fontSize > TEXT_FADE.end || node.halfHeight > TEXT_FADE.end * 1.6) obstacles.push(node);
    else if (fontSize > FAINT_FONT_SIZE) faint.push(node);
    const isLargeBranch = placement.branchSize[node.id] > 1 && node.branchSpan > 60;
    if (fontSize < TARGET_FONT_SIZES[0] && (isLargeBranch || isTopLevel(node) || prominenceOf(node) > 0))
      candidates.push(node);
  }
  const rank = (node: ScreenNode): number => Math.min(tree.role(node.id), ROLE.second) - ROLE.title;
  // Free nodes with no children come after the branches of their rank, best connected first.
  const leafRank = ({ id, parent }: ScreenNode): number =>
    parent || id === firstRoot || placement.branchSize[id] > 1 ? -1 : appearance.network.rankOf(id);
  candidates.sort((a, b) => rank(a) - rank(b) || leafRank(a) - leafRank(b) || b.branchSpan - a.branchSpan);

  for (const node of candidates.slice(0, MAX_MAGNIFIED)) {
    const style = styleOf(node);
    const box = appearance.nodeBox(node.id);
    // A node that its `radius` makes small must stay smaller than its peers.
    const fontSize = Math.max(box.fontSize, style.fontSize);
    const targetScale = TARGET_FONT_SIZES[rank(node)] / fontSize;
    if (targetScale <= node.scale || box.halfHeight / box.fontSize > MAX_HALF_HEIGHT) continue;
    // The more a node is magnified, the more of its padding is trimmed, so that more captions fit.
    const growth = smoothstep(1, 2.2, targetScale / node.scale);
    const trim = TIGHT_SHAPES.has(box.shape) ? 0 : growth * (box.fontSize / style.fontSize);
    const half = {
      width: box.halfWidth - (style.padding - style.fontSize * 0.62) * trim,
      height: box.halfHeight - (style.radius - style.fontSize * 0.84) * trim,
    };
    // In 3D some node always lies in front or behind, so there top-level nodes avoid only magnified ones.
    const isAboveAll = model.dimensions === 3 && isTopLevel(node);
    const isUnreadable = fontSize * node.scale < TEXT_FADE.end;
    const mayMove = node.parent !== undefined && (isAboveAll || isUnreadable);
    const hasPicture = model.dimensions === 2 && box.parts[0]?.kind === 'image';
    const isHub =
      !node.parent && (node.id === firstRoot || (!hasPicture && appearance.network.isLinked(node.id)));
    let room =
      (isSmall || hasPicture) && !isHub
        ? findRoom(node, half, targetScale, nodes, mayMove ? inwardFrom(node) : [])
        : undefined;
    // The name of a main branch, or one in a crowd that has no room for it, matters more than the unreadable nodes under it.
    const isCramped = (): boolean =>
      !node.parent &&
      appearance.colorSlots.hasCrowdOfFreeNodes &&
      maxScaleAt(
        node,
        half,
        nodes.filter((other) => other !== node && other.drawnScale === other.scale),
      ) *
        fontSize <
        MIN_FONT_SIZE;
    if (
      !room ||
      (!hasPicture && room.scale * fontSize < MIN_FONT_SIZE && (isTopLevel(node) || isCramped()))
    ) {
      const headings = mayMove && isTopLevel(node) ? outwardFrom(node) : [];
      room = findRoom(node, half, targetScale, isAboveAll ? magnified : obstacles, headings);
    }
    const { centre, scale } = room;
    const prominence = prominenceOf(node) * clearanceAmong(faint, node, half, scale, fontSize);
    // Any other node is magnified only while its branch is wider on screen than the node would be.
    const spanRatio = node.branchSpan / (2 * half.width * targetScale + 30);
    const weight = isTopLevel(node) ? 1 : Math.max(prominence, smoothstep(0.94, 1, spanRatio));
    // The boxes of a flow keep one size for as long as they can be read.
    const need = isFlowNode(model, node.id)
      ? 1 - smoothstep(FAINT_FONT_SIZE - 0.4, FAINT_FONT_SIZE, fontSize * node.scale)
      : 1;
    const amount = need * weight * smoothstep(MIN_FONT_SIZE - 0.4, MIN_FONT_SIZE, scale * fontSize);
    if (amount === 0 || scale <= node.scale) continue;
    Object.assign(node, lerpPoint(node, centre, amount));
    node.drawnScale = lerp(node.scale, scale, amount);
    node.halfWidth = lerp(node.halfWidth, half.width * scale, amount);
    node.halfHeight = lerp(node.halfHeight, half.height * scale, amount);
    obstacles.push(node);
    magnified.push(node);
  }
}

function isSmallMap({ tree, placement, dimensions }: LayoutModel): boolean {
  const roots = tree.roots();
  if (dimensions === 3 || roots.length > MAX_SMALL_MAP) return false;
  return roots.reduce((count, root) => count + placement.branchSize[root], 0) <= MAX_SMALL_MAP;
}

/**
 * Returns a function that says, from 0 to 1, whether a free node is among the best connected that there is room to
 * name. That goes by the size of the whole diagram on screen, so panning does not change it.
 */
function createProminence({ tree, placement, appearance }: LayoutModel): (node: ScreenNode) => number {
  const roots = tree.roots();
  let area: number | undefined;
  const extentOf = (offsets: Float64Array): number =>
    roots.reduce((high, id) => Math.max(high, offsets[id]), -Infinity) -
    roots.reduce((low, id) => Math.min(low, offsets[id]), Infinity);
  return ({ id, parent, scale }) => {
    if (parent || id === roots[0]) return 0;
    area ??= extentOf(placement.x) * extentOf(placement.y);
    const count = Math.max(MIN_NAMED, (area * scale * scale) / AREA_PER_NAME);
    return smoothstep(0, Math.max(1, (count - MIN_NAMED) * 0.04), count - appearance.network.rankOf(id));
  };
}

/** Returns 1 for a node that has room, and else a number that falls to 0 as the text round it becomes readable. */
function clearanceAmong(
  faint: readonly ScreenNode[],
  node: ScreenNode,
  half: Size,
  scale: number,
  fontSize: number,
): number {
  if (faint.length === 0 || node.parent) return 1;
  const room = maxScaleAt(
    node,
    half,
    faint.filter((other) => other !== node),
  );
  const hasRoom = smoothstep(MIN_FONT_SIZE - 0.4, MIN_FONT_SIZE, Math.min(scale, room) * fontSize);
  return lerp(1, hasRoom, smoothstep(TEXT_FADE.end - 0.5, TEXT_FADE.end, node.scale * fontSize));
}

/** Returns the largest scale at which a box of this half size, centred on the point, touches none of the others. */
function maxScaleAt({ x, y }: Point, half: Size, others: readonly ScreenNode[]): number {
  let scale = Infinity;
  for (const other of others) {
    const scaleX = (Math.abs(other.x - x) - other.halfWidth - GAP) / half.width;
    const scaleY = (Math.abs(other.y - y) - other.halfHeight - GAP) / half.height;
    scale = Math.min(scale, Math.max(scaleX, scaleY));
  }
  return scale;
}

/** Returns the ways for a node to move: outward along its link, or straight up or down. */
function outwardFrom(node: ScreenNode): Point[] {
  const outward = direction(node.parent!, node);
  return [outward, { x: 0, y: outward.y < 0 ? -1 : 1 }];
}

/** Returns the ways that lead a node off its children: back along its link, across, or straight up or down. */
function inwardFrom(node: ScreenNode): Point[] {
  const [outward, vertical] = outwardFrom(node);
  return [{ x: -outward.x, y: -outward.y }, { x: outward.x < 0 ? 1 : -1, y: 0 }, vertical];
}

/** Returns the nearest place along the headings with space at this scale, or else the scale that fits where the node is. */
function findRoom(
  node: ScreenNode,
  half: Size,
  scale: number,
  avoided: readonly ScreenNode[],
  headings: readonly Point[],
): { centre: Point; scale: number } {
  const box = {
    x: node.x,
    y: node.y,
    halfWidth: half.width * scale + GAP,
    halfHeight: half.height * scale + GAP,
  };
  const reach = headings.length > 0 ? MAX_NUDGE : 0;
  const vicinity = { ...box, halfWidth: box.halfWidth + reach, halfHeight: box.halfHeight + reach };
  const others = avoided.filter((other) => other !== node && overlaps(other, vicinity));
  for (let nudge = 0; nudge <= reach; nudge += 1.5) {
    for (const heading of headings) {
      const moved = { ...box, x: node.x + heading.x * nudge, y: node.y + heading.y * nudge };
      if (!others.some((other) => overlaps(other, moved))) return { centre: moved, scale };
    }
  }
  return { centre: node, scale: Math.min(scale, maxScaleAt(node, half, others)) };
}
