/** Actions that wait for the user to choose an entity, by pointing at it or searching for it. */
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { fixedEndOf, addLink, moveLinkEnd, PROPERTY_CANNOT_BE_LINKED, type LinkEnd } from './linking.ts';
import { goTo, reveal } from './selection.ts';

/** Shows `prompt` and a line from the entity `from` to the pointer, until the user chooses an entity or cancels. */
export function startChoosing(
  editor: Editor,
  prompt: string,
  from: Id,
  onChosen: (chosen: Id) => void,
): void {
  const { store, world } = editor;
  if (editor.doc.lockReason) return void editor.refuse(editor.doc.lockReason);
  const choose = (id: Id): void => {
    store.setState({ choosing: undefined });
    if (!world.get(from)) editor.refuse('The start of this link no longer exists.');
    else if (!world.get(id)) editor.refuse(PROPERTY_CANNOT_BE_LINKED);
    else onChosen(id);
  };
  store.setState({ choosing: { prompt, from, choose } });
}

export function chooseLinkTarget(editor: Editor, source: Id): void {
  startChoosing(editor, 'Point at a node or link, or search for it', source, (target) => {
    for (const end of [source, target]) reveal(editor, end);
    addLink(editor, source, target);
  });
}

export function chooseLinkEnd(editor: Editor, id: Id, end: LinkEnd): void {
  const { world } = editor;
  const prompt = `Point at the link’s new ${end === 'source' ? 'start' : 'end'}, or search for it`;
  startChoosing(editor, prompt, fixedEndOf(world, id, end), (to) => {
    if (world.get(id)) moveLinkEnd(editor, id, end, to);
    if (world.get(id)) goTo(editor, id);
  });
}
