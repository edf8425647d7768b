import { addChild } from '../../editor/actions/adding.ts';
import { current } from '../../editor/actions/selection.ts';
import { cancelTyping, commitTyping, startTyping, type } from '../../editor/actions/typing.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Pointers } from '../../editor/gestures/pointers.ts';
import type { Typing } from '../../editor/state.ts';
import type { App } from '../app/app.ts';
import { isComposing, runKey } from '../app/keys.ts';
import { onAbort } from '../kit/abort.ts';
import { hasCoarsePointer } from '../kit/device.ts';
import { computeFieldStyle } from './field-style.ts';

/**
 * One text area receives all the map's keys. It is invisible while keys are commands, and lies over the caption while
 * one is typed. Since the focus never moves and React is not involved, no key is lost however fast it follows Tab or
 * Enter, and an input method can start on a node that is only selected.
 */
export class MapField {
  readonly #app: App;
  readonly #field: HTMLTextAreaElement;
  readonly #editor: Editor;
  readonly #pointers: Pointers;

  constructor(app: App, field: HTMLTextAreaElement, editor: Editor, pointers: Pointers, signal: AbortSignal) {
    this.#app = app;
    this.#field = field;
    this.#editor = editor;
    this.#pointers = pointers;
    field.addEventListener('keydown', (event) => this.#onKey(event), { signal });
    field.addEventListener('input', () => this.#onInput(), { signal });
    // Switching windows also blurs the field, but leaves it the active element, and typing then goes on.
    const onBlur = (): unknown => document.activeElement !== field && commitTyping(editor);
    field.addEventListener('blur', onBlur, { signal });
    const unsubscribe = editor.store.subscribe(
      ({ typing }, before) => typing !== before.typing && this.#syncWithTyping(typing),
    );
    onAbort(signal, unsubscribe);
    this.#syncWithTyping(undefined);
  }

  /** Moves the field over the selection, which is also where an input method shows its candidates. */
  updatePosition(): void {
    const style = computeFieldStyle(this.#editor, this.#field.value);
    if (style) Object.assign(this.#field.style, style);
  }

  #syncWithTyping(typing: Typing | undefined): void {
    const field = this.#field;
    const { viewport } = this.#editor;
    // The outline's own field is used instead while the outline has the focus, or if no map is drawn.
    viewport.isFieldOver =
      !document.activeElement?.closest('.outline-panel') && this.#app.surface !== undefined;
    if (typing && !viewport.isFieldOver) return;

    field.classList.toggle('typing', typing !== undefined);
    field.classList.toggle('on-link', typing !== undefined && current(this.#editor)?.kind === 'link');
    field.ariaLabel = typing ? 'Text of the selection' : 'Map';
    // A phone shows its keyboard only while there is text to type.
    field.inputMode = !typing && (viewport.isTouched || hasCoarsePointer()) ? 'none' : 'text';
    if (!typing) field.value = '';
    if (typing?.text === undefined) return;
    field.value = typing.text;
    field.focus({ preventScroll: true });
    field.select();
  }

  #onKey(event: KeyboardEvent): void {
    const editor = this.#editor;
    if (isComposing(event)) return;
    if (this.#pointers.isDragging) {
      event.preventDefault();
      if (event.key === 'Escape') this.#pointers.cancel();
    } else if (editor.state.typing) onTypingKey(editor, event);
    else if (!runKey(this.#app, event) && (event.key === ' ' || event.key === 'Enter'))
      event.preventDefault();
  }

  #onInput(): void {
    const editor = this.#editor;
    const field = this.#field;
    const selected = current(editor)?.id;
    const canStart = selected !== undefined && field.value !== '';
    if (editor.state.typing || (canStart && startTyping(editor, selected, { replaces: true })))
      type(editor, field.value);
    else field.value = '';
  }
}

/** Handles the keys that end the editing of a caption, on the map and in the outline. */
export function onTypingKey(editor: Editor, event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  if (key === 'Escape') cancelTyping(editor);
  else if (key === 'Tab' || (key === 'Enter' && !shiftKey)) commitTyping(editor);
  else return;
  event.preventDefault();
  const entity = current(editor);
  if (key === 'Tab' && !shiftKey && entity && !editor.state.typing) addChild(editor, entity.id);
}
