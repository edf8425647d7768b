import { addChild } from '../../editor/actions/adding.ts';
import { current } from '../../editor/actions/selection.ts';
import { cancelTyping, commitTyping, startTyping, type } from '../../editor/actions/typing.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Pointers } from '../../editor/gestures/pointers.ts';
import type { Typing } from '../../editor/state.ts';
import type { App } from '../app/app.ts';
import { isComposing, runKey } from '../app/keys.ts';
import { fieldPlace } from './field-place.ts';

/**
 * One text field takes all the map's keys: unseen while they are commands, and over the node while they are text.
 * Since it never changes hands and React is not in the way, no key is lost however fast it follows Tab or Enter,
 * and an input method can start on a node that is merely selected.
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
    // Going to another window blurs it too, and typing goes on afterwards.
    field.addEventListener('blur', () => document.activeElement !== field && commitTyping(editor), {
      signal,
    });
    const stop = editor.store.subscribe(
      ({ typing }, before) => typing !== before.typing && this.#follow(typing),
    );
    signal.addEventListener('abort', stop);
    this.#follow(undefined);
  }

  /** Keeps it over what is selected, where an input method will show its candidates. */
  place(): void {
    const style = fieldPlace(this.#editor, this.#field.value);
    if (style) Object.assign(this.#field.style, style);
  }

  #follow(typing: Typing | undefined): void {
    const field = this.#field;
    // The outline has a field of its own, for when the focus is there or there is no map to type on.
    this.#editor.viewport.isFieldOver =
      !document.activeElement?.closest('.outline-panel') && this.#app.surface !== undefined;
    if (typing && !this.#editor.viewport.isFieldOver) return;
    const isTouched = this.#editor.viewport.isTouched || (!typing && matchMedia('(pointer: coarse)').matches);
    field.classList.toggle('typing', typing !== undefined);
    field.classList.toggle('on-link', typing !== undefined && current(this.#editor)?.kind === 'link');
    field.ariaLabel = typing ? 'Text of the selection' : 'Map';
    // A phone shows its keyboard only while there is text to type.
    field.inputMode = !typing && isTouched ? 'none' : 'text';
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

/** The keys that end the editing of a text, on the map and in the outline. */
export function onTypingKey(editor: Editor, event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  if (key === 'Escape') cancelTyping(editor);
  else if (key === 'Tab' || (key === 'Enter' && !shiftKey)) commitTyping(editor);
  else return;
  event.preventDefault();
  const entity = current(editor);
  if (key === 'Tab' && !shiftKey && entity && !editor.state.typing) addChild(editor, entity.id);
}
