import type { Editor } from '../../editor/editor.ts';
import { useApp } from '../app/panels.ts';
import { isMapFocused } from '../kit/map-focus.ts';
import { inTurn, isInputWaiting } from '../navigation/in-turn.ts';
import { pasting, surfaces } from '../navigation/parts.ts';

/** Anywhere else, and while a text is being edited, the clipboard is the browser's business. */
function isForMap({ state }: Editor): boolean {
  const isInOutline = document.activeElement?.matches('.outline-panel [role=tree]') === true;
  const isBusy = state.typing !== undefined || useApp.getState().isPresenting;
  return !isBusy && (isMapFocused() || isInOutline);
}

export function listenToClipboard(editor: Editor, signal: AbortSignal): void {
  for (const name of ['copy', 'cut'] as const) {
    const onCopy = (event: ClipboardEvent): void => {
      if (event.defaultPrevented || !isForMap(editor)) return;
      event.preventDefault();
      // The event's data can be written only now.
      const data = surfaces.ready ? event.clipboardData : null;
      surfaces.use((module) => module.toClipboard(editor, name, data));
    };
    document.addEventListener(name, onCopy, { signal });
    // Unless this is cancelled, Safari offers neither while no text is selected.
    document.addEventListener(`before${name}`, (event) => isForMap(editor) && event.preventDefault(), {
      signal,
    });
  }
  const onPaste = (event: ClipboardEvent): void => {
    const data = event.clipboardData;
    if (!data || event.defaultPrevented || !(isInputWaiting() || isForMap(editor))) return;
    const clip = { text: data.getData('text/plain'), html: data.getData('text/html') };
    if (clip.text === '' && data.files.length > 0) return;
    event.preventDefault();
    const pasteNow = (): void => {
      if (isForMap(editor)) pasting.use(({ paste }) => paste(editor, clip));
      else document.execCommand('insertText', false, clip.text);
    };
    // Keys that are being held came first, and may start or end the editing of a text.
    if (isInputWaiting()) inTurn(pasteNow);
    else pasteNow();
  };
  document.addEventListener('paste', onPaste, { signal });
}
