import type { Marker } from '../theme/markers.ts';
import { NO_COLOR, type Color } from '../theme/theme.ts';
import type { Point } from './camera.ts';
import { pill } from './geometry.ts';
import type { Painter } from './painter.ts';

const WHITE: Color = 0xffffff;

/** Paints a marker on a white ground, which sets it off from a node of any colour. */
export function paintMarker(
  painter: Painter,
  marker: Marker,
  centre: Point,
  width: number,
  height: number,
): void {
  painter.box(pill(centre, width / 2, height / 2), WHITE, NO_COLOR, 0);
  if ('glyph' in marker) return painter.icon(marker.glyph, centre, height, marker.color);
  const rim = height / 16;
  painter.box(pill(centre, width / 2 - rim, height / 2 - rim), marker.color, NO_COLOR, 0);
  const { text } = marker;
  const size = height * (text.length > 1 ? 0.58 : 0.68);
  painter.text({ ...centre, text, size, width: width * 0.75, weight: 700, rightToLeft: false }, WHITE);
}
