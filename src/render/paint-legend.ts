/** Paints a legend, for the card on the screen and for pictures alike. Lengths are in pixels, before `scale`. */
import type { LegendEntry } from '../layout-model/legend.ts';
import { isRightToLeft } from '../layout-model/text/direction.ts';
import type { FontMetrics } from '../layout-model/text/font-metrics.ts';
import { wrapText } from '../layout-model/text/wrap.ts';
import { blend, NO_COLOR, parseColorOver, type Color, type Palette } from '../theme/theme.ts';
import type { Point, Size } from './camera.ts';
import { circle, pill } from './geometry.ts';
import type { Painter } from './painter.ts';

/** A legend as it stands in a picture. */
export interface PlacedLegend {
  readonly entries: readonly LegendEntry[];
  /** Its top left corner. */
  readonly at: Point;
  readonly scale: number;
}

const WIDTH = 168;
/** Kept free beside the first title, for the card's button. */
const CORNER_ROOM = 20;
const FONT_SIZE = 11.5;
const LINE = 18;
const GAP = 8;
const MAX_RADIUS = 15;
const MAX_WIDTH = 12;
const RAMP = { height: 10, steps: 42 };

function heightOf({ kind, samples }: LegendEntry): number {
  const body = {
    radius: 2 * MAX_RADIUS + 2 + LINE,
    width: MAX_WIDTH + 2 + LINE,
    ramp: RAMP.height + 2 + LINE,
    categories: samples.length * LINE,
  };
  return LINE + body[kind];
}

export function legendSize(entries: readonly LegendEntry[]): Size {
  return { width: WIDTH, height: entries.reduce((sum, entry) => sum + heightOf(entry) + GAP, -GAP) };
}

export function paintLegend(
  painter: Painter,
  { entries, at, scale }: PlacedLegend,
  theme: Palette,
  metrics: FontMetrics,
): void {
  const place = (x: number, y: number): Point => ({ x: at.x + x * scale, y: at.y + y * scale });
  /** `align` is 0 to start at `x`, 0.5 to centre there, and 1 to end there. */
  const write = (
    whole: string,
    x: number,
    top: number,
    align: number,
    room: number,
    isTitle = false,
  ): void => {
    const { text = '', width = 0 } = wrapText(whole, room / FONT_SIZE, 1, metrics).at(0) ?? {};
    if (text === '') return;
    const centre = place(x + (0.5 - align) * width * FONT_SIZE, top + LINE / 2);
    const size = FONT_SIZE * scale;
    const run = {
      ...centre,
      text,
      size,
      width: width * size,
      weight: isTitle ? 600 : 500,
      rightToLeft: isRightToLeft(text),
    };
    painter.text(run, isTitle ? theme.text : theme.mutedText);
  };
  const colorOf = (css: string | undefined): Color => parseColorOver(css, theme.background) ?? NO_COLOR;
  painter.opacity = 1;
  painter.entityId = undefined;
  let top = 0;
  for (const entry of entries) {
    write(entry.title, 0, top, 0, WIDTH - (top === 0 ? CORNER_ROOM : 0), true);
    const [body, labels] = [top + LINE + 1, top + heightOf(entry) - LINE];
    if (entry.kind === 'categories') {
      entry.samples.forEach(({ label, color }, index) => {
        const row = top + (index + 1) * LINE;
        if (color) painter.box(circle(place(5.5, row + LINE / 2), 5.5 * scale), colorOf(color), NO_COLOR, 0);
        write(label, 17, row, 0, WIDTH - 17);
      });
    } else if (entry.kind === 'ramp') {
      const [low, high] = entry.samples.map(({ color }) => colorOf(color));
      const radius = RAMP.height / 2;
      for (let step = 0; step <= RAMP.steps; step++) {
        const centre = place(radius + ((WIDTH - RAMP.height) * step) / RAMP.steps, body + radius);
        painter.box(
          pill(centre, (step % RAMP.steps ? 1.6 : 1) * radius * scale, radius * scale),
          blend(low, high, step / RAMP.steps),
          NO_COLOR,
          0,
        );
      }
      entry.samples.forEach(({ label }, end) => write(label, end * WIDTH, labels, end, WIDTH / 2));
    } else if (entry.kind === 'radius' || entry.kind === 'width') {
      const room = WIDTH / entry.samples.length;
      entry.samples.forEach(({ label, size }, index) => {
        const x = (index + 0.5) * room;
        if (entry.kind === 'width')
          painter.box(
            pill(place(x, body + MAX_WIDTH / 2), 19 * scale, (size * MAX_WIDTH * scale) / 2),
            theme.neutral,
            NO_COLOR,
            0,
          );
        else {
          const bubble = circle(place(x, body + (2 - size) * MAX_RADIUS), size * MAX_RADIUS * scale);
          painter.box(bubble, blend(theme.background, theme.neutral, 0.25), theme.neutral, scale);
        }
        write(label, x, labels, 0.5, room);
      });
    }
    top += heightOf(entry) + GAP;
  }
}
