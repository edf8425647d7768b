import type { Size } from '../../render/camera.ts';
import { clamp } from '../../util/math.ts';

/** In pixels: between a menu and its anchor, and between a menu and the window's edge. */
const GAP = 8;

export interface MenuPlacement {
  /** The rectangle, in window coordinates, that the menu opens beside. */
  readonly anchor: Pick<DOMRect, 'left' | 'top' | 'width' | 'height'>;
  /** The preferred side of the anchor. The default is `bottom`. */
  readonly side?: 'top' | 'bottom' | 'right';
  /** Which edge of a menu above or below the anchor lines up with the anchor's. The default is `start`. */
  readonly align?: 'start' | 'end';
}

export interface MenuBounds {
  readonly left: number;
  readonly top: number;
  /** A taller menu scrolls. */
  readonly maxHeight: number;
}

/** Places a menu inside the window. If it does not fit on the preferred side, it takes the one with more room. */
export function placeMenu(placement: MenuPlacement, menu: Size, window: Size): MenuBounds {
  const { anchor, side = 'bottom', align = 'start' } = placement;
  const [right, bottom] = [anchor.left + anchor.width, anchor.top + anchor.height];
  const keepInside = (start: number, length: number, limit: number): number =>
    clamp(start, GAP, Math.max(GAP, limit - GAP - length));
  if (side === 'right') {
    const isRight = menu.width <= window.width - right - 2 * GAP || window.width - right >= anchor.left;
    return {
      left: keepInside(isRight ? right + GAP : anchor.left - GAP - menu.width, menu.width, window.width),
      top: keepInside(anchor.top, menu.height, window.height),
      maxHeight: window.height - 2 * GAP,
    };
  }
  const room = { top: anchor.top - 2 * GAP, bottom: window.height - bottom - 2 * GAP };
  const chosen = menu.height <= room[side] ? side : room.top > room.bottom ? 'top' : 'bottom';
  return {
    left: keepInside(align === 'start' ? anchor.left : right - menu.width, menu.width, window.width),
    top: chosen === 'bottom' ? bottom + GAP : anchor.top - GAP - Math.min(menu.height, room.top),
    maxHeight: room[chosen],
  };
}
