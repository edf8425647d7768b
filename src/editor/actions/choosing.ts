/** Links whose other end is pointed at or searched for. */
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { fixedEndOf, link, moveEnd, PROPERTY_CANNOT_BE_LINKED, type LinkEnd } from './linking.ts';
import { goTo, uncover } from './selection.ts';

export function ask(editor: Editor, prompt: string, from: Id, then: (chosen: Id) => void): void {
  const { store, world } = editor;
  if (editor.doc.lockReason) return void editor.refuse(editor.doc.lockReason);
  const choose = (id: Id): void => {
    store.setState({ choosing: undefined });
    if (!world.get(from)) editor.refuse('What the link starts from has gone.');
    else if (!world.get(id)) editor.refuse(PROPERTY_CANNOT_BE_LINKED);
    else then(id);
  };
  store.setState({ choosing: { prompt, from, choose } });
}

export function chooseLinkTarget(editor: Editor, source: Id): void {
  ask(editor, 'Point at a node or link, or search for it', source, (target) => {
    for (const end of [source, target]) uncover(editor, end);
    link(editor, source, target);
  });
}

export function chooseEnd(editor: Editor, id: Id, end: LinkEnd): void {
  const { world } = editor;
  const prompt = `Point at the link’s new ${end === 'source' ? 'start' : 'end'}, or search for it`;
  ask(editor, prompt, fixedEndOf(world, id, end), (to) => {
    if (world.get(id)) moveEnd(editor, id, end, to);
    if (world.get(id)) goTo(editor, id);
  });
}
