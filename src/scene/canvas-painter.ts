import { arrowheadPath, bevelledPath, IMAGE_CORNER, insetForStroke, linePath } from '../formats/svg/paths.ts';
import type { Point } from '../render/camera.ts';
import type { Curve, RoundedBox } from '../render/geometry.ts';
import { BASELINE_OFFSET } from '../layout-model/text/text-layout.ts';
import { type Painter, type TextRun } from '../render/painter.ts';
import { ICON_GRID, ICON_STROKE, ICONS, isFilledIcon, type IconName } from '../theme/icons.ts';
import type { StrokePattern } from '../layout-model/style/link-style.ts';
import type { Formula } from '../markup/maths/formula.ts';
import { fillFormula, fillRun } from './canvas-text.ts';
import { toCssColor, NO_COLOR, type Color } from '../theme/theme.ts';

/** Paints with Canvas2D, so that a PNG needs no WebGL and is not limited to the screen's size. */
export class CanvasPainter implements Painter {
  opacity = 1;
  readonly #context: CanvasRenderingContext2D;
  readonly #pixelSize: number;
  readonly #images: ReadonlyMap<string, HTMLImageElement>;

  /** `scale` is canvas pixels per unit of the frame. `images` holds the loaded images by URL. */
  constructor(
    context: CanvasRenderingContext2D,
    scale: number,
    images: ReadonlyMap<string, HTMLImageElement>,
  ) {
    this.#context = context;
    this.#pixelSize = 1 / scale;
    this.#images = images;
    context.scale(scale, scale);
    context.imageSmoothingQuality = 'high';
    context.lineJoin = 'round';
  }

  box(box: RoundedBox, fill: Color, stroke: Color, strokeWidth: number): void {
    const borderWidth = stroke === NO_COLOR ? 0 : strokeWidth;
    const edge = insetForStroke(box, borderWidth);
    const { x, y, halfWidth, halfHeight, corner } = edge;
    const path = new Path2D(box.bevel ? bevelledPath(edge) : undefined);
    if (!box.bevel) path.roundRect(x - halfWidth, y - halfHeight, 2 * halfWidth, 2 * halfHeight, corner);
    if (fill !== NO_COLOR) this.#withFill(fill).fill(path);
    if (borderWidth > 0) this.#withStroke(stroke, strokeWidth).stroke(path);
  }

  softEllipse({ x, y }: Point, halfWidth: number, halfHeight: number, color: Color): void {
    const context = this.#withFill(color);
    const gradient = context.createRadialGradient(0, 0, 0, 0, 0, 1);
    for (const [offset, alpha] of ['ff', 'bf', '00'].entries())
      gradient.addColorStop(offset / 2, toCssColor(color) + alpha);
    context.save();
    context.transform(halfWidth, 0, 0, halfHeight, x, y);
    context.fillStyle = gradient;
    context.fillRect(-1, -1, 2, 2);
    context.restore();
  }

  hairline(from: Point, to: Point, color: Color): void {
    this.#withStroke(color, this.#pixelSize).stroke(new Path2D(`M${from.x} ${from.y}L${to.x} ${to.y}`));
  }

  curve(curve: Curve, startWidth: number, endWidth: number, color: Color, line: StrokePattern): void {
    if (startWidth + endWidth === 0) return;
    // A line much thinner than a pixel would fade away.
    const visibleWidth = (width: number): number => Math.max(width, this.#pixelSize * 0.75);
    const { data, width, dashes } = linePath(curve, visibleWidth(startWidth), visibleWidth(endWidth), line);
    if (width === undefined) this.#withFill(color).fill(new Path2D(data));
    else this.#withStroke(color, width, dashes).stroke(new Path2D(data));
  }

  arrowhead(base: Point, tip: Point, width: number, color: Color): void {
    this.#withFill(color).fill(new Path2D(arrowheadPath(base, tip, width)));
  }

  text(run: TextRun, color: Color): void {
    fillRun(this.#withFill(color), run, { x: run.x, y: run.y + run.size * BASELINE_OFFSET }, run.size);
  }

  formula(formula: Formula, centre: Point, size: number, color: Color): void {
    fillFormula(this.#withFill(color), formula, centre, size);
  }

  icon(icon: IconName, { x, y }: Point, size: number, color: Color): void {
    const context = this.#withStroke(color, ICON_STROKE);
    context.save();
    context.lineCap = 'round';
    context.transform(size / ICON_GRID, 0, 0, size / ICON_GRID, x - size / 2, y - size / 2);
    if (isFilledIcon(icon)) this.#withFill(color).fill(new Path2D(ICONS[icon]));
    else context.stroke(new Path2D(ICONS[icon]));
    context.restore();
  }

  image(url: string, { x, y }: Point, maxWidth: number, maxHeight: number): void {
    const image = this.#images.get(url);
    if (!image) return;
    // An SVG image may have no size of its own.
    const [ownWidth, ownHeight] = [image.naturalWidth || maxWidth, image.naturalHeight || maxHeight];
    const scale = Math.min(maxWidth / ownWidth, maxHeight / ownHeight);
    const [width, height] = [ownWidth * scale, ownHeight * scale];
    const context = this.#context;
    context.save();
    context.globalAlpha = this.opacity;
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, Math.max(width, height) * IMAGE_CORNER);
    context.clip();
    context.drawImage(image, x - width / 2, y - height / 2, width, height);
    context.restore();
  }

  #withFill(color: Color): CanvasRenderingContext2D {
    return Object.assign(this.#context, { globalAlpha: this.opacity, fillStyle: toCssColor(color) });
  }

  #withStroke(color: Color, lineWidth: number, dashes?: readonly [number, number]): CanvasRenderingContext2D {
    this.#context.setLineDash(dashes ?? []);
    return Object.assign(this.#context, {
      globalAlpha: this.opacity,
      strokeStyle: toCssColor(color),
      lineWidth,
      lineCap: dashes ? 'round' : 'butt',
      lineDashOffset: dashes ? dashes[0] + dashes[1] / 2 : 0,
    });
  }
}
