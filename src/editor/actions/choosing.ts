/** Links whose other end is pointed at or searched for. */
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { moveEnd } from '../gestures/threading.ts';
import { link } from './linking.ts';
import { goTo, uncover } from './selection.ts';

export function ask(editor: Editor, prompt: string, from: Id, then: (chosen: Id) => void): void {
  const { store, world } = editor;
  if (editor.doc.lockReason) return void editor.refuse(editor.doc.lockReason);
  const choose = (id: Id): void => {
    store.setState({ choosing: undefined });
    if (!world.get(from)) editor.refuse('What the link starts from has gone.');
    else if (!world.get(id)) editor.refuse('A property cannot be linked. Promote it to a node first.');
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

export function chooseEnd(editor: Editor, id: Id, end: 'source' | 'target'): void {
  const { world } = editor;
  const record = world.link(id);
  const fixed = end === 'target' ? record.owner : (targetOf(world, record) ?? id);
  ask(
    editor,
    `Point at the link’s new ${end === 'source' ? 'start' : 'end'}, or search for it`,
    fixed,
    (to) => {
      if (world.get(id)) moveEnd(editor, id, end, to);
      if (world.get(id)) goTo(editor, id);
    },
  );
}
