/** The spines of lists, timelines and fishbones. Each is drawn once, and the links to its children start from it. */
import { childLinkColor, resolveLinkStyle } from '../layout-model/style/link-style.ts';
import { ORIGIN, type Point3 } from '../layout/geometry.ts';
import type { PlacedSpine } from '../layout/spine/placed-spine.ts';
import type { Color } from '../theme/theme.ts';
import type { Id } from '../world/records.ts';
import { translatePoint } from './camera-moves.ts';
import type { Point, ProjectedPoint } from './camera.ts';
import { direction, distance, polyline, straightLine, type Curve } from './geometry.ts';
import { readBend } from './link-router.ts';
import { ELBOW_RADIUS } from './routing/elbows.ts';
import type { FrameOptions, ScreenNode, ScreenNodes } from './screen-nodes.ts';

/** A spine in one frame, in screen space. */
export interface ScreenSpine {
  readonly form: PlacedSpine['form'];
  readonly parent: ScreenNode;
  readonly start: ProjectedPoint;
  readonly end: ProjectedPoint;
  readonly color: Color;
  /** In world units. */
  readonly width: number;
}

/** Where the link to a child leaves its parent's spine, in screen space. */
export interface Junction extends ProjectedPoint {
  readonly spine: PlacedSpine;
  /** The unit vector along the spine, away from the parent. */
  readonly onward: Point;
}

/** In world units: how far an axis goes on at least, beyond its last junction. */
const MIN_OVERHANG = { timeline: 24, fishbone: 52 };

export class ScreenSpines {
  readonly #options: FrameOptions;
  readonly #nodes: ScreenNodes;

  constructor(options: FrameOptions, nodes: ScreenNodes) {
    this.#options = options;
    this.#nodes = nodes;
  }

  /** Returns undefined unless the link to a child starts from a spine. */
  junctionOf(child: ScreenNode): Junction | undefined {
    const { parent } = child;
    const spine = parent && this.#options.layoutModel.placement.spineOf(parent.id);
    if (!spine || !this.#isOnSpine(child, parent, spine)) return undefined;
    const junction = this.#project(parent, this.#junctionOffsetOf(child, parent, spine));
    const start = this.#project(parent, spine.start);
    if (junction.scale === 0 || start.scale === 0) return undefined;
    return { ...junction, spine, onward: direction(start, junction) };
  }

  /** Returns the spine of a node whose children are drawn, as far as its furthest child, on screen or not. */
  spineOf(parent: ScreenNode): ScreenSpine | undefined {
    const { layoutModel, theme } = this.#options;
    const { placement, tree } = layoutModel;
    const spine = placement.spineOf(parent.id);
    const children = spine ? this.#outermostChildren(parent, spine) : [];
    if (!spine || children.length === 0) return undefined;
    const { start, outward } = spine;
    const reachOf = (child: ScreenNode): number => {
      const reach = dot(translatePoint(this.#junctionOffsetOf(child, parent, spine), start, ORIGIN), outward);
      if (spine.form === 'fishbone')
        return Math.max(reach + MIN_OVERHANG.fishbone, dot(offsetOf(child, parent), outward));
      if (spine.form === 'timeline')
        return reach + Math.max(MIN_OVERHANG.timeline, layoutModel.appearance.halfWidth(child.id));
      return spine.form === 'list' ? reach - ELBOW_RADIUS : reach;
    };
    const length = Math.max(...children.map(reachOf));
    const end = {
      x: start.x + outward.x * length,
      y: start.y + outward.y * length,
      z: start.z + outward.z * length,
    };
    const ends = { start: this.#project(parent, start), end: this.#project(parent, end) };
    if (ends.start.scale === 0 || ends.end.scale === 0) return undefined;
    // It has the look that its links share.
    const styles = children.map(({ id }) =>
      resolveLinkStyle(layoutModel, theme, tree.linkAbove(id)!, parent.branchColor),
    );
    const isOneColor = styles.every(({ color }) => color === styles[0].color);
    return {
      form: spine.form,
      parent,
      ...ends,
      color: isOneColor ? styles[0].color : childLinkColor(theme, parent.branchColor),
      width: Math.min(...styles.map(({ width, taper }) => width / Math.sqrt(taper))),
    };
  }

  /** In a column, the arm to a `line` node is level with the line under its text. */
  #junctionOffsetOf(child: ScreenNode, parent: ScreenNode, spine: PlacedSpine): Point3 {
    const { layoutModel, projection } = this.#options;
    const offset = offsetOf(child, parent);
    // Building a tiny node's box, only for its shape, would be wasted.
    if (spine.isAxis || child.halfHeight <= 2 || layoutModel.appearance.nodeBox(child.id).shape !== 'line')
      return spine.junctionOf(offset);
    const underline = projection.unproject({ x: child.x, y: child.y + child.halfHeight }, child.viewZ);
    return spine.junctionOf(translatePoint(underline, parent.position, ORIGIN));
  }

  /** A child that the user has placed keeps its stem while it is over or under an axis, but leaves a column. */
  #isOnSpine(child: ScreenNode, parent: ScreenNode, spine: PlacedSpine): boolean {
    const { placement, tree, appearance } = this.#options.layoutModel;
    const link = tree.linkAbove(child.id);
    if (link?.owner !== parent.id || readBend(appearance.property(link.id, 'curve'))) return false;
    // A summary hangs from its brace, and a group's frame stands for its links.
    if (placement.groupingOf(child.id)?.summary || placement.groupingOf(parent.id)?.isGroup) return false;
    const isLifted = child.isLifted && !parent.isLifted;
    if (isLifted && this.#options.preview?.isDetached) return false;
    if (!isLifted && !placement.isPinned(child.id)) return true;
    const junction = spine.junctionOf(offsetOf(child, parent));
    return spine.isAxis && dot(junction, spine.outward) > appearance.halfWidth(parent.id);
  }

  /** Returns the children on a spine that may be furthest along it: the first, the last two, and those placed by hand. */
  #outermostChildren(parent: ScreenNode, spine: PlacedSpine): ScreenNode[] {
    const { layoutModel, preview } = this.#options;
    const { tree, placement } = layoutModel;
    const ids = tree.children(parent.id);
    const found: ScreenNode[] = [];
    const add = (id: Id): boolean => {
      const child = this.#nodes.get(id);
      return this.#isOnSpine(child, parent, spine) && found.push(child) > 0;
    };
    const isPlaced = (id: Id): boolean => placement.isPinned(id) || preview?.lifted.has(id) === true;
    ids.find((id) => !isPlaced(id) && add(id));
    let count = 0;
    ids.findLast((id) => !isPlaced(id) && add(id) && ++count === 2);
    if (spine.isAxis) for (const id of ids) if (isPlaced(id)) add(id);
    return found;
  }

  #project(parent: ScreenNode, offset: Point3): ProjectedPoint {
    return this.#options.projection.project(translatePoint(offset, ORIGIN, parent.position));
  }
}

/** Returns the course of a link from its junction. In a list it turns off the spine in a rounded elbow. */
export function courseFrom(junction: Junction, to: Point): Curve {
  if (junction.spine.form !== 'list' || distance(junction, to) < 1) return straightLine(junction, to);
  const { x, y, onward, scale } = junction;
  const radius = Math.min(ELBOW_RADIUS * scale, distance(junction, to) / 2);
  // A corner takes at most half of the line before it.
  const start = { x: x - 2 * radius * onward.x, y: y - 2 * radius * onward.y };
  return polyline([start, junction, to], radius).slice(3);
}

function offsetOf(child: ScreenNode, parent: ScreenNode): Point3 {
  return translatePoint(child.position, parent.position, ORIGIN);
}

function dot(a: Point3, b: Point3): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
