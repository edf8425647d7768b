import './inspector.css';
import { ChevronDown, X } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { App } from '../app/app.ts';
import { useApp, useAppState, useEditor, useEditorState } from '../app/context.ts';
import { isHistoryCommand, runKey } from '../app/keys.ts';
import { showPanel } from '../app/panels.ts';
import { Button } from '../kit/button.tsx';
import { FIELDS } from './fields.ts';
import { listenForImages } from './image-files.ts';
import { Subject } from './subject.tsx';

export function Inspector(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const isOpen = useAppState((state) => state.panels.inspector);
  useEffect(() => listenForImages(app, editor), [app, editor]);
  return (
    <section className="inspector" aria-label="Inspector" onKeyDown={(event) => onKey(app, event)}>
      {isOpen ? (
        <Contents />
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

function onKey(app: App, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || !event.currentTarget.contains(target)) return;
  if (event.key === 'Escape') app.focusMap();
  // A field has its own undo only while it holds typing.
  else if (!('typing' in target.dataset)) runKey(app, event.nativeEvent, isHistoryCommand);
}

function close(app: App): void {
  showPanel(app, 'inspector', false);
  app.focusMap();
}

function Contents(): ReactNode {
  const app = useApp();
  const selection = useEditorState((state) => state.selection);
  useEditorState((state) => state.revision);
  const inspect = useAppState((state) => state.inspect);
  const body = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    if (!inspect || !body.current) return;
    const { property } = inspect;
    const selector = property === FIELDS.first ? '[data-field]' : `[data-field="${CSS.escape(property)}"]`;
    const control = body.current.querySelector<HTMLElement>(selector);
    app.store.setState({ inspect: undefined });
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
    if (control instanceof HTMLButtonElement && property !== FIELDS.first) control.click();
  }, [app, inspect]);

  // Another selection starts afresh, so that no half-typed text can reach the wrong node.
  const key = `${selection.length} ${selection.at(0)} ${selection.at(-1)}`;
  return (
    <div className="inspector-body" ref={body}>
      <Button
        label="Close the inspector"
        icon={X}
        iconOnly
        className="inspector-close"
        onClick={() => close(app)}
      />
      <Subject key={key} selection={selection} />
    </div>
  );
}
