/** The handles for the width of a selected node's text and picture. */
import type { Point } from '../../render/camera.ts';
import type { ScreenNode } from '../../render/screen-nodes.ts';
import type { Editor } from '../editor.ts';

export type WidthKey = 'text width' | 'image width';

/** In ems: one line that is shorter than this has no need to wrap. */
const MIN_TEXT_WIDTH = 12;
/** In pixels: on anything smaller, a handle would be in the way. */
const MIN_FONT_SIZE = 7;
const MIN_IMAGE_SIDE = 20;

/** `ringGap` is how far the selection's ring is from the node. `isFree` tells where no other control is. */
export function widthHandlePlaces(
  { layoutModel: { appearance }, viewport }: Editor,
  node: ScreenNode,
  ringGap: number,
  isFree: (at: Point) => boolean,
): (Point & { readonly kind: WidthKey })[] {
  const { caption, parts, fontSize } = appearance.nodeBox(node.id);
  const scale = node.drawnScale;
  const places: (Point & { kind: WidthKey })[] = [];
  const hasWidth = appearance.fittingProperty(node.id, 'text width') !== undefined;
  const mayWrap = caption && (hasWidth || caption.isWrapped || caption.width > MIN_TEXT_WIDTH * fontSize);
  const outward = node.parent && node.x < node.parent.x ? -1 : 1;
  const { textHandleX } = viewport.overlay;
  if (textHandleX !== undefined) return [{ kind: 'text width', x: textHandleX, y: node.y }];
  if (mayWrap && fontSize * scale >= MIN_FONT_SIZE) {
    const sides = [outward, -outward].map((side) => ({
      x: node.x + side * (node.halfWidth + ringGap),
      y: node.y,
    }));
    places.push({ kind: 'text width', ...(sides.find(isFree) ?? sides[1]) });
  }
  const image = parts.find(({ kind }) => kind === 'image');
  if (image && image.width * scale >= MIN_IMAGE_SIDE) {
    // The upper corner, because the lower one is beside the node's own handle if there is no text.
    const [x, y] = [image.x + (outward * image.width) / 2, image.y - image.height / 2];
    places.push({ kind: 'image width', x: node.x + x * scale, y: node.y + y * scale });
  }
  return places;
}
