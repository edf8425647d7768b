import { endTyping, setTypedText } from '../../editor/actions/typing.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Typing } from '../../editor/state.ts';
import type { App } from '../app/app.ts';
import { isComposing } from '../app/keys.ts';
import { fillField, handleTypingKey } from '../stage/typing-field.ts';

/** Lays the field over the caption that is being edited. */
export function positionField(field: HTMLTextAreaElement, tree: HTMLElement): void {
  const caption = field.hidden ? null : tree.querySelector('[data-editing]');
  if (!caption) return;
  const container = field.parentElement!.getBoundingClientRect();
  const { top } = caption.closest('[role=treeitem]')!.getBoundingClientRect();
  const left = Math.min(caption.getBoundingClientRect().left - container.left, container.width / 2);
  field.style.top = `${top - container.top}px`;
  field.style.left = `${left}px`;
  field.style.width = `${tree.clientWidth - left}px`;
}

/**
 * Connects the one field in which all the outline's captions are edited, and returns a function that disconnects it.
 * The field takes the focus as soon as typing starts, before React has rendered the row, so that no key is lost.
 */
export function connectField(
  app: App,
  editor: Editor,
  field: HTMLTextAreaElement,
  tree: HTMLElement,
): () => void {
  const showTyping = (typing: Typing | undefined): void => {
    if (!typing) {
      const hadFocus = document.activeElement === field;
      field.hidden = true;
      if (hadFocus) tree.focus({ preventScroll: true });
    } else if (tree.closest('.outline-panel')?.contains(document.activeElement) || !app.surface) {
      const isLink = editor.layoutModel.tree.entity(typing.id).kind === 'link';
      field.ariaLabel = isLink ? 'Label of the link' : 'Text of the row';
      field.hidden = false;
      fillField(editor, field, { ...typing, text: typing.text ?? '' });
    }
  };
  const listeners = new AbortController();
  const { signal } = listeners;
  // Switching windows also fires blur, but leaves the field active, and typing goes on afterwards.
  const onBlur = (): unknown => field.hidden || document.activeElement === field || endTyping(editor);
  field.addEventListener('blur', onBlur, { signal });
  field.addEventListener('keydown', (event) => isComposing(event) || handleTypingKey(editor, event), {
    signal,
  });
  field.addEventListener('input', () => setTypedText(editor, field.value), { signal });
  tree.addEventListener('scroll', () => positionField(field, tree), { signal });
  const unsubscribe = editor.store.subscribe(
    ({ typing }, old) => typing !== old.typing && showTyping(typing),
  );

  // Without WebGL there is no map to see, so the outline takes any focus that the map is given.
  const unseenMap = app.surface ? null : app.mapField;
  if (unseenMap) {
    const takeFocus = (): void => (field.hidden ? tree : field).focus({ preventScroll: true });
    unseenMap.tabIndex = -1;
    unseenMap.addEventListener('focus', takeFocus, { signal });
    const { typing } = editor.state;
    if (typing) {
      showTyping({ ...typing, text: editor.typingField?.value ?? typing.text });
      field.selectionStart = field.value.length;
    } else if (document.activeElement === unseenMap) takeFocus();
  }
  return () => {
    listeners.abort();
    unsubscribe();
    if (!field.hidden) endTyping(editor);
    unseenMap?.removeAttribute('tabindex');
  };
}
