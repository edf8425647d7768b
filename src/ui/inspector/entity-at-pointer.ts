import type { Editor } from '../../editor/editor.ts';
import { pickEntity } from '../../editor/view/pick.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';

/** Returns the entity under the pointer on this app's map, unless a panel covers it. */
export function entityAtPointer(app: App, editor: Editor, event: MouseEvent): Id | undefined {
  const stage = document.elementFromPoint(event.clientX, event.clientY)?.closest('.stage');
  if (!stage || !app.root.contains(stage)) return undefined;
  return pickEntity(editor, app.toMapPoint(event), (id) => editor.world.get(id) !== undefined)?.id;
}
