import { gizmoCentre, AXIS_COLORS, GIZMO, knobsOf } from '../editor/view/gizmo.ts';
import type { Viewport } from '../editor/view/viewport.ts';
import { circle, straightLine } from '../render/geometry.ts';
import type { Painter } from '../render/painter.ts';
import { NO_COLOR, readableTextColor } from '../theme/theme.ts';

const LABEL_SIZE = 11;
/** The knob at the negative end of an axis is smaller, and has no label. */
const NEGATIVE_KNOB_SCALE = 0.7;

/** Shows which way the axes point, in 3D. */
export function paintGizmo(viewport: Viewport, painter: Painter): void {
  const centre = gizmoCentre(viewport.size, viewport.padding);
  painter.opacity = 0.75;
  painter.box(circle(centre, GIZMO.radius + GIZMO.knob + 2), viewport.theme.background, NO_COLOR, 0);
  painter.opacity = 1;
  for (const { axis, sign, at } of knobsOf(viewport).reverse()) {
    const color = AXIS_COLORS[axis];
    if (sign > 0) painter.curve(straightLine(centre, at), 2, 2, color, 'solid');
    painter.box(circle(at, GIZMO.knob * (sign > 0 ? 1 : NEGATIVE_KNOB_SCALE)), color, NO_COLOR, 0);
    const label = {
      text: axis.toUpperCase(),
      size: LABEL_SIZE,
      width: LABEL_SIZE * 0.7,
      weight: 700,
      rightToLeft: false,
    };
    if (sign > 0) painter.text({ ...label, ...at }, readableTextColor(color));
  }
}
