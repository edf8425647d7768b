/** What the map's field and the outline's have in common while a caption is typed. */
import { addChild } from '../../editor/actions/adding.ts';
import { activeEntity } from '../../editor/actions/selection.ts';
import { cancelTyping, endTyping } from '../../editor/actions/typing.ts';
import { shortcutsForKeyPress } from '../../editor/commands/command.ts';
import { commandForKey } from '../../editor/commands/commands.ts';
import { EMPHASIS_COMMANDS } from '../../editor/commands/emphasis.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Typing } from '../../editor/state.ts';

/** Shows the text and its emphases in a field, and gives that the focus. */
export function fillField(
  editor: Editor,
  field: HTMLTextAreaElement,
  { text, selected, format }: Typing,
): void {
  editor.typingField = field;
  field.dataset.emphases = format === 'markup' ? '' : format.join(' ');
  if (text === undefined) return;
  field.focus({ preventScroll: true });
  if (selected && field.value !== text) {
    field.select();
    // Unlike setting the value, this keeps the field's own undo history.
    document.execCommand('insertText', false, text);
  }
  if (field.value !== text) field.value = text;
  field.setSelectionRange(selected?.start ?? 0, selected?.end ?? text.length);
}

/** Handles the keys that format a caption, or end its editing. */
export function handleTypingKey(editor: Editor, event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  const command = commandForKey(EMPHASIS_COMMANDS, editor, shortcutsForKeyPress(event));
  if (command) command.run(editor);
  else if (key === 'Escape') cancelTyping(editor);
  else if (key === 'Tab' || (key === 'Enter' && !shiftKey)) endTyping(editor);
  else return;
  event.preventDefault();
  const entity = activeEntity(editor);
  if (key === 'Tab' && !shiftKey && entity && !editor.state.typing) addChild(editor, entity.id);
}
