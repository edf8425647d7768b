import './inspector.css';
import { ChevronDown, X } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { COMMANDS } from '../../editor/commands/commands.ts';
import type { Editor } from '../../editor/editor.ts';
import { showPanel, useApp } from '../app/panels.ts';
import { Button } from '../kit/button.tsx';
import { useEditor, useEditorState } from '../app/context.ts';
import { focusMap } from '../kit/map-focus.ts';
import { runKey } from '../app/keys.ts';
import { FIELDS } from './fields.ts';
import { listenForImages } from './image-files.ts';
import { Subject } from './subject.tsx';

const HISTORY_COMMANDS = COMMANDS.filter(({ id }) => id === 'undo' || id === 'redo');

export default function Inspector(): ReactNode {
  const editor = useEditor();
  const isOpen = useApp((state) => state.panels.inspector);
  useEffect(() => listenForImages(editor), [editor]);
  return (
    <section className="inspector" aria-label="Inspector" onKeyDown={(event) => onKey(editor, event)}>
      {isOpen ? (
        <Contents />
      ) : (
        <Button
          label="Inspector"
          className="inspector-opener"
          aria-expanded={false}
          keepsFocus
          onClick={() => showPanel('inspector')}
        >
          Inspector <ChevronDown size={14} aria-hidden />
        </Button>
      )}
    </section>
  );
}

function onKey(editor: Editor, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || !event.currentTarget.contains(target)) return;
  if (event.key === 'Escape') focusMap();
  // A field has its own undo only while it holds typing.
  else if (!('typing' in target.dataset)) runKey(editor, event.nativeEvent, HISTORY_COMMANDS);
}

function close(): void {
  showPanel('inspector', false);
  focusMap();
}

function Contents(): ReactNode {
  const selection = useEditorState((state) => state.selection);
  useEditorState((state) => state.revision);
  const inspect = useApp((state) => state.inspect);
  const body = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    if (!inspect || !body.current) return;
    const { property } = inspect;
    const selector = property === FIELDS.first ? '[data-field]' : `[data-field="${CSS.escape(property)}"]`;
    const control = body.current.querySelector<HTMLElement>(selector);
    useApp.setState({ inspect: undefined });
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
    if (control instanceof HTMLButtonElement && property !== FIELDS.first) control.click();
  }, [inspect]);

  // Another selection starts afresh, so that no half-typed text can reach the wrong node.
  const key = `${selection.length} ${selection.at(0)} ${selection.at(-1)}`;
  return (
    <div className="inspector-body" ref={body}>
      <Button label="Close the inspector" icon={X} iconOnly className="inspector-close" onClick={close} />
      <Subject key={key} selection={selection} />
    </div>
  );
}
