/** Builds the frame that shows a whole world, for SVG, PNG and printing. */
import type { Formula } from '../../markup/maths/formula.ts';
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { legendOf } from '../../layout-model/legend.ts';
import { FRONT_CAMERA, Projection, type Point, type Size } from '../../render/camera.ts';
import { flattenCurve, type Curve, type RoundedBox } from '../../render/geometry.ts';
import { Frame } from '../../render/frame.ts';
import { legendSize } from '../../render/paint-legend.ts';
import { paintFrame } from '../../render/paint.ts';
import type { Painter, TextRun } from '../../render/painter.ts';
import type { FrameOptions } from '../../render/screen-nodes.ts';
import type { Theme } from '../../theme/theme.ts';
import { clamp } from '../../util/math.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import type { Report } from '../report.ts';

export const EXPORT_MARGIN = 24;
/** A legend grows with its picture, which is looked at as a whole. */
const LEGEND = { sidePerScale: 1200, minScale: 1.1, maxScale: 12 };
/** A viewport so large that nothing is culled. */
const HUGE_VIEWPORT: Size = { width: 2 ** 36, height: 2 ** 36 };
/** Enough for near things to cover far ones, and too little to change any size. */
const FAINT_PERSPECTIVE = 1e-9;

export function countShownNodes({ tree, placement }: LayoutModel, branches = tree.roots()): number {
  return branches.reduce((sum, root) => sum + placement.branchSize[root], 0);
}

/** Frames every shown node, or those of `branches`, at 100% and from the camera's direction. A trial painting measures them. */
export function createExportFrame(
  layoutModel: LayoutModel,
  theme: Theme,
  { yaw, pitch } = FRONT_CAMERA,
  branches?: readonly Id[],
): Frame {
  const perspective = layoutModel.dimensions === 3 ? FAINT_PERSPECTIVE : 0;
  const camera = { ...FRONT_CAMERA, yaw, pitch, perspective };
  const unclipped = new Projection(camera, HUGE_VIEWPORT);
  const bounds = new BoundsPainter();
  const options = { layoutModel, theme, branches, isFullDetail: true, isPicture: true };
  paintFrame(new Frame({ ...options, projection: unclipped }), bounds);
  const { left, top, right, bottom } = bounds;
  const centre = unclipped.unproject({ x: (left + right) / 2, y: (top + bottom) / 2 });
  const size = {
    width: Math.ceil(right - left) + 2 * EXPORT_MARGIN,
    height: Math.ceil(bottom - top) + 2 * EXPORT_MARGIN,
  };
  return frameWithLegend({ ...options, projection: new Projection({ ...camera, ...centre }, size) });
}

/** Makes the frame of a picture. If the world has a legend, that gets a column of its own on the left. */
export function frameWithLegend(options: FrameOptions): Frame {
  const entries = legendOf(options.layoutModel);
  if (entries.length === 0) return new Frame({ ...options, isPicture: true });
  const { camera, size } = options.projection;
  const scale = clamp(
    Math.max(size.width, size.height) / LEGEND.sidePerScale,
    LEGEND.minScale,
    LEGEND.maxScale,
  );
  const legend = legendSize(entries);
  const [column, legendHeight] = [Math.ceil((legend.width + EXPORT_MARGIN) * scale), legend.height * scale];
  const height = Math.max(size.height, Math.ceil(legendHeight) + 2 * EXPORT_MARGIN);
  const centre = options.projection.unproject({ x: (size.width - column) / 2, y: size.height / 2 });
  const projection = new Projection({ ...camera, ...centre }, { width: size.width + column, height });
  const at = { x: EXPORT_MARGIN, y: height - EXPORT_MARGIN - legendHeight };
  return new Frame({ ...options, projection, isPicture: true, legend: { entries, at, scale } });
}

/** Reports the nodes that an image of the whole world, or of `branches`, leaves out. */
export function reportHiddenNodes(
  { tree, appearance }: LayoutModel,
  report: Report,
  branches?: readonly Id[],
): void {
  const { focus, filter } = tree.visibility;
  if (focus !== NO_ID && !branches) report.warn({ message: 'Only the branch in focus is drawn' });
  if (filter) report.warn({ message: 'Only the nodes that pass the filter are drawn' });
  const stack = (branches ?? tree.roots()).slice();
  for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
    if (tree.isFolded(id)) report.skipped('nodes that are folded away', appearance.hiddenCount(id));
    else for (const child of tree.children(id)) stack.push(child);
  }
}

/** A painter that draws nothing, and measures the bounds of what it is given. */
class BoundsPainter implements Painter {
  opacity = 1;
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  box(box: RoundedBox): void {
    this.softEllipse(box, box.halfWidth, box.halfHeight);
  }

  softEllipse({ x, y }: Point, halfWidth: number, halfHeight: number): void {
    this.left = Math.min(this.left, x - halfWidth);
    this.right = Math.max(this.right, x + halfWidth);
    this.top = Math.min(this.top, y - halfHeight);
    this.bottom = Math.max(this.bottom, y + halfHeight);
  }

  hairline(from: Point, to: Point): void {
    this.arrowhead(from, to, 1);
  }

  curve(curve: Curve, startWidth: number, endWidth: number): void {
    const width = Math.max(startWidth, endWidth);
    const mayStickOut = (part: Curve): boolean =>
      part.some(({ x, y }) => x < this.left || x > this.right || y < this.top || y > this.bottom);
    flattenCurve(curve, mayStickOut, ([from, , , to]) => this.arrowhead(from, to, width));
  }

  arrowhead(base: Point, tip: Point, width: number): void {
    this.softEllipse(base, width / 2, width / 2);
    this.softEllipse(tip, width / 2, width / 2);
  }

  text(run: TextRun): void {
    this.softEllipse(run, run.width / 2, run.size * 0.7);
  }

  formula({ width, height }: Formula, centre: Point, size: number): void {
    this.softEllipse(centre, (width * size) / 2, (height * size) / 2);
  }

  icon(_icon: string, centre: Point, size: number): void {
    this.softEllipse(centre, size / 2, size / 2);
  }

  image(_url: string, centre: Point, width: number, height: number): void {
    this.softEllipse(centre, width / 2, height / 2);
  }
}
