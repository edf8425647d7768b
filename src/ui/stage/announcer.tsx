import { useRef, type ReactNode } from 'react';
import { activeEntity } from '../../editor/actions/selection.ts';
import type { Editor } from '../../editor/editor.ts';
import { describeSummary, summarizeEntity } from '../../editor/entity-summary.ts';
import { useApp, useEditor } from '../app/context.ts';
import { onAbort, useAbortableEffect } from '../kit/abort.ts';

/** So that a held arrow key or a drag is announced once, at its end. */
const DEBOUNCE_MS = 150;

function describeSelection(editor: Editor): string {
  const entity = activeEntity(editor);
  if (!entity) return 'Nothing selected';
  const { length } = editor.state.selection;
  return `${describeSummary(summarizeEntity(editor.layoutModel, entity.id))}, ${length > 1 ? `one of ${length} ` : ''}selected`;
}

/** Tells a screen reader what is selected while the map has the focus. Panels have their own ARIA roles. */
export function SelectionAnnouncer(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const region = useRef<HTMLParagraphElement>(null);
  useAbortableEffect([app, editor], (signal) => {
    let timer: number | undefined;
    const announce = (): void => {
      const text = app.isMapFocused && !editor.state.typing ? describeSelection(editor) : '';
      if (region.current && region.current.textContent !== text) region.current.textContent = text;
    };
    const announceSoon = (): void => {
      clearTimeout(timer);
      timer = window.setTimeout(announce, DEBOUNCE_MS);
    };
    app.mapField?.addEventListener('focus', announceSoon, { signal });
    onAbort(signal, editor.store.subscribe(announceSoon), () => clearTimeout(timer));
  });
  return <p className="visually-hidden" aria-live="polite" aria-atomic ref={region} />;
}
