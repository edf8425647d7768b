/** A rough likeness of the whole map, whose cost does not grow with the world. */
import type { Editor } from '../../editor/editor.ts';
import { Projection, type Point, type Size } from '../../render/camera.ts';
import type { Insets } from '../../render/fit.ts';
import { rootPaletteIndex, branchColorOf, inheritBranchColor } from '../../layout-model/style/colors.ts';
import { toCssColor, type Color } from '../../theme/theme.ts';
import type { Point3 } from '../../layout-model/layout-model.ts';
import type { Id } from '../../world/records.ts';

const MOST_MARKS = 1500;

/** A node, as the camera is turned but without perspective, in the world's units with y down. */
interface Mark extends Point {
  readonly id: Id;
  readonly at: Point3;
  readonly tone: Color;
  readonly parent: Mark | undefined;
  /** How many marks its branch may take. */
  readonly share: number;
}

export interface Sketch {
  readonly projection: Projection;
  readonly marks: readonly Mark[];
  readonly extent: Insets;
}

export function sketchOf({ layoutModel, viewport }: Editor): Sketch {
  const { tree, appearance, placement } = layoutModel;
  const { theme, destination } = viewport;
  const projection = new Projection(
    { ...destination, x: 0, y: 0, z: 0, zoom: 1, perspective: 0 },
    { width: 0, height: 0 },
  );
  const marks: Mark[] = [];
  const addFamily = (family: readonly Id[], parent: Mark | undefined, share: number): void => {
    const stride = Math.ceil(family.length / share);
    const taken: number[] = [];
    for (let index = 0; index < family.length; index += stride) taken.push(index);
    const below = taken.reduce((sum, index) => sum + placement.branchSize[family[index]] - 1, 0);
    const from = parent?.at ?? { x: 0, y: 0, z: 0 };
    for (const index of taken) {
      const id = family[index];
      const at = { x: from.x + placement.x[id], y: from.y + placement.y[id], z: from.z + placement.z[id] };
      const tone = inheritBranchColor(
        layoutModel,
        theme,
        id,
        parent?.tone ?? theme.neutral,
        parent ? index : rootPaletteIndex(index),
      );
      const own = (Math.max(0, share - taken.length) * (placement.branchSize[id] - 1)) / Math.max(1, below);
      marks.push({
        ...projection.project(at),
        id,
        at,
        tone: id === tree.visibility.focus ? branchColorOf(layoutModel, theme, id) : tone,
        parent,
        share: Math.round(own),
      });
    }
  };
  addFamily(tree.roots(), undefined, MOST_MARKS);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const include = ({ x, y }: Point, halfWidth = 0, halfHeight = 0): void => {
    [left, right] = [Math.min(left, x - halfWidth), Math.max(right, x + halfWidth)];
    [top, bottom] = [Math.min(top, y - halfHeight), Math.max(bottom, y + halfHeight)];
  };
  for (const mark of marks) {
    const { id, at, share } = mark;
    include(mark, appearance.halfWidth(id), appearance.halfHeight(id));
    if (share > 0) addFamily(tree.children(id), mark, share);
    else if (placement.branchSize[id] > 1) {
      for (const corner of [id * 6, id * 6 + 3]) {
        const [x, y, z] = placement.bounds.subarray(corner, corner + 3);
        include(projection.project({ x: at.x + x, y: at.y + y, z: at.z + z }));
      }
    }
  }
  return { projection, marks, extent: { left, top, right, bottom } };
}

/** The part of the sketch that the panels leave in view. */
export function seenPart(
  { viewport }: Editor,
  { projection }: Sketch,
  margin: Insets = viewport.padding,
): Insets {
  const { camera, size } = viewport;
  const { x, y } = projection.project(camera);
  return {
    left: x + (margin.left - size.width / 2) / camera.zoom,
    right: x + (size.width / 2 - margin.right) / camera.zoom,
    top: y + (margin.top - size.height / 2) / camera.zoom,
    bottom: y + (size.height / 2 - margin.bottom) / camera.zoom,
  };
}

/** From the sketch's units to the pixels of a box that holds it all. */
export interface Scaling extends Point {
  readonly scale: number;
}

export function scalingInto({ extent }: Sketch, { width, height }: Size): Scaling {
  const { left, top, right, bottom } = extent;
  const scale = 0.86 * Math.min(width / (right - left), height / (bottom - top), 0.25);
  return { scale, x: (width - (left + right) * scale) / 2, y: (height - (top + bottom) * scale) / 2 };
}

export function drawSketch(
  { layoutModel: { appearance } }: Editor,
  { marks }: Sketch,
  { x, y, scale }: Scaling,
  pen: CanvasRenderingContext2D,
): void {
  pen.translate(x, y);
  pen.lineWidth = 0.6;
  for (const mark of marks.toReversed()) {
    pen.strokeStyle = pen.fillStyle = toCssColor(mark.tone);
    if (mark.parent) {
      pen.globalAlpha = 0.4;
      pen.beginPath();
      pen.moveTo(mark.parent.x * scale, mark.parent.y * scale);
      pen.lineTo(mark.x * scale, mark.y * scale);
      pen.stroke();
    }
    const [across, down] = [appearance.halfWidth(mark.id), appearance.halfHeight(mark.id)].map((half) =>
      Math.max(0.7, half * scale),
    );
    pen.globalAlpha = 0.9;
    pen.beginPath();
    pen.roundRect(mark.x * scale - across, mark.y * scale - down, across * 2, down * 2, down);
    pen.fill();
  }
}
