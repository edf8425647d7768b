/** Paints a frame on any `Painter`, so that the screen, SVG and PNG all look the same. */
import type { Id } from '../world/records.ts';
import type { Frame } from './frame.ts';
import { paintBoundaryLabel, paintEnclosure } from './paint-enclosure.ts';
import { paintLegend } from './paint-legend.ts';
import { paintLinkCurve, paintDotAndLabel } from './paint-link.ts';
import { paintBranchBlob, paintNode } from './paint-node.ts';
import { paintSpine } from './paint-spine.ts';
import type { Painter } from './painter.ts';

/** `editedId` is an entity whose caption, or else whose boundary's label, is left out, because a text field covers it. */
export function paintFrame(frame: Frame, painter: Painter, editedId?: Id, isBoundaryEdited = false): void {
  for (const enclosure of frame.enclosures.all) paintEnclosure(frame, painter, enclosure);
  for (const { from, to, color, opacity } of frame.links.hairlines) {
    painter.opacity = opacity;
    painter.hairline(from, to, color);
  }
  for (const node of frame.nodes.all) paintBranchBlob(frame, painter, node);
  for (const spine of frame.links.spines) paintSpine(frame, painter, spine);
  // With perspective, labels are painted in depth order. Without it they go over everything.
  const isFlat = frame.projection.inverseEyeDistance === 0;
  for (const item of frame.drawOrder) {
    if ('link' in item) paintLinkCurve(frame, painter, item);
    else paintNode(frame, painter, item, isBoundaryEdited || item.id !== editedId);
    if ('link' in item && !isFlat) paintDotAndLabel(frame, painter, item, item.link.id !== editedId);
  }
  for (const enclosure of frame.enclosures.all) {
    const isCovered = isBoundaryEdited && enclosure.owner.id === editedId;
    if (enclosure.kind === 'boundary') paintBoundaryLabel(frame, painter, enclosure, !isCovered);
  }
  if (isFlat)
    for (const item of frame.links.all) paintDotAndLabel(frame, painter, item, item.link.id !== editedId);
  if (frame.legend) paintLegend(painter, frame.legend, frame.theme, frame.layoutModel.appearance.metrics);
}
