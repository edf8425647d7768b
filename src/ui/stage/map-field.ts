/**
 * One text area receives all the map's keys. It is invisible while keys are commands, and lies over the caption while
 * one is typed. Since the focus never moves and React is not involved, no key is lost however fast it follows Tab or
 * Enter, and an input method can start on a node that is only selected.
 */
import { activeEntity } from '../../editor/actions/selection.ts';
import { endTyping, startTyping, setTypedText } from '../../editor/actions/typing.ts';
import type { Editor } from '../../editor/editor.ts';
import type { PointerController } from '../../editor/gestures/pointer-controller.ts';
import type { Typing } from '../../editor/state.ts';
import type { App } from '../app/app.ts';
import { isComposing, runCommandForKey } from '../app/keys.ts';
import { onAbort } from '../kit/abort.ts';
import { hasCoarsePointer } from '../kit/device.ts';
import { fillField, handleTypingKey } from './typing-field.ts';

export function connectMapField(
  app: App,
  field: HTMLTextAreaElement,
  editor: Editor,
  pointers: PointerController,
  signal: AbortSignal,
): void {
  const { viewport, store } = editor;
  const syncWithTyping = (typing: Typing | undefined): void => {
    // The outline's own field is used instead while the outline has the focus, or if no map is drawn.
    viewport.isCaptionCovered =
      !document.activeElement?.closest('.outline-panel') && app.surface !== undefined;
    if (typing && !viewport.isCaptionCovered) return;
    field.classList.toggle('typing', typing !== undefined);
    field.classList.toggle('on-link', typing !== undefined && activeEntity(editor)?.kind === 'link');
    field.ariaLabel = typing ? 'Text of the selection' : 'Map';
    // A phone shows its keyboard only while there is text to type.
    field.inputMode = !typing && (viewport.isTouchInput || hasCoarsePointer()) ? 'none' : 'text';
    if (typing) fillField(editor, field, typing);
    else field.value = '';
  };
  const onKey = (event: KeyboardEvent): void => {
    if (isComposing(event)) return;
    if (pointers.isDragging) {
      event.preventDefault();
      if (event.key === 'Escape') pointers.cancel();
    } else if (editor.state.typing) handleTypingKey(editor, event);
    else if (!runCommandForKey(app, event) && (event.key === ' ' || event.key === 'Enter'))
      event.preventDefault();
  };
  const onInput = (): void => {
    const selected = activeEntity(editor)?.id;
    const canStart = selected !== undefined && field.value !== '';
    if (editor.state.typing || (canStart && startTyping(editor, selected, { replacesCaption: true })))
      setTypedText(editor, field.value);
    else field.value = '';
  };
  field.addEventListener('keydown', onKey, { signal });
  field.addEventListener('input', onInput, { signal });
  // Switching windows also blurs the field, but leaves it the active element, and typing then goes on.
  field.addEventListener('blur', () => document.activeElement !== field && endTyping(editor), { signal });
  const unsubscribe = store.subscribe(({ typing }, old) => typing !== old.typing && syncWithTyping(typing));
  onAbort(signal, unsubscribe);
  syncWithTyping(undefined);
}
