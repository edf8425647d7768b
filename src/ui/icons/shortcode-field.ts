import { createStore, type StoreApi } from 'zustand/vanilla';
import { shortcutsForKeyPress } from '../../editor/commands/command.ts';
import type { Editor } from '../../editor/editor.ts';
import type { CatalogIcon } from '../../editor/icons/catalog.ts';
import {
  iconFor,
  replaceShortcode,
  shortcodeAt,
  suggestionsFor,
  type Shortcode,
} from '../../editor/icons/shortcodes.ts';

interface Offer {
  readonly shortcode: Shortcode;
  readonly icons: readonly CatalogIcon[];
  /** -1 until an arrow key is pressed, so that Enter never replaces text that only looks like a shortcode. */
  readonly index: number;
}

/** Replaces a closed `:name:` in a caption's field, and offers icons for an open one. It lasts for one run of typing. */
export class ShortcodeField {
  readonly store: StoreApi<{ readonly offer?: Offer }> = createStore(() => ({}));
  readonly #editor: Editor;
  readonly #field: HTMLTextAreaElement;
  /** Set from a replacement until the next input. */
  #takeBack: (() => void) | undefined;

  constructor(editor: Editor, field: HTMLTextAreaElement) {
    this.#editor = editor;
    this.#field = field;
  }

  /** `colons` are the offsets after newly typed colons. There may be several, typed while this module was loading. */
  handleInput(colons: readonly number[]): void {
    const [editor, field] = [this.#editor, this.#field];
    const typedLength = field.value.length;
    this.#takeBack = undefined;
    for (const colon of colons) {
      const closed = shortcodeAt(editor, field.value, colon + field.value.length - typedLength);
      const icon = closed && iconFor(editor, closed);
      if (icon) this.replace(closed, icon);
    }
    const shortcode = shortcodeAt(editor, field.value, field.selectionEnd);
    const icons = shortcode ? suggestionsFor(editor, shortcode) : [];
    this.#offer(shortcode && icons.length > 0 ? { shortcode, icons, index: -1 } : undefined);
  }

  /** Returns whether the key was used. */
  handleKey(event: KeyboardEvent): boolean {
    const { key } = event;
    const { offer } = this.store.getState();
    if (this.#takeBack && shortcutsForKeyPress(event).includes('Mod+Z')) {
      this.#takeBack();
      this.#takeBack = undefined;
      return true;
    }
    // The space after `:name:` at the start would be left in front of the text.
    if (this.#takeBack && key === ' ' && this.#field.selectionEnd === 0) return true;
    if (!offer || event.shiftKey) return false;
    const { shortcode, icons, index } = offer;
    if (key === 'ArrowDown') this.#offer({ ...offer, index: (index + 1) % icons.length });
    else if (key === 'ArrowUp') this.#offer({ ...offer, index: (index <= 0 ? icons.length : index) - 1 });
    else if ((key === 'Enter' || key === 'Tab') && index >= 0) this.replace(shortcode, icons[index]);
    else if (key === 'Escape') this.#offer(undefined);
    else return false;
    return true;
  }

  withdrawOfferIfCaretLeft(): void {
    if (this.#field.selectionEnd !== this.store.getState().offer?.shortcode.end) this.#offer(undefined);
  }

  replace(shortcode: Shortcode, icon: CatalogIcon): void {
    const field = this.#field;
    const { value, selectionEnd } = field;
    const show = (text: string): void => {
      const caret = Math.max(0, selectionEnd + text.length - value.length);
      field.value = text;
      field.setSelectionRange(caret, caret);
    };
    const replacement = replaceShortcode(this.#editor, value, shortcode, icon);
    this.#offer(undefined);
    if (!replacement) return;
    show(replacement.text);
    this.#takeBack = () => {
      replacement.undo();
      show(value);
    };
  }

  #offer(offer: Offer | undefined): void {
    this.store.setState({ offer });
  }
}
