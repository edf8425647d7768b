/** Builds the frame that shows a whole world, for SVG, PNG and printing. */
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { FLAT_CAMERA, Projection, type Point, type Size } from '../../render/camera.ts';
import { flatten, type Curve, type RoundBox } from '../../render/curve.ts';
import { Frame } from '../../render/frame.ts';
import { paint } from '../../render/paint.ts';
import type { Painter, TextRun } from '../../render/painter.ts';
import type { Theme } from '../../theme/theme.ts';
import { NO_ID } from '../../world/records.ts';
import type { Report } from '../report.ts';

export const MARGIN = 24;
/** A viewport so large that nothing is culled. */
const HUGE_VIEWPORT: Size = { width: 2 ** 36, height: 2 ** 36 };
/** Enough for near things to cover far ones, and too little to change any size. */
const FAINT_PERSPECTIVE = 1e-9;

export function shownCount({ tree, placement }: LayoutModel): number {
  return tree.roots().reduce((sum, root) => sum + placement.count[root], 0);
}

/** Frames every shown node at 100%, seen from the camera's direction. A trial painting measures the bounds. */
export function wholeFrame(layoutModel: LayoutModel, theme: Theme, { yaw, pitch } = FLAT_CAMERA): Frame {
  const perspective = layoutModel.dimensions === 3 ? FAINT_PERSPECTIVE : 0;
  const camera = { ...FLAT_CAMERA, yaw, pitch, perspective };
  const unclipped = new Projection(camera, HUGE_VIEWPORT);
  const bounds = new BoundsPainter();
  paint(new Frame({ layoutModel, projection: unclipped, theme, isComplete: true }), bounds);
  const { left, top, right, bottom } = bounds;
  const centre = unclipped.unproject({ x: (left + right) / 2, y: (top + bottom) / 2 });
  const size = { width: Math.ceil(right - left) + 2 * MARGIN, height: Math.ceil(bottom - top) + 2 * MARGIN };
  const projection = new Projection({ ...camera, ...centre }, size);
  return new Frame({ layoutModel, projection, theme, isComplete: true });
}

/** Reports the nodes that an image of the whole world leaves out. */
export function reportUnshown({ tree, looks }: LayoutModel, report: Report): void {
  const { focus, filter } = tree.visibility;
  if (focus !== NO_ID) report.warn({ message: 'Only the branch in focus is drawn' });
  if (filter) report.warn({ message: 'Only the nodes that pass the filter are drawn' });
  const stack = tree.roots().slice();
  for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
    if (tree.isFolded(id)) report.skipped('nodes that are folded away', looks.hiddenCount(id));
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

  box(box: RoundBox): void {
    this.haze(box, box.halfWidth, box.halfHeight);
  }

  haze({ x, y }: Point, halfWidth: number, halfHeight: number): void {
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
    flatten(curve, mayStickOut, ([from, , , to]) => this.arrowhead(from, to, width));
  }

  arrowhead(base: Point, tip: Point, width: number): void {
    this.haze(base, width / 2, width / 2);
    this.haze(tip, width / 2, width / 2);
  }

  text(run: TextRun): void {
    this.haze(run, run.width / 2, run.size * 0.7);
  }

  icon(_icon: string, centre: Point, size: number): void {
    this.haze(centre, size / 2, size / 2);
  }

  image(_url: string, centre: Point, width: number, height: number): void {
    this.haze(centre, width / 2, height / 2);
  }
}
