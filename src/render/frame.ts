import type { LayoutModel } from '../layout-model/layout-model.ts';
import type { Theme } from '../theme/theme.ts';
import type { Id } from '../world/records.ts';
import { findEntity } from '../world/tree.ts';
import type { Projection } from './camera.ts';
import { circle, type RoundedBox } from './geometry.ts';
import type { Anchor } from './link-router.ts';
import { magnifyKeyNodes } from './magnify.ts';
import { ScreenNodes, type FrameOptions, type ScreenNode } from './screen-nodes.ts';
import { ScreenLinks, type ScreenLink } from './screen-links.ts';

/** A small button on an entity: the count of nodes that its fold hides, or the ƒ that stands for its meta links. */
export interface Badge extends RoundedBox {
  readonly kind: 'fold' | 'meta';
  readonly owner: Id;
  readonly text: string;
  readonly scale: number;
}

export const BADGE_FONT_SIZE = 11;
const MIN_BADGE_SCALE = 0.3;
/** A node magnified by more than this is drawn last, so that the fine detail round it cannot cover it. */
const ON_TOP_MAGNIFICATION = 1.3;

/** One view of a layout model, in screen space. Painting, picking and exporting all read it, so they always agree. */
export class Frame {
  readonly layoutModel: LayoutModel;
  readonly projection: Projection;
  readonly theme: Theme;
  readonly isFullDetail: boolean;
  readonly nodes: ScreenNodes;
  readonly links: ScreenLinks;
  #drawOrder: readonly (ScreenNode | ScreenLink)[] | undefined;

  constructor(options: FrameOptions) {
    this.layoutModel = options.layoutModel;
    this.projection = options.projection;
    this.theme = options.theme;
    this.isFullDetail = options.isFullDetail ?? false;
    this.nodes = new ScreenNodes(options);
    // Dragged nodes are magnified apart, or the node that the user aims at would move out of their way.
    const { all } = this.nodes;
    const layers = options.preview
      ? [false, true].map((isLifted) => all.filter((node) => node.isLifted === isLifted))
      : [all];
    if (!this.isFullDetail) for (const layer of layers) magnifyKeyNodes(layer, options.layoutModel);
    this.links = new ScreenLinks(options, this.nodes);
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

  /** Returns a node's box or a link's dot, even off screen, unless the entity is not shown or is behind the eye. */
  find(id: Id): Anchor | undefined {
    const anchor = this.layoutModel.tree.isShown(id) ? this.links.anchorOf(id) : undefined;
    return anchor && anchor.scale > 0 ? anchor : undefined;
  }

  /** Returns 1 if a node's children grow to the right of it, and -1 if to the left. */
  outwardSide({ x, parent }: ScreenNode): number {
    return parent && x < parent.x ? -1 : 1;
  }

  badges(item: ScreenNode | ScreenLink): Badge[] {
    const { world, tree, appearance } = this.layoutModel;
    const isLink = 'link' in item;
    const owner = isLink ? item.link.id : item.id;
    const [box, scale] = isLink ? [item.dot, item.dot.scale] : [item, item.drawnScale];
    const badges: Badge[] = [];
    if (scale < MIN_BADGE_SCALE && !this.isFullDetail) return badges;
    const hiddenCount = !isLink && tree.isFolded(owner) ? appearance.hiddenCount(owner) : 0;
    if (!isLink && hiddenCount > 0) {
      const text = hiddenCount.toLocaleString('en');
      const halfWidth = Math.max(10, (appearance.metrics.width(text) * BADGE_FONT_SIZE) / 2 + 5) * scale;
      const x = box.x + this.outwardSide(item) * (box.halfWidth + 5 * scale + halfWidth);
      badges.push({ kind: 'fold', owner, text, scale, ...circle({ x, y: box.y }, 10 * scale), halfWidth });
    }
    const hasMetaLinks =
      world.metaLinks.size > 0 && findEntity(world, owner)?.links.some((id) => world.metaLinks.has(id));
    if (hasMetaLinks && (tree.visibility.metaLinksShownFor.has(owner) || !tree.showsMetaLinksOf(owner))) {
      // The middle of a rounded corner lies 1 - √½ of its radius inside the box.
      const inset = isLink ? -8 * scale : appearance.nodeBox(owner).corner * scale * 0.29 - 2 * scale;
      const topLeft = { x: box.x - box.halfWidth + inset, y: box.y - box.halfHeight + inset };
      badges.push({ kind: 'meta', owner, text: '', scale, ...circle(topLeft, 8.5 * scale) });
    }
    return badges;
  }
}
