import { useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import type { Typing } from '../../editor/state.ts';
import { useApp, useEditor } from '../app/context.ts';
import { isComposing } from '../app/keys.ts';
import { onAbort, useAbortableEffect } from '../kit/abort.ts';
import { usePlacement } from '../kit/menu-popup.tsx';
import { IconView } from './icon-view.tsx';
import { ShortcodeField } from './shortcode-field.ts';

/** A new object for each input to the caption's field. */
export interface TypedInput {
  readonly typing: Typing;
  readonly field: HTMLTextAreaElement;
  /** The offsets after the colons that were typed, not pasted, and that have not been looked at yet. */
  readonly colons: number[];
}

/** Connects the caption's field to a `ShortcodeField`, and lists what that offers. */
export default function IconSuggestions({ input }: { readonly input: TypedInput }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { field } = input;
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const [shortcodes] = useState(() => new ShortcodeField(editor, field));
  const { offer } = useStore(shortcodes.store);
  usePlacement(list, { anchor: field.getBoundingClientRect() });
  useLayoutEffect(() => shortcodes.handleInput(input.colons.splice(0)), [shortcodes, input]);
  useLayoutEffect(() => {
    const listeners = new AbortController();
    const { signal } = listeners;
    const onKey = (event: KeyboardEvent): void => {
      if (event.target !== field || isComposing(event) || !shortcodes.handleKey(event)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    app.root.addEventListener('keydown', onKey, { capture: true, signal });
    for (const type of ['keyup', 'pointerup'])
      field.addEventListener(type, () => shortcodes.withdrawOfferIfCaretLeft(), { signal });
    return () => listeners.abort();
  }, [app, field, shortcodes]);
  useAbortableEffect([field, id, offer], (signal) => {
    if (!offer) return;
    field.setAttribute('aria-controls', id);
    if (offer.index >= 0) field.setAttribute('aria-activedescendant', `${id}-${offer.index}`);
    for (const name of ['aria-controls', 'aria-activedescendant'])
      onAbort(signal, () => field.removeAttribute(name));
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
            onClick={() => shortcodes.replace(offer.shortcode, icon)}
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
