import './touch-bar.css';
import {
  Check,
  CornerDownRight,
  CornerLeftUp,
  Ellipsis,
  ListPlus,
  Pencil,
  Spline,
  Trash2,
} from 'lucide-react';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { activeEntity } from '../../editor/actions/selection.ts';
import { cancelTyping, endTyping } from '../../editor/actions/typing.ts';
import { applies } from '../../editor/commands/command.ts';
import { captionOf } from '../../world/records.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { CommandButton } from './command-button.tsx';
import { showContextMenu } from './context-menu.tsx';

function subscribeToKeyboard(listener: () => void): () => void {
  const controller = new AbortController();
  for (const name of ['resize', 'scroll']) visualViewport?.addEventListener(name, listener, controller);
  return () => controller.abort();
}

/** Returns the pixels that the on-screen keyboard covers. Only Safari covers any: other browsers shorten the page. */
function keyboardHeight(): number {
  return visualViewport
    ? Math.max(0, Math.round(innerHeight - visualViewport.height - visualViewport.offsetTop))
    : 0;
}

/** Buttons for the commonest commands on the selection, for touch screens. */
export function TouchBar(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { viewport } = editor;
  // Kept, since the next line reads it on every frame.
  const [coarsePointer] = useState(() => matchMedia('(pointer: coarse)'));
  const isTouch = useSyncExternalStore(
    viewport.subscribe,
    () => viewport.isTouchInput || coarsePointer.matches,
  );
  const isTyping = useEditorState(({ typing }) => typing !== undefined);
  const kind = useEditorState(({ choosing }) => (choosing ? undefined : activeEntity(editor)?.kind));
  if (!isTouch || !kind) return null;
  if (isTyping) return <TypingBar isNode={kind === 'node'} />;
  return (
    <div className="card touch-bar" role="toolbar" aria-label="Selection">
      <CommandButton command="go-to-parent" label="Up" icon={CornerLeftUp} />
      <CommandButton command="add-child" label="Child" icon={CornerDownRight} />
      {kind === 'node' && <CommandButton command="add-sibling" label="Sibling" icon={ListPlus} />}
      <CommandButton command={kind === 'node' ? 'edit-text' : 'edit-label'} label="Edit" icon={Pencil} />
      <CommandButton command="link-to" label="Link" icon={Spline} />
      <CommandButton command="delete" icon={Trash2} />
      <Button label="More" icon={Ellipsis} keepsFocus onClick={() => showContextMenu(app, editor, false)} />
    </div>
  );
}

/** No button takes the focus from the field, so the keyboard stays up from one node to the next. */
function TypingBar({ isNode }: { readonly isNode: boolean }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const coveredHeight = useSyncExternalStore(subscribeToKeyboard, keyboardHeight);
  const commitAndRun = (id: string): void => {
    endTyping(editor);
    const command = app.command(id);
    if (!editor.state.typing && applies(command, undefined)) command.run();
  };
  // A touch keyboard has no Esc, so finishing a new node that is still empty removes it.
  const finish = (): void => {
    const entity = activeEntity(editor);
    if (editor.state.typing?.isNew && entity && captionOf(entity) === '') cancelTyping(editor);
    else endTyping(editor);
  };
  return (
    <div
      className="card touch-bar while-typing"
      role="toolbar"
      aria-label="Typing"
      style={{ marginBottom: coveredHeight }}
    >
      <Button label="Child" icon={CornerDownRight} keepsFocus onClick={() => commitAndRun('add-child')} />
      {isNode && (
        <Button label="Sibling" icon={ListPlus} keepsFocus onClick={() => commitAndRun('add-sibling')} />
      )}
      <Button label="Done" icon={Check} variant="primary" keepsFocus onClick={finish} />
    </div>
  );
}
