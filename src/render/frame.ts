import type { Id } from '../world/records.ts';
import { findEntity } from '../world/tree.ts';
import type { Theme } from '../theme/theme.ts';
import type { LayoutModel } from '../layout-model/layout-model.ts';
import type { Projection } from './camera.ts';
import type { RoundBox } from './curve.ts';
import { growLandmarks } from './landmarks.ts';
import { Spots, type Scope, type Spot } from './spots.ts';
import { Wires, type End, type Wire } from './wires.ts';

/** A mark beside a node or link: the count of what is folded away, or the ƒ that stands for its meta links. */
export interface Badge extends RoundBox {
  readonly kind: 'fold' | 'meta';
  readonly owner: Id;
  readonly text: string;
  readonly scale: number;
}

export const BADGE_TEXT_SIZE = 11;
const SMALLEST_BADGE_SCALE = 0.3;

/** One view of a picture, on the screen. Drawing, picking and exporting all read this, so they always agree. */
export class Frame {
  readonly layoutModel: LayoutModel;
  readonly projection: Projection;
  readonly theme: Theme;
  readonly isComplete: boolean;
  readonly spots: Spots;
  readonly wires: Wires;
  #order: readonly (Spot | Wire)[] | undefined;

  constructor(scope: Scope) {
    this.layoutModel = scope.layoutModel;
    this.projection = scope.projection;
    this.theme = scope.theme;
    this.isComplete = scope.isComplete ?? false;
    this.spots = new Spots(scope);
    if (!this.isComplete) growLandmarks(this.spots.all, scope.layoutModel);
    this.wires = new Wires(scope, this.spots);
  }

  /** What is on the screen, from the back to the front. */
  get order(): readonly (Spot | Wire)[] {
    if (this.#order) return this.#order;
    const visible = this.spots.all.filter((spot) => spot.isOnScreen && spot.opacity > 0);
    const order = [...this.wires.all, ...visible.filter((spot) => !isLandmark(spot))];
    const nearnessOf = (item: Spot | Wire): number => ('link' in item ? item.dot.nearness : item.nearness);
    const landmarks = visible.filter(isLandmark);
    if (this.projection.convergence > 0) order.sort((a, b) => nearnessOf(a) - nearnessOf(b));
    return (this.#order = order.concat(landmarks.reverse()));
  }

  /** Where a node or a link's dot is, if it is shown. */
  find(id: Id): End | undefined {
    const end = this.layoutModel.tree.isShown(id) ? this.wires.endOf(id) : undefined;
    return end && end.scale > 0 ? end : undefined;
  }

  /** 1 if a node's children grow to the right of it, and -1 if to the left. */
  outwardSide({ x, parent }: Spot): number {
    return parent && x < parent.x ? -1 : 1;
  }

  badges(item: Spot | Wire): Badge[] {
    const { world, tree, looks } = this.layoutModel;
    const isWire = 'link' in item;
    const [owner, box, scale] = isWire
      ? [item.link.id, item.dot, item.dot.scale]
      : [item.id, item, item.drawnScale];
    const badges: Badge[] = [];
    if (scale < SMALLEST_BADGE_SCALE && !this.isComplete) return badges;
    const hidden = !isWire && tree.isFolded(owner) ? looks.hiddenCount(owner) : 0;
    if (!isWire && hidden > 0) {
      const text = hidden.toLocaleString('en');
      const halfHeight = 10 * scale;
      const halfWidth = Math.max(halfHeight, ((looks.metrics.width(text) * BADGE_TEXT_SIZE) / 2 + 5) * scale);
      const x = box.x + this.outwardSide(item) * (box.halfWidth + 5 * scale + halfWidth);
      badges.push({
        kind: 'fold',
        owner,
        text,
        scale,
        x,
        y: box.y,
        halfWidth,
        halfHeight,
        corner: halfHeight,
      });
    }
    const hasMeta =
      world.metaLinks.size > 0 && findEntity(world, owner)?.links.some((id) => world.metaLinks.has(id));
    if (hasMeta && (tree.visibility.openMeta.has(owner) || !tree.showsMetaOf(owner))) {
      const radius = 8.5 * scale;
      const inset = isWire ? -8 * scale : looks.node(owner).corner * scale * 0.29 - 2 * scale;
      const [x, y] = [box.x - box.halfWidth + inset, box.y - box.halfHeight + inset];
      badges.push({
        kind: 'meta',
        owner,
        text: '',
        scale,
        x,
        y,
        halfWidth: radius,
        halfHeight: radius,
        corner: radius,
      });
    }
    return badges;
  }
}

/** Those that are far larger than life are drawn last, so that the fine detail round them cannot cover them. */
function isLandmark(spot: Spot): boolean {
  return spot.drawnScale > spot.scale * 1.3;
}
