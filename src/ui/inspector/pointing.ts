import type { Editor } from '../../editor/editor.ts';
import { pickEntity } from '../../editor/view/pick.ts';
import type { Id } from '../../world/records.ts';

/** The node or link of the world at a place in the window, unless a panel covers it. */
export function entityUnder(
  editor: Editor,
  { clientX: x, clientY: y }: Pick<MouseEvent, 'clientX' | 'clientY'>,
): Id | undefined {
  if (!document.elementFromPoint(x, y)?.closest('.stage')) return undefined;
  return pickEntity(editor, { x, y }, (id) => editor.world.get(id) !== undefined)?.id;
}
