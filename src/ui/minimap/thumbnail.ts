/**
 * The minimap's drawing of the whole map. Its cost does not grow with the world, since it samples the nodes: siblings
 * are taken at even steps, and share what is left of their parent's budget in proportion to their branches' sizes.
 * Thumbnail coordinates are world units, as seen from the camera's direction without perspective, with y down.
 */
import type { Editor } from '../../editor/editor.ts';
import { branchColorOf, inheritBranchColor } from '../../layout-model/style/colors.ts';
import type { Point3 } from '../../layout/geometry.ts';
import { Projection, type Point, type Size } from '../../render/camera.ts';
import type { Insets, Rect } from '../../render/fit.ts';
import { toCssColor, type Color } from '../../theme/theme.ts';
import type { Id } from '../../world/records.ts';

const MAX_SAMPLES = 1500;
/** The fraction of the canvas that the thumbnail may fill. */
const FILL = 0.86;
/** Keeps a small map from being drawn large. */
const MAX_SCALE = 0.25;

/** A sampled node, at its thumbnail coordinates. */
interface Sample extends Point {
  readonly id: Id;
  readonly worldPosition: Point3;
  readonly color: Color;
  readonly parent: Sample | undefined;
  /** How many of its descendants may be sampled. */
  readonly budget: number;
}

export interface Thumbnail {
  readonly projection: Projection;
  readonly samples: readonly Sample[];
  readonly bounds: Rect;
}

export function createThumbnail({ layoutModel, viewport }: Editor): Thumbnail {
  const { tree, appearance, placement } = layoutModel;
  const { theme, destination } = viewport;
  const camera = { ...destination, x: 0, y: 0, z: 0, zoom: 1, perspective: 0 };
  const projection = new Projection(camera, { width: 0, height: 0 });
  const samples: Sample[] = [];
  const sampleSiblings = (siblings: readonly Id[], parent: Sample | undefined, budget: number): void => {
    const stride = Math.ceil(siblings.length / budget);
    const indices: number[] = [];
    for (let index = 0; index < siblings.length; index += stride) indices.push(index);
    const descendants = indices.reduce((sum, index) => sum + placement.branchSize[siblings[index]] - 1, 0);
    const remaining = Math.max(0, budget - indices.length);
    const { x, y, z } = parent?.worldPosition ?? { x: 0, y: 0, z: 0 };
    for (const index of indices) {
      const id = siblings[index];
      const worldPosition = { x: x + placement.x[id], y: y + placement.y[id], z: z + placement.z[id] };

      const color =
        id === tree.visibility.focus
          ? branchColorOf(layoutModel, theme, id)
          : inheritBranchColor(layoutModel, theme, id, parent?.color ?? theme.neutral);
      const share = Math.round((remaining * (placement.branchSize[id] - 1)) / Math.max(1, descendants));
      samples.push({ ...projection.project(worldPosition), id, worldPosition, color, parent, budget: share });
    }
  };
  sampleSiblings(tree.roots(), undefined, MAX_SAMPLES);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const include = ({ x, y }: Point, halfWidth = 0, halfHeight = 0): void => {
    [left, right] = [Math.min(left, x - halfWidth), Math.max(right, x + halfWidth)];
    [top, bottom] = [Math.min(top, y - halfHeight), Math.max(bottom, y + halfHeight)];
  };
  // The list grows while it is iterated, which makes this breadth first.
  for (const sample of samples) {
    const { id, worldPosition: origin, budget } = sample;
    include(sample, appearance.halfWidth(id), appearance.halfHeight(id));
    if (budget > 0) sampleSiblings(tree.children(id), sample, budget);
    else if (placement.branchSize[id] > 1) {
      // A branch that is not sampled still counts, by the two corners of its bounds.
      for (const corner of [id * 6, id * 6 + 3]) {
        const [x, y, z] = placement.bounds.subarray(corner, corner + 3);
        include(projection.project({ x: origin.x + x, y: origin.y + y, z: origin.z + z }));
      }
    }
  }
  return { projection, samples, bounds: { left, top, right, bottom } };
}

/** Returns the part of the thumbnail that is on screen, inside the given insets. */
export function visibleRect(
  { viewport }: Editor,
  thumbnail: Thumbnail,
  insets: Insets = viewport.padding,
): Rect {
  const { camera, size } = viewport;
  const { x, y } = thumbnail.projection.project(camera);
  return {
    left: x + (insets.left - size.width / 2) / camera.zoom,
    right: x + (size.width / 2 - insets.right) / camera.zoom,
    top: y + (insets.top - size.height / 2) / camera.zoom,
    bottom: y + (size.height / 2 - insets.bottom) / camera.zoom,
  };
}

/** From thumbnail coordinates to the canvas's CSS pixels: multiply by `scale`, then add `x` and `y`. */
export interface Transform extends Point {
  readonly scale: number;
}

function fitInto({ left, top, right, bottom }: Rect, { width, height }: Size): Transform {
  const scale = FILL * Math.min(width / (right - left), height / (bottom - top), MAX_SCALE);
  return { scale, x: (width - (left + right) * scale) / 2, y: (height - (top + bottom) * scale) / 2 };
}

/** Draws the thumbnail in the middle of a canvas, and returns the transform that it used. */
export function drawThumbnail(editor: Editor, thumbnail: Thumbnail, canvas: HTMLCanvasElement): Transform {
  const { appearance } = editor.layoutModel;
  // The size comes from the style, since the canvas may still be hidden.
  const style = getComputedStyle(canvas);
  const [width, height] = [parseFloat(style.width), parseFloat(style.height)];
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const transform = fitInto(thumbnail.bounds, { width, height });
  const { scale } = transform;
  const context = canvas.getContext('2d');
  if (!context) return transform;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(transform.x, transform.y);
  context.lineWidth = 0.6;
  for (const { id, x, y, color, parent } of thumbnail.samples.toReversed()) {
    context.strokeStyle = context.fillStyle = toCssColor(color);
    if (parent) {
      context.globalAlpha = 0.4;
      context.beginPath();
      context.moveTo(parent.x * scale, parent.y * scale);
      context.lineTo(x * scale, y * scale);
      context.stroke();
    }
    const halfWidth = Math.max(0.7, appearance.halfWidth(id) * scale);
    const halfHeight = Math.max(0.7, appearance.halfHeight(id) * scale);
    context.globalAlpha = 0.9;
    context.beginPath();
    context.roundRect(
      x * scale - halfWidth,
      y * scale - halfHeight,
      halfWidth * 2,
      halfHeight * 2,
      halfHeight,
    );
    context.fill();
  }
  return transform;
}
