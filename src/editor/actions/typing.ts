/** Editing a caption in place. Each key is a real edit, so the node grows and is saved as the user types. */
import type { MergeToken } from '../../document/history.ts';
import { boundaryOf } from '../../layout-model/style/boundary.ts';
import { isBlock } from '../../syntax/data.ts';
import { captionOf, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { selectedBoundary, setBoundaryField } from './boundaries.ts';
import { RANGE_REFUSAL, renamePropertyNode, setPropertyNodeValue } from './property-nodes.ts';
import { bringIntoView } from './camera.ts';
import { prepareFollowTyping } from './keep-in-view.ts';
import { applyTypedMarks, prepareStoreTyped, typingFormatOf } from './typing-markup.ts';

interface TypingOptions {
  /** The token of the edit that added the entity, so that adding and typing are one undo step. */
  readonly merge?: MergeToken;
  /** The first key replaces the caption. */
  readonly replacesCaption?: boolean;
}

export function startTyping(
  editor: Editor,
  id: Id,
  { merge, replacesCaption = false }: TypingOptions = {},
): boolean {
  const { tree } = editor.layoutModel;
  if (editor.doc.lockReason) return editor.refuse(editor.doc.lockReason);
  if (tree.propertyNodes.range(id)) return editor.refuse(RANGE_REFUSAL);
  const property = tree.propertyNodes.get(id);
  const isKey = property?.link === id;
  if (isKey && typeof property.step === 'number') return editor.refuse('An item of a list has no name.');
  if (!isKey && isBlock(property?.value) && property.value.entries.length > 0)
    return editor.refuse('This holds other values. Edit those, or its name on its link.');
  const label = selectedBoundary(editor) === id ? boundaryOf(editor.layoutModel, id)!.label : undefined;
  const { format, before } =
    label === undefined ? typingFormatOf(editor, id, replacesCaption) : { format: [], before: label };
  const text = replacesCaption ? undefined : before;
  const typing = {
    id,
    text,
    format,
    before,
    merge: merge ?? {},
    isNew: merge !== undefined,
    isBoundaryLabel: label !== undefined,
  };
  editor.store.setState({ selection: [id], typing });
  bringIntoView(editor, id, true);
  return true;
}

/** Takes the whole text of the field, after each key. */
export function setTypedText(editor: Editor, text: string): void {
  const { typing } = editor.state;
  if (!typing) return;
  const { id, merge } = typing;
  if (typing.isBoundaryLabel) return setBoundaryField(editor, id, 'label', text, { merge });
  const property = editor.layoutModel.tree.propertyNodes.get(id);
  // A half-typed key may clash with another, so a property is renamed only when typing ends.
  if (property?.link === id) return editor.defer(() => renamePropertyNode(editor, property, text, merge));
  const followGrowth = prepareFollowTyping(editor, id);
  if (property) setPropertyNodeValue(editor, property, text, merge);
  else editor.edit('Edit text', prepareStoreTyped(editor, typing, text), { merge });
  followGrowth();
  bringIntoView(editor, id);
}

export function endTyping(editor: Editor): void {
  const { typing } = editor.state;
  if (!typing) return;
  const isNamingProperty = editor.layoutModel.tree.propertyNodes.get(typing.id)?.link === typing.id;
  editor.store.setState({ typing: undefined });
  editor.doc.applyPendingEdit();
  if (!typing.isBoundaryLabel) applyTypedMarks(editor, typing);
  // After the key of a new property, the user types its value.
  const property = editor.layoutModel.tree.propertyNodes.get(editor.state.selection[0]);
  if (typing.isNew && property && isNamingProperty) startTyping(editor, property.id, { merge: typing.merge });
}

/** Restores the old caption. A node that was just added is removed if it is still empty, and otherwise kept. */
export function cancelTyping(editor: Editor): void {
  const { typing } = editor.state;
  if (!typing) return;
  const entity = editor.layoutModel.tree.entity(typing.id);
  if (typing.isNew && entity.kind === 'node' && captionOf(entity) !== '') return endTyping(editor);
  editor.defer(undefined);
  editor.store.setState({ typing: undefined });
  editor.doc.cancel(typing.merge);
}
