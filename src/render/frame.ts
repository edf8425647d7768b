import type { LayoutModel } from '../layout-model/layout-model.ts';
import { ALL_AROUND, angleOf, xSignOf, ySignOf } from '../layout/direction.ts';
import type { Theme } from '../theme/theme.ts';
import type { Id } from '../world/records.ts';
import { findEntity } from '../world/tree.ts';
import type { Point, Projection } from './camera.ts';
import { circle, cornerOf, inflate, direction, pill, type RoundedBox } from './geometry.ts';
import type { ScreenLink } from './link-builder.ts';
import type { Anchor } from './link-router.ts';
import { magnifyKeyNodes } from './magnify.ts';
import { NodeGrid } from './node-grid.ts';
import type { PlacedLegend } from './paint-legend.ts';
import { ScreenEnclosures } from './screen-enclosures.ts';
import { ScreenLinks } from './screen-links.ts';
import { ScreenNodes, type FrameOptions, type ScreenNode } from './screen-nodes.ts';

/** A small button on an entity: the count of nodes that its fold hides, or the ƒ that stands for its meta links. */
export interface Badge extends RoundedBox {
  readonly kind: 'fold' | 'meta';
  readonly owner: Id;
  readonly text: string;
  readonly scale: number;
}

/** Keeps one node's fold badge on a side, although folding may have turned its branch. */
export interface HeldSide {
  readonly node: Id;
  readonly side: Point;
}

export const BADGE_FONT_SIZE = 11;
export const FOLD_BADGE_RADIUS = 10;
export const MIN_BADGE_SCALE = 0.3;
/** A node magnified by more than this is drawn last, so that the fine detail round it cannot cover it. */
const ON_TOP_MAGNIFICATION = 1.3;

/** One view of a layout model, in screen space. Painting, picking and exporting all read it, so they always agree. */
export class Frame {
  readonly layoutModel: LayoutModel;
  readonly projection: Projection;
  readonly theme: Theme;
  readonly isFullDetail: boolean;
  readonly isPicture: boolean;
  readonly legend: PlacedLegend | undefined;
  readonly nodes: ScreenNodes;
  readonly enclosures: ScreenEnclosures;
  readonly links: ScreenLinks;
  readonly #heldSide: HeldSide | undefined;
  #drawOrder: readonly (ScreenNode | ScreenLink)[] | undefined;
  #grid: NodeGrid | undefined;

  constructor(options: FrameOptions & { readonly heldSide?: HeldSide; readonly legend?: PlacedLegend }) {
    this.legend = options.legend;
    this.#heldSide = options.heldSide;
    this.layoutModel = options.layoutModel;
    this.projection = options.projection;
    this.theme = options.theme;
    this.isFullDetail = options.isFullDetail ?? false;
    this.isPicture = options.isPicture ?? false;
    this.nodes = new ScreenNodes(options);
    this.enclosures = new ScreenEnclosures(options, this.nodes);
    // Dragged nodes are magnified apart, or the node that the user aims at would move out of their way.
    const { all } = this.nodes;
    const layers = options.preview
      ? [false, true].map((isLifted) => all.filter((node) => node.isLifted === isLifted))
      : [all];
    if (!this.isFullDetail) for (const layer of layers) magnifyKeyNodes(layer, options.layoutModel);
    this.links = new ScreenLinks(options, this.nodes, this.enclosures);
  }

  /** The nodes and links on screen, from back to front. */
  get drawOrder(): readonly (ScreenNode | ScreenLink)[] {
    if (this.#drawOrder) return this.#drawOrder;
    const isOnTop = (node: ScreenNode): boolean => node.drawnScale > node.scale * ON_TOP_MAGNIFICATION;
    const viewZOf = (item: ScreenNode | ScreenLink): number => ('link' in item ? item.dot.viewZ : item.viewZ);
    const visible = this.nodes.all.filter((node) => node.isOnScreen && node.opacity > 0);
    const resting = visible.filter((node) => !node.isLifted);
    const order = [...this.links.all, ...resting.filter((node) => !isOnTop(node))];
    if (this.projection.inverseEyeDistance > 0) order.sort((a, b) => viewZOf(a) - viewZOf(b));
    return (this.#drawOrder = order.concat(
      resting.filter(isOnTop).reverse(),
      visible.filter((node) => node.isLifted),
    ));
  }

  /** Whether a link's dot would lie on a node. */
  isOverNode(dot: Anchor): boolean {
    this.#grid ??= new NodeGrid(
      this.nodes.all.filter((node) => node.isOnScreen && node.opacity > 0),
      this.projection.size,
    );
    return this.#grid.isOverNode(dot);
  }

  /** Returns a node's box or a link's dot, even off screen, unless the entity is not shown or is behind the eye. */
  find(id: Id): Anchor | undefined {
    const anchor = this.layoutModel.tree.isShown(id) ? this.links.anchorOf(id) : undefined;
    return anchor && anchor.scale > 0 ? anchor : undefined;
  }

  /** Returns the side of a node on which its children grow, or would if it were unfolded, as a unit vector along an axis. */
  growthSide(node: ScreenNode): Point {
    if (this.#heldSide?.node === node.id) return this.#heldSide.side;
    const { placement, dimensions } = this.layoutModel;
    const { linkAxis, isForceDirected, spine } = placement.layoutOf(node.id);
    const growth = placement.growthOf(node.id);
    // Under or over a node with a spine there is no room, so this is the side toward which its children are set off.
    if (spine) return { x: this.projection.right.x < 0 ? -xSignOf(growth) : xSignOf(growth), y: 0 };
    if (linkAxis === 'vertical') return { x: 0, y: -ySignOf(growth) };
    // A direction of the layout is one on the screen only in 2D, and a web has none.
    const isKnown = dimensions === 2 && !isForceDirected && growth !== ALL_AROUND;
    const { x, y } = isKnown
      ? { x: Math.cos(angleOf(growth)), y: -Math.sin(angleOf(growth)) }
      : direction(node.parent ?? node, node);
    const isSteep = linkAxis === 'free' && Math.abs(y) > 2 * Math.abs(x);
    return isSteep ? { x: 0, y: Math.sign(y) } : { x: x < 0 ? -1 : 1, y: 0 };
  }

  /** Returns the badge that counts what a folded node hides. On an unfolded node it has no text, and the same place. */
  foldBadge(node: ScreenNode, scale = node.drawnScale): Badge {
    const { tree, appearance } = this.layoutModel;
    const text = tree.isFolded(node.id) ? appearance.hiddenCount(node.id).toLocaleString('en') : '';
    const halfHeight = FOLD_BADGE_RADIUS * scale;
    const halfWidth = Math.max(
      halfHeight,
      ((appearance.metrics.width(text) * BADGE_FONT_SIZE) / 2 + 5) * scale,
    );
    const side = this.growthSide(node);
    const gap = 5 * node.drawnScale;
    const x = node.x + side.x * (node.halfWidth + gap + halfWidth);
    // Beside a `line` node it continues the line.
    const drop = appearance.shapeOf(node.id) === 'line' && side.y === 0 ? node.halfHeight : 0;
    const y = node.y + drop + side.y * (node.halfHeight + gap + halfHeight);
    return { kind: 'fold', owner: node.id, text, scale, ...pill({ x, y }, halfWidth, halfHeight) };
  }

  badges(item: ScreenNode | ScreenLink): Badge[] {
    const { world, tree, appearance } = this.layoutModel;
    const isLink = 'link' in item;
    const owner = isLink ? item.link.id : item.id;
    const scale = isLink ? item.dot.scale : item.drawnScale;
    const badges: Badge[] = [];
    if (scale < MIN_BADGE_SCALE && !this.isFullDetail) return badges;
    if (!isLink && tree.isFolded(owner) && appearance.hiddenCount(owner) > 0)
      badges.push(this.foldBadge(item));
    if (this.isPicture) return badges;
    const hasMetaLinks =
      world.metaLinks.size > 0 && findEntity(world, owner)?.links.some((id) => world.metaLinks.has(id));
    if (hasMetaLinks && (tree.visibility.metaLinksShownFor.has(owner) || !tree.showsMetaLinksOf(owner))) {
      const topLeft = isLink
        ? { x: item.dot.x - item.dot.halfWidth - 8 * scale, y: item.dot.y - item.dot.halfHeight - 8 * scale }
        : cornerOf(inflate(this.links.anchorOf(owner), 3 * scale), -1);
      badges.push({ kind: 'meta', owner, text: '', scale, ...circle(topLeft, 8.5 * scale) });
    }
    return badges;
  }
}
