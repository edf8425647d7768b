/** Editing a text or a label in place. Each key is a real edit, so the node grows, and is saved, as one types. */
import type { MergeToken } from '../../document/history.ts';
import { isBlock, scalarFromInput } from '../../syntax/data.ts';
import { setCaption } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { renameProperty, setPropertyValue } from './property-nodes.ts';
import { bringIntoView } from './view.ts';

interface Start {
  /** The undo step that added the node, so that adding and naming are one. */
  readonly merge?: MergeToken;
  readonly replaces?: boolean;
}

export function startTyping(editor: Editor, id: Id, { merge, replaces = false }: Start = {}): boolean {
  const { tree } = editor.layoutModel;
  if (editor.doc.lockReason) return editor.refuse(editor.doc.lockReason);
  const property = tree.propertyNodes.get(id);
  const isKey = property?.link === id;
  if (isKey && typeof property.step === 'number') return editor.refuse('An item of a list has no name.');
  if (!isKey && isBlock(property?.value) && property.value.entries.length > 0)
    return editor.refuse('This holds other values. Edit those, or its name on its link.');
  editor.store.setState({
    selection: [id],
    typing: {
      id,
      merge: merge ?? {},
      isNew: merge !== undefined,
      text: replaces ? undefined : captionOf(tree.entity(id)),
    },
  });
  bringIntoView(editor, id, true);
  return true;
}

export function type(editor: Editor, text: string): void {
  const { typing } = editor.state;
  if (!typing) return;
  const { id, merge } = typing;
  const property = editor.layoutModel.tree.propertyNodes.get(id);
  // Half a name may clash with another, so a property is renamed only at the end.
  if (property?.link === id) return editor.defer(() => renameProperty(editor, property, text, merge));
  if (property) setPropertyValue(editor, property, text, merge);
  else editor.edit('Edit text', (world) => setCaption(world, id, scalarFromInput(text)), { merge });
  bringIntoView(editor, id);
}

export function commitTyping(editor: Editor): void {
  const { typing } = editor.state;
  if (!typing) return;
  const isNamingProperty = editor.layoutModel.tree.propertyNodes.get(typing.id)?.link === typing.id;
  editor.store.setState({ typing: undefined });
  editor.doc.flush();
  // A new property has its name, and its value comes next.
  const property = editor.layoutModel.tree.propertyNodes.get(editor.state.selection[0]);
  if (typing.isNew && property && isNamingProperty) startTyping(editor, property.id, { merge: typing.merge });
}

/** Puts the old text back. A node that was just added has none: it goes if it is still empty, and else stays. */
export function cancelTyping(editor: Editor): void {
  const { typing } = editor.state;
  if (!typing) return;
  const entity = editor.layoutModel.tree.entity(typing.id);
  if (typing.isNew && entity.kind === 'node' && captionOf(entity) !== '') return commitTyping(editor);
  editor.defer(undefined);
  editor.store.setState({ typing: undefined });
  editor.doc.cancel(typing.merge);
}
