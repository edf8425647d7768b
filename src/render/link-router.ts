/**
 * Chooses the curve of a link that the user has not bent, in screen space.
 *
 * A link to a child follows its layout: an S-curve between columns or rows, or else a nearly straight line. A cross
 * link (one to an `@name`) bows to one side, further for each repeat between the same entities, and round other
 * nodes where that is cheap to find. A link to its own source is a loop, and one with no target is a stub.
 */
import type { LayoutModel } from '../layout-model/layout-model.ts';
import { finiteField } from '../layout-model/style/appearance.ts';
import { measureStubs, STUB } from '../layout-model/style/stubs.ts';
import type { LinkAxis } from '../layout/definition.ts';
import { LAYOUTS } from '../layout/layouts.ts';
import { isBlock, type Data } from '../syntax/data.ts';
import { clamp, lerp } from '../util/math.ts';
import { isReservedName, type Id, type LinkRecord } from '../world/records.ts';
import { targetOf } from '../world/tree.ts';
import { findClearestBow } from './avoid-nodes.ts';
import type { Point, Projection } from './camera.ts';
import { bentCurve, direction, distance, type Bend, type Curve, type RoundedBox } from './geometry.ts';
import type { FrameOptions, ScreenNode, ScreenNodes } from './screen-nodes.ts';

/** What a link starts or ends on, in screen space: a node's box, or another link's dot. */
export interface Anchor extends RoundedBox {
  readonly scale: number;
  readonly viewZ: number;
}

/** In a world with more cross links, steering them round nodes would be slow, and would seldom succeed. */
const MAX_LINKS_AVOIDING_NODES = 60;
/** In world units: how far a loop reaches beyond its node, and beyond the loop before it. */
const LOOP_SPACING = 26;

export class LinkRouter {
  readonly #model: LayoutModel;
  readonly #projection: Projection;
  readonly #nodes: ScreenNodes;

  constructor({ layoutModel, projection }: FrameOptions, nodes: ScreenNodes) {
    this.#model = layoutModel;
    this.#projection = projection;
    this.#nodes = nodes;
  }

  /** Returns the layout whose style of curve the link to a child follows. */
  linkAxisOf({ parent }: ScreenNode, link: LinkRecord): LinkAxis {
    const { placement, dimensions } = this.#model;
    return dimensions === 2 && parent?.id === link.owner
      ? LAYOUTS[placement.layoutOf(parent.id)].linkAxis
      : 'free';
  }

  curveToChild(from: Anchor, to: Anchor, child: ScreenNode, link: LinkRecord): Curve {
    const { parent } = child;
    const axis = this.linkAxisOf(child, link);
    const side = Math.sign(to.x - from.x);
    if (axis === 'horizontal' && Math.abs(to.x - from.x) > from.halfWidth + to.halfWidth) {
      const start = { x: from.x + side * (from.halfWidth - from.corner), y: from.y };
      const end = { x: to.x - side * (to.halfWidth - to.corner / 2), y: to.y };
      const [fromEdge, toEdge] = [from.x + side * from.halfWidth, to.x - side * to.halfWidth];
      // A labelled link turns early, to leave a level stretch for its label.
      const turnX = lerp(fromEdge, toEdge, link.label === undefined ? 0.5 : 0.1);
      return [start, { x: turnX, y: from.y }, { x: turnX, y: to.y }, end];
    }
    if (axis === 'vertical' && to.y - from.y > from.halfHeight + to.halfHeight) {
      const turnY = (from.y + from.halfHeight + to.y - to.halfHeight) / 2;
      return [from, { x: from.x, y: turnY }, { x: to.x, y: turnY }, to];
    }
    // The curve starts out leaning toward the direction of the parent's own link, so that a branch flows.
    const heading = direction(from, to);
    const parentHeading = parent?.parent ? direction(parent.parent, parent) : { x: side, y: 0 };
    const turn = parentHeading.x * heading.y - parentHeading.y * heading.x;
    const maxBow = (18 * to.scale) / Math.max(1, distance(from, to));
    return bentCurve(from, to, { along: 0, across: clamp(turn * 0.1, -maxBow, maxBow) });
  }

  /** A cross link bows away from the world's origin, toward where the map is emptier. */
  crossLinkCurve(link: LinkRecord, target: Id, from: Anchor, to: Anchor): Curve {
    const { world, tree, placement, dimensions } = this.#model;
    const origin = this.#projection.project({ x: 0, y: 0, z: 0 });
    const leftOfChord = (origin.x - from.x) * (to.y - from.y) - (origin.y - from.y) * (to.x - from.x);
    const isOriginLeft = leftOfChord > 0.02 * distance(from, to) ** 2;
    const repeats = this.#countEarlier(link, (other) => other.target === link.target);
    const unit = Math.min(0.11, (55 * from.scale) / Math.max(1, distance(from, to)));
    const isWeb = LAYOUTS[placement.layoutOf(tree.nodeAbove(link.id))].isForceDirected === true;
    const bow = unit * ((isWeb ? 0.8 : 1.7) + repeats * 2);
    const usual = isOriginLeft ? -bow - unit : bow;
    // Several links between the same two nodes must keep their usual bows, or they could coincide.
    const avoidsNodes =
      dimensions === 2 && world.references.size <= MAX_LINKS_AVOIDING_NODES && this.#isOnlyLink(link, target);
    const across = avoidsNodes ? findClearestBow(this.#model, link.owner, target, usual) : usual;
    return bentCurve(from, to, { along: 0, across });
  }

  /** Returns the dot of a link to its own source: above it, or below a leaf that hangs under its parent. */
  loopDot(link: LinkRecord, from: Anchor): Point {
    const { tree } = this.#model;
    const repeats = this.#countEarlier(link, (other) => other.target === link.target);
    const node = tree.entity(link.owner).kind === 'node' ? this.#nodes.get(link.owner) : undefined;
    const isLeaf = node !== undefined && tree.children(node.id).length === 0;
    const side = isLeaf && node.parent && node.y > node.parent.y ? 1 : -1;
    return { x: from.x, y: from.y + side * (from.halfHeight + (repeats + 1) * LOOP_SPACING * from.scale) };
  }

  /** Returns the dot of a link with no target. Links to missing names are listed under the measured stubs. */
  stubDot(link: LinkRecord, from: Anchor): Point {
    const { world, appearance } = this.#model;
    const stubs = measureStubs(this.#model, link.owner);
    const isBroken = (other: LinkRecord): boolean =>
      !isReservedName(String(other.target)) && targetOf(world, other) === undefined;
    const offset =
      stubs.offsets.get(link.id) ??
      stubs.height + STUB.firstOffset + this.#countEarlier(link, isBroken) * STUB.rowHeight;
    const width = Math.max(stubs.width, (appearance.linkLabel(link)?.width ?? 0) + STUB.labelGap);
    return { x: from.x - (width / 2) * from.scale, y: from.y + from.halfHeight + offset * from.scale };
  }

  /** Whether both ends are nodes, and no other link joins them in either direction. */
  #isOnlyLink(link: LinkRecord, target: Id): boolean {
    const { world } = this.#model;
    const hasNoOtherLink = (from: Id, to: Id): boolean => {
      const node = world.get(from);
      if (node?.kind !== 'node') return false;
      return node.links.every((id) => id === link.id || targetOf(world, world.link(id)) !== to);
    };
    return hasNoOtherLink(link.owner, target) && hasNoOtherLink(target, link.owner);
  }

  /** Counts the matching links that come before this one among its source's links. */
  #countEarlier(link: LinkRecord, matches: (other: LinkRecord) => boolean): number {
    const { world } = this.#model;
    let count = 0;
    for (const id of world.entity(link.owner).links) {
      if (id === link.id) break;
      if (matches(world.link(id))) count++;
    }
    return count;
  }
}

/** Reads a link's `curve` property. */
export function readBend(curve: Data | undefined): Bend | undefined {
  if (!isBlock(curve)) return undefined;
  return { along: finiteField(curve, 'along') ?? 0, across: finiteField(curve, 'across') ?? 0 };
}
