import type { IconName } from '../theme/icons.ts';
import type { StrokePattern } from '../layout-model/style/link-style.ts';
import type { Font } from '../layout-model/text/fonts.ts';
import type { Formula } from '../markup/maths/formula.ts';
import type { Color } from '../theme/theme.ts';
import type { Id } from '../world/records.ts';
import type { Point } from './camera.ts';
import type { Curve, RoundedBox } from './geometry.ts';

/** One line of text, centred on `x` and `y`. `size` is the font size. Wider text is squeezed to `width`. */
export interface TextRun extends Readonly<Point> {
  readonly text: string;
  readonly size: number;
  readonly weight: number;
  readonly width: number;
  readonly rightToLeft: boolean;
  readonly font?: Font;
  readonly isItalic?: boolean;
  /** Narrower text is stretched to `width`, which makes up for small errors of measurement. */
  readonly fillsWidth?: boolean;
  /** The address that a click on it opens, in a picture that can be clicked. It has not been checked. */
  readonly link?: string;
}

/**
 * The primitives that a map is drawn with, in screen space. WebGL, SVG and Canvas2D each have an implementation.
 * Later calls paint over earlier ones, except that hairlines lie under everything.
 */
export interface Painter {
  /** Applies to the calls that follow. */
  opacity: number;
  /** The node or link that the calls that follow belong to. A painter that is short of time goes by it. */
  entityId?: Id;
  /** The stroke lies inside the box. Either colour may be NO_COLOR. */
  box(box: RoundedBox, fill: Color, stroke: Color, strokeWidth: number): void;
  /** An ellipse that fades out toward its edge. Like a hairline, it may be painted behind all else. */
  softEllipse(centre: Readonly<Point>, halfWidth: number, halfHeight: number, color: Color): void;
  hairline(from: Readonly<Point>, to: Readonly<Point>, color: Color): void;
  curve(curve: Curve, startWidth: number, endWidth: number, color: Color, line: StrokePattern): void;
  arrowhead(base: Readonly<Point>, tip: Readonly<Point>, width: number, color: Color): void;
  text(run: TextRun, color: Color): void;
  /** Fills a formula's path. `size` is the length of its em. */
  formula(formula: Formula, centre: Readonly<Point>, size: number, color: Color): void;
  icon(icon: IconName, centre: Readonly<Point>, size: number, color: Color): void;
  image(url: string, centre: Readonly<Point>, width: number, height: number): void;
}

/** Returns the lengths of a dash, not counting its round caps, and of the gap after it. */
export function dashPattern(line: StrokePattern, width: number): readonly [number, number] {
  const unit = Math.max(1, width);
  return line === 'dashed' ? [unit * 3.4, unit * 4] : [0, unit * 3];
}
