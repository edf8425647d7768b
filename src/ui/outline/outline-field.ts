import { commitTyping, startTyping, type } from '../../editor/actions/typing.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Typing } from '../../editor/state.ts';
import { captionOf } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { isComposing } from '../app/keys.ts';
import { onTypingKey } from '../stage/map-field.ts';

/**
 * The one field in which the outline's texts are edited. It takes the focus the moment that typing starts, before
 * React has made the row, so that no key is lost.
 */
export class OutlineField {
  readonly #app: App;
  readonly #field: HTMLTextAreaElement;
  readonly #tree: HTMLElement;
  readonly #editor: Editor;

  constructor(app: App, field: HTMLTextAreaElement, tree: HTMLElement, editor: Editor, signal: AbortSignal) {
    this.#app = app;
    this.#field = field;
    this.#tree = tree;
    this.#editor = editor;
    field.addEventListener('keydown', (event) => isComposing(event) || onTypingKey(editor, event), {
      signal,
    });
    field.addEventListener('input', () => type(editor, field.value), { signal });
    // Going to another window blurs it too, and typing goes on afterwards.
    field.addEventListener(
      'blur',
      () => field.hidden || document.activeElement === field || commitTyping(editor),
      {
        signal,
      },
    );
    tree.addEventListener('scroll', () => this.place(), { signal });
    const stop = editor.store.subscribe(
      ({ typing }, before) => typing !== before.typing && this.#follow(typing),
    );
    signal.addEventListener('abort', () => {
      stop();
      if (!field.hidden) commitTyping(editor);
    });
    if (!app.surface) this.#standInForMap(signal);
  }

  /** For a key that is a character: the browser goes on to type it into the field. */
  startReplacing(): void {
    const id = this.#editor.state.selection.at(-1);
    if (id !== undefined) startTyping(this.#editor, id, { replaces: true });
  }

  /** Lays it over the text or label that is being edited. */
  place(): void {
    const field = this.#field;
    const edited = field.hidden ? null : this.#tree.querySelector('[data-editing]');
    if (!edited) return;
    const frame = field.parentElement!.getBoundingClientRect();
    const { top } = edited.closest('[role=treeitem]')!.getBoundingClientRect();
    const left = Math.min(edited.getBoundingClientRect().left - frame.left, frame.width / 2);
    field.style.top = `${top - frame.top}px`;
    field.style.left = `${left}px`;
    field.style.width = `${this.#tree.clientWidth - left}px`;
  }

  #follow(typing: Typing | undefined): void {
    const field = this.#field;
    if (!typing) {
      const hadFocus = document.activeElement === field;
      field.hidden = true;
      if (hadFocus) this.#tree.focus({ preventScroll: true });
    } else if (document.activeElement?.closest('.outline-panel') || !this.#app.surface) {
      field.ariaLabel =
        this.#editor.layoutModel.tree.entity(typing.id).kind === 'link'
          ? 'Label of the link'
          : 'Text of the row';
      field.hidden = false;
      field.value = typing.text ?? '';
      field.focus({ preventScroll: true });
      field.select();
    }
  }

  /** With no map to see, whatever hands the keys back to the map hands them to the tree. */
  #standInForMap(signal: AbortSignal): void {
    const map = this.#app.mapField;
    if (!map) return;
    const takeOver = (): void =>
      (this.#field.hidden ? this.#tree : this.#field).focus({ preventScroll: true });
    map.tabIndex = -1;
    map.addEventListener('focus', takeOver, { signal });
    signal.addEventListener('abort', () => map.removeAttribute('tabindex'));
    const { typing } = this.#editor.state;
    if (typing) {
      this.#follow({ ...typing, text: captionOf(this.#editor.layoutModel.tree.entity(typing.id)) });
      this.#field.selectionStart = this.#field.value.length;
    } else if (document.activeElement === map) takeOver();
  }
}
