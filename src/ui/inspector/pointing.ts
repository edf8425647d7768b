import type { Editor } from '../../editor/editor.ts';
import { pickEntity } from '../../editor/view/pick.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';

/** The entity under the pointer, unless a panel covers it. */
export function entityUnder(
  app: App,
  editor: Editor,
  event: Pick<MouseEvent, 'clientX' | 'clientY'>,
): Id | undefined {
  const stage = document.elementFromPoint(event.clientX, event.clientY)?.closest('.stage');
  if (!stage || !app.root.contains(stage)) return undefined;
  return pickEntity(editor, app.toMapPoint(event), (id) => editor.world.get(id) !== undefined)?.id;
}
