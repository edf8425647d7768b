import { arrowheadPath, IMAGE_CORNER, insetForStroke, linePath } from '../formats/svg/paths.ts';
import type { Point } from '../render/camera.ts';
import type { Curve, RoundedBox } from '../render/geometry.ts';
import { BASELINE_OFFSET, type Painter, type TextRun } from '../render/painter.ts';
import { ICON_GRID, ICON_STROKE, ICONS, type IconName } from '../theme/icons.ts';
import type { LineKind } from '../layout-model/style/link-style.ts';
import { FONT_FAMILY } from '../layout-model/text/font-metrics.ts';
import { toCssColor, NO_COLOR, type Color } from '../theme/theme.ts';

/** Paints with Canvas2D, so that a PNG needs no WebGL and is not held to the screen's size. */
export class CanvasPainter implements Painter {
  opacity = 1;
  readonly #context: CanvasRenderingContext2D;
  readonly #pixel: number;
  readonly #images: ReadonlyMap<string, HTMLImageElement>;

  /** `scale` is pixels to a unit of the frame. The pictures are loaded, and listed by their URLs. */
  constructor(
    context: CanvasRenderingContext2D,
    scale: number,
    images: ReadonlyMap<string, HTMLImageElement>,
  ) {
    this.#context = context;
    this.#pixel = 1 / scale;
    this.#images = images;
    context.scale(scale, scale);
    context.textAlign = 'center';
    context.textRendering = 'geometricPrecision';
    context.imageSmoothingQuality = 'high';
    context.lineJoin = 'round';
  }

  box(box: RoundedBox, fill: Color, stroke: Color, strokeWidth: number): void {
    const { x, y, halfWidth, halfHeight, corner } = insetForStroke(
      box,
      stroke === NO_COLOR ? 0 : strokeWidth,
    );
    const path = new Path2D();
    path.roundRect(x - halfWidth, y - halfHeight, 2 * halfWidth, 2 * halfHeight, corner);
    if (fill !== NO_COLOR) this.#brush(fill).fill(path);
    if (stroke !== NO_COLOR && strokeWidth > 0) this.#pen(stroke, strokeWidth).stroke(path);
  }

  softEllipse({ x, y }: Point, halfWidth: number, halfHeight: number, color: Color): void {
    const context = this.#brush(color);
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
    this.#pen(color, this.#pixel).stroke(new Path2D(`M${from.x} ${from.y}L${to.x} ${to.y}`));
  }

  curve(curve: Curve, startWidth: number, endWidth: number, color: Color, line: LineKind): void {
    if (startWidth + endWidth === 0) return;
    const seen = (width: number): number => Math.max(width, this.#pixel * 0.75);
    const { data, width, dashes } = linePath(curve, seen(startWidth), seen(endWidth), line);
    if (width === undefined) this.#brush(color).fill(new Path2D(data));
    else this.#pen(color, width, dashes).stroke(new Path2D(data));
  }

  arrowhead(base: Point, tip: Point, width: number, color: Color): void {
    this.#brush(color).fill(new Path2D(arrowheadPath(base, tip, width)));
  }

  text({ text, x, y, size, weight, width, rightToLeft }: TextRun, color: Color): void {
    const context = this.#brush(color);
    context.font = `${weight} ${size}px ${FONT_FAMILY}`;
    context.direction = rightToLeft ? 'rtl' : 'ltr';
    context.fillText(text, x, y + size * BASELINE_OFFSET, width + size * 0.3);
  }

  icon(icon: IconName, { x, y }: Point, size: number, color: Color): void {
    const context = this.#pen(color, ICON_STROKE);
    context.save();
    context.lineCap = 'round';
    context.transform(size / ICON_GRID, 0, 0, size / ICON_GRID, x - size / 2, y - size / 2);
    context.stroke(new Path2D(ICONS[icon]));
    context.restore();
  }

  image(url: string, { x, y }: Point, roomWidth: number, roomHeight: number): void {
    const image = this.#images.get(url);
    if (!image) return;
    const [ownWidth, ownHeight] = [image.naturalWidth || roomWidth, image.naturalHeight || roomHeight];
    const fit = Math.min(roomWidth / ownWidth, roomHeight / ownHeight);
    const [width, height] = [ownWidth * fit, ownHeight * fit];
    const context = this.#context;
    context.save();
    context.globalAlpha = this.opacity;
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, Math.max(width, height) * IMAGE_CORNER);
    context.clip();
    context.drawImage(image, x - width / 2, y - height / 2, width, height);
    context.restore();
  }

  #brush(color: Color): CanvasRenderingContext2D {
    return Object.assign(this.#context, { globalAlpha: this.opacity, fillStyle: toCssColor(color) });
  }

  #pen(color: Color, lineWidth: number, dashes?: readonly [number, number]): CanvasRenderingContext2D {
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
