import { useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { shortcutsForKeyPress } from '../../editor/commands/command.ts';
import type { CatalogIcon } from '../../editor/icons/catalog.ts';
import {
  iconFor,
  replaceShortcode,
  shortcodeAt,
  suggestionsFor,
  type Shortcode,
} from '../../editor/icons/shortcodes.ts';
import type { Typing } from '../../editor/state.ts';
import { useApp, useEditor } from '../app/context.ts';
import { isComposing } from '../app/keys.ts';
import { onAbort } from '../kit/abort.ts';
import { usePlacement } from '../kit/menu-popup.tsx';
import { IconView } from './icon-view.tsx';

/** A new object for each input to the caption's field. */
export interface TypedInput {
  readonly typing: Typing;
  readonly field: HTMLTextAreaElement;
  /** The offsets after the colons that were typed, not pasted, and that have not been looked at yet. */
  readonly colons: number[];
}

interface Offer {
  readonly shortcode: Shortcode;
  readonly icons: readonly CatalogIcon[];
  /** -1 until an arrow key is pressed, so that Enter never replaces text that only looks like a shortcode. */
  readonly index: number;
}

/** Replaces a closed `:name:`, and lists suggestions for an open one. Undo, as the next key, takes a replacement back. */
export default function IconSuggestions({ input }: { readonly input: TypedInput }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { field, colons } = input;
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const takeBack = useRef<() => void>(undefined);
  const [offer, setOffer] = useState<Offer>();
  usePlacement(list, { anchor: field.getBoundingClientRect() });

  const replace = (shortcode: Shortcode, icon: CatalogIcon): void => {
    const { value, selectionEnd } = field;
    const show = (text: string): void => {
      const caret = Math.max(0, selectionEnd + text.length - value.length);
      field.value = text;
      field.setSelectionRange(caret, caret);
    };
    const replacement = replaceShortcode(editor, value, shortcode, icon);
    setOffer(undefined);
    if (!replacement) return;
    show(replacement.text);
    takeBack.current = () => {
      replacement.undo();
      show(value);
    };
  };

  useLayoutEffect(() => {
    takeBack.current = undefined;
    if (editor.state.typing !== input.typing) return;
    // More than one may have been typed while this module was loading.
    const typedLength = field.value.length;
    for (const colon of colons.splice(0)) {
      const closed = shortcodeAt(editor, field.value, colon + field.value.length - typedLength);
      const icon = closed && iconFor(editor, closed);
      if (icon) replace(closed, icon);
    }
    const shortcode = shortcodeAt(editor, field.value, field.selectionEnd);
    const icons = shortcode ? suggestionsFor(editor, shortcode) : [];
    setOffer(shortcode && icons.length > 0 ? { shortcode, icons, index: -1 } : undefined);
  }, [input]);

  /** Returns whether the key was used. */
  const handleKey = (event: KeyboardEvent): boolean => {
    const { key } = event;
    const undo = takeBack.current;
    if (undo && shortcutsForKeyPress(event).includes('Mod+Z')) {
      takeBack.current = undefined;
      undo();
      return true;
    }
    // The space after `:name:` at the start would be left in front of the text.
    if (undo && key === ' ' && field.selectionEnd === 0) return true;
    if (!offer || event.shiftKey) return false;
    const { shortcode, icons, index } = offer;
    if (key === 'ArrowDown') setOffer({ ...offer, index: (index + 1) % icons.length });
    else if (key === 'ArrowUp') setOffer({ ...offer, index: (index <= 0 ? icons.length : index) - 1 });
    else if ((key === 'Enter' || key === 'Tab') && index >= 0) replace(shortcode, icons[index]);
    else if (key === 'Escape') setOffer(undefined);
    else return false;
    return true;
  };
  useLayoutEffect(() => {
    const listeners = new AbortController();
    const { signal } = listeners;
    const onKey = (event: KeyboardEvent): void => {
      if (event.target !== field || isComposing(event) || !handleKey(event)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    const closeIfCaretLeft = (): unknown =>
      field.selectionEnd !== offer?.shortcode.end && setOffer(undefined);
    app.root.addEventListener('keydown', onKey, { capture: true, signal });
    if (offer) {
      for (const type of ['keyup', 'pointerup']) field.addEventListener(type, closeIfCaretLeft, { signal });
      field.setAttribute('aria-controls', id);
      if (offer.index >= 0) field.setAttribute('aria-activedescendant', `${id}-${offer.index}`);
      onAbort(signal, () =>
        ['aria-controls', 'aria-activedescendant'].forEach((name) => field.removeAttribute(name)),
      );
    }
    return () => listeners.abort();
  });

  if (!offer) return null;
  return createPortal(
    <div ref={list} className="card menu icon-suggestions" onMouseDown={(event) => event.preventDefault()}>
      <div id={id} role="listbox" aria-label="Icons">
        {offer.icons.map((icon, index) => (
          <div
            key={icon.name}
            id={`${id}-${index}`}
            role="option"
            className="menu-item"
            aria-label={icon.label}
            aria-selected={index === offer.index}
            onClick={() => replace(offer.shortcode, icon)}
          >
            <IconView name={icon.name} />:
            {icon.shortcodes.find((code) => code.startsWith(offer.shortcode.name)) ?? icon.shortcodes[0]}:
          </div>
        ))}
      </div>
      <div className="menu-note" role="status">
        Choose with ↓ and Enter
      </div>
    </div>,
    app.root,
  );
}
