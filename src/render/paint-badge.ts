import { LayoutModel } from '../layout-model/layout-model.ts';
import { blend, readableTextColor, type Color } from '../theme/theme.ts';
import type { Id } from '../world/records.ts';
import { branchOf } from '../world/tree.ts';
import { BADGE_FONT_SIZE, type Frame, type Badge } from './frame.ts';
import type { Painter } from './painter.ts';

export function paintBadge({ layoutModel, theme }: Frame, painter: Painter, badge: Badge, tint: Color): void {
  const { scale, text, owner } = badge;
  if (badge.kind === 'fold') {
    const size = BADGE_FONT_SIZE * scale;
    const width = layoutModel.appearance.metrics.width(text) * size;
    const textColor = readableTextColor(theme.surface, blend(tint, theme.text, 0.3));
    painter.box(badge, theme.surface, tint, 1.2 * scale);
    if (text === '') return painter.icon('minus', badge, 16 * scale, textColor);
    return painter.text({ ...badge, size, weight: 600, width, rightToLeft: false }, textColor);
  }
  const isBroken = hasMetaError(layoutModel, owner);
  const color = isBroken ? theme.error : theme.meta;
  const isSolid = isBroken || layoutModel.tree.visibility.metaLinksShownFor.has(owner);
  painter.box(badge, isSolid ? color : theme.surface, color, scale);
  painter.icon(isBroken ? 'error' : 'function', badge, 12.5 * scale, isSolid ? theme.surface : color);
}

/** Whether one of an entity's meta links, or any meta link in the formulas under them, fails to evaluate. */
function hasMetaError({ world, evaluator }: LayoutModel, id: Id): boolean {
  for (const linkId of world.entity(id).links) {
    if (!world.link(linkId).meta) continue;
    for (const entity of branchOf(world, linkId))
      if (entity.kind === 'link' && entity.meta && evaluator.errorOf(entity.id)) return true;
  }
  return false;
}
