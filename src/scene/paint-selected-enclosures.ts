import { selectedBoundary } from '../editor/actions/boundaries.ts';
import type { Editor } from '../editor/editor.ts';
import type { Painter } from '../render/painter.ts';
import { NO_COLOR } from '../theme/theme.ts';

/** Lights the line of the selected boundary, and the frames of groups that are selected or would take a drop. */
export function paintSelectedEnclosures(editor: Editor, painter: Painter): void {
  const { frame, theme, overlay } = editor.viewport;
  if (frame.enclosures.all.length === 0) return;
  const [boundary, selected] = [selectedBoundary(editor), new Set(editor.state.selection)];
  painter.opacity = 1;
  for (const enclosure of frame.enclosures.all) {
    const { id } = enclosure.owner;
    if (enclosure.kind === 'boundary' && id === boundary)
      painter.box(enclosure.box, NO_COLOR, theme.accent, 2);
    if (enclosure.kind === 'group' && id === overlay.dropTarget)
      painter.box(enclosure.box, NO_COLOR, theme.accent, 3);
    else if (enclosure.kind === 'group' && boundary === undefined && selected.has(id))
      painter.box(enclosure.box, NO_COLOR, theme.accent, 1.5);
  }
}
