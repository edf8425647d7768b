/**
 * Finds the links to draw.
 *
 * Links to children come from the nodes that survived culling. Cross links (those to an `@name`) are all considered
 * in a small world, and in a large one only those with an end on screen. A link too small to show more than a line
 * becomes a hairline, which needs no routing.
 */
import { childLinkColor } from '../layout-model/style/link-style.ts';
import { EMPTY_ARRAY } from '../syntax/data.ts';
import type { Color } from '../theme/theme.ts';
import { NO_ID, type Id } from '../world/records.ts';
import { findEntity, referencesTo, targetOf } from '../world/tree.ts';
import type { Point } from './camera.ts';
import { fadeCrowdedLinks } from './crowded-links.ts';
import { distance, intersectsScreen, straightLine, trimStart } from './geometry.ts';
import { LinkBuilder, type ScreenLink } from './link-builder.ts';
import type { ScreenEnclosures } from './screen-enclosures.ts';
import type { FrameOptions, ScreenNode, ScreenNodes } from './screen-nodes.ts';
import type { ScreenSpine } from './screen-spines.ts';

/** A link drawn as a straight line one pixel wide. It cannot be picked. */
interface Hairline {
  readonly from: Point;
  readonly to: Point;
  readonly color: Color;
  opacity: number;
}

/** Below this scale labels cannot be read, so a link to a child that is short or faint becomes a hairline. */
const HAIRLINE_SCALE = 0.3;
/** In screen pixels. */
const MAX_HAIRLINE_LENGTH = 22;
/** The link to a branch with a larger span, in screen pixels, is kept wider than a hairline. */
const THREAD = { maxScale: 0.05, maxBranchSpan: 96 };
/** How many cross links a frame may consider, draw as curves, and draw as hairlines. */
const MAX_CROSS_LINKS = { scanned: 1500, curves: 1200, hairlines: 12_000 };

export class ScreenLinks extends LinkBuilder {
  /** The routed links that are on screen. */
  readonly all: ScreenLink[] = [];
  readonly hairlines: Hairline[] = [];
  readonly spines: ScreenSpine[] = [];
  /** Whether cross links have been faded, because they are so many. */
  readonly isCrowded: boolean;

  constructor(options: FrameOptions, nodes: ScreenNodes, enclosures: ScreenEnclosures) {
    super(options, nodes, enclosures);
    const { layoutModel, theme, isFullDetail } = options;
    for (const node of nodes.all) {
      if (node.childOpacity > 0) this.#addSpine(node);
      const { parent } = node;
      if (!parent || node.opacity === 0 || !nodes.includes(parent.id)) continue;
      if (node.isLifted && !parent.isLifted && options.preview?.isDetached) continue;
      if (layoutModel.placement.mayHaveEnclosures) {
        // A group's frame stands for its links, and the link to a summary is only the stem of its brace.
        const isSummary = layoutModel.placement.groupingOf(node.id)?.summary !== undefined;
        if (isSummary && enclosures.braceOf(node.id))
          this.#addIfOnScreen(layoutModel.tree.entity(node.id).owner);
        if (isSummary || layoutModel.placement.groupingOf(parent.id)?.isGroup) continue;
      }
      const isSmall = !isFullDetail && node.scale < HAIRLINE_SCALE && node.scale > 0 && parent.scale > 0;
      const junction = isSmall ? this.screenSpines.junctionOf(node) : undefined;
      const from = junction ?? parent;
      const prominence = junction ? 1 : this.prominence(node);
      if (
        isSmall &&
        (distance(node, from) < MAX_HAIRLINE_LENGTH || prominence < 0.4 || this.#isThread(node))
      ) {
        const color = childLinkColor(theme, node.branchColor);
        this.hairlines.push({ from, to: node, color, opacity: node.opacity * 0.75 * prominence });
      } else this.#addIfOnScreen(layoutModel.tree.entity(node.id).owner);
    }
    const childLinks = { curves: this.all.length, hairlines: this.hairlines.length };
    const limit = isFullDetail ? Infinity : this.all.length + MAX_CROSS_LINKS.curves;
    for (const id of this.#collectCrossLinks()) {
      if (this.all.length >= limit) break;
      if (this.shownSourceOf(id) !== NO_ID && this.#hasBothEnds(id)) this.#addIfOnScreen(id);
    }
    const [curves, hairlines] = [
      this.all.slice(childLinks.curves),
      this.hairlines.slice(childLinks.hairlines),
    ];
    this.isCrowded = fadeCrowdedLinks(curves, hairlines, options.projection.size);
  }

  /** Whether the link to a child is so far away that, however long, it would be routed as a straight hairline. */
  #isThread({ id, parent, scale, branchSpan }: ScreenNode): boolean {
    if (scale > THREAD.maxScale || branchSpan > THREAD.maxBranchSpan) return false;
    const { tree, placement, dimensions } = this.options.layoutModel;
    const isFanned = dimensions === 3 || placement.layoutOf(parent!.id).linkAxis === 'free';
    return isFanned && tree.isUnstyled(tree.entity(id).owner);
  }

  #addSpine(parent: ScreenNode): void {
    const spine = this.screenSpines.spineOf(parent);
    if (!spine || !intersectsScreen([spine.start, spine.end], this.options.projection.size, 100)) return;
    const { start, end, color } = spine;
    const isSmall = !this.options.isFullDetail && parent.scale < HAIRLINE_SCALE;
    if (isSmall && distance(start, end) <= MAX_HAIRLINE_LENGTH)
      return void this.hairlines.push({ from: start, to: end, color, opacity: parent.childOpacity * 0.75 });
    // It starts at the edge of its node, which may have no fill to hide it.
    const box = this.anchorOf(parent.id);
    const [edge] = trimStart(straightLine(start, end), box, box.isUnderlined ? 0 : -1.5 * box.scale);
    this.spines.push({ ...spine, start: { ...start, ...edge } });
  }

  /** False for a cross link that enters or leaves the options' `branches`. */
  #hasBothEnds(id: Id): boolean {
    const {
      branches,
      layoutModel: { world },
    } = this.options;
    return !branches || [id, targetOf(world, world.link(id)) ?? id].every((end) => this.nodes.includes(end));
  }

  #addIfOnScreen(id: Id): void {
    const link = this.get(id);
    const { size } = this.options.projection;
    if (link && intersectsScreen(link.curve, size, 100 * link.dot.scale)) this.all.push(link);
  }

  /** Returns the cross links to route. In a large world it also adds those of tiny nodes as hairlines. */
  #collectCrossLinks(): ReadonlySet<Id> {
    const { world } = this.options.layoutModel;
    if (this.options.isFullDetail || world.references.size <= MAX_CROSS_LINKS.scanned)
      return world.references;
    const found = new Set<Id>();
    const ends: Id[] = [];
    for (const node of this.nodes.all) {
      if (!node.isOnScreen) continue;
      if (node.scale >= HAIRLINE_SCALE / 2) ends.push(node.id);
      else if (this.hairlines.length < MAX_CROSS_LINKS.hairlines) this.#addCrossHairlines(node);
    }
    for (const id of ends) {
      const entity = findEntity(world, id);
      if (found.size > MAX_CROSS_LINKS.scanned) break;
      for (const link of entity ? referencesTo(world, id) : EMPTY_ARRAY) found.add(link);
      for (const link of entity?.links ?? EMPTY_ARRAY) {
        if (world.references.has(link)) found.add(link);
        // A link with properties may have a name, so it too can be the end of a cross link.
        if (world.link(link).props.length + world.link(link).links.length > 0) ends.push(link);
      }
    }
    return found;
  }

  #addCrossHairlines(from: ScreenNode): void {
    const { layoutModel, projection, theme } = this.options;
    const { world, tree } = layoutModel;
    for (const id of findEntity(world, from.id)?.links ?? EMPTY_ARRAY) {
      const link = world.link(id);
      const target = typeof link.target === 'string' && !link.meta ? targetOf(world, link) : undefined;
      if (target === undefined || !tree.isShown(target, this.shownCache) || !this.#hasBothEnds(id)) continue;
      const to = projection.project(layoutModel.centre(tree.nearestNode(target)));
      if (to.scale > 0) this.hairlines.push({ from, to, color: theme.neutral, opacity: from.opacity * 0.35 });
    }
  }
}
