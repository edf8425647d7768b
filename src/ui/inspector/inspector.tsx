import './inspector.css';
import { ChevronDown, X } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { App } from '../app/app.ts';
import { useApp, useAppState, useEditor, useEditorState } from '../app/context.ts';
import { isHistoryCommand, runCommandForKey } from '../app/keys.ts';
import { showPanel } from '../app/panels.ts';
import { Button } from '../kit/button.tsx';
import { FIELD_IDS } from './field-ids.ts';
import { listenForImages } from './image-files.ts';
import { SelectionSections } from './selection-sections.tsx';

export function Inspector(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const isOpen = useAppState((state) => state.panels.inspector);
  useEffect(() => listenForImages(app, editor), [app, editor]);
  return (
    <section className="inspector" aria-label="Inspector" onKeyDown={(event) => onKeyDown(app, event)}>
      {isOpen ? (
        <InspectorBody />
      ) : (
        <Button
          label="Inspector"
          className="inspector-opener"
          aria-expanded={false}
          keepsFocus
          onClick={() => showPanel(app, 'inspector')}
        >
          Inspector <ChevronDown size={14} aria-hidden />
        </Button>
      )}
    </section>
  );
}

function onKeyDown(app: App, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || !event.currentTarget.contains(target)) return;
  if (event.key === 'Escape') app.focusMap();
  // The undo keys go to the document, except in a field that is being typed in, which has the browser's undo.
  else if (!('typing' in target.dataset)) runCommandForKey(app, event.nativeEvent, isHistoryCommand);
}

function InspectorBody(): ReactNode {
  const app = useApp();
  const selection = useEditorState((state) => state.selection);
  // The sections read the world directly, so they render again after every edit.
  useEditorState((state) => state.revision);
  const inspect = useAppState((state) => state.inspectRequest);
  const body = useRef<HTMLDivElement>(null);

  // Carries out a request from `inspectProperty`.
  useLayoutEffect(() => {
    if (!inspect || !body.current) return;
    const { property } = inspect;
    const selector = property === FIELD_IDS.first ? '[data-field]' : `[data-field="${CSS.escape(property)}"]`;
    const control = body.current.querySelector<HTMLElement>(selector);
    app.store.setState({ inspectRequest: undefined });
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
    if (control instanceof HTMLTextAreaElement)
      control.setSelectionRange(control.value.length, control.value.length);
    if (control instanceof HTMLButtonElement && property !== FIELD_IDS.first) control.click();
  }, [app, inspect]);

  const close = (): void => {
    showPanel(app, 'inspector', false);
    app.focusMap();
  };
  // A new key remounts the fields, so that half-typed text cannot reach another selection.
  const key = `${selection.length} ${selection.at(0)} ${selection.at(-1)}`;
  return (
    <div className="inspector-body" ref={body}>
      <Button label="Close the inspector" icon={X} iconOnly className="inspector-close" onClick={close} />
      <SelectionSections key={key} selection={selection} />
    </div>
  );
}
