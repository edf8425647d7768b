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
import { current } from '../../editor/actions/selection.ts';
import { cancelTyping, commitTyping } from '../../editor/actions/typing.ts';
import { applies } from '../../editor/commands/command.ts';
import { captionOf } from '../../world/records.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { CommandButton } from './command-button.tsx';
import { showContextMenu } from './context-menu.tsx';

function watchKeyboard(listener: () => void): () => void {
  const listening = new AbortController();
  for (const name of ['resize', 'scroll']) visualViewport?.addEventListener(name, listener, listening);
  return () => listening.abort();
}

/** Safari lays its keyboard over the page, where other browsers make the page shorter. */
function keyboardHeight(): number {
  return visualViewport
    ? Math.max(0, Math.round(innerHeight - visualViewport.height - visualViewport.offsetTop))
    : 0;
}

/** What the keys do, for fingers. */
export function TouchBar(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { viewport } = editor;
  const [coarsePointer] = useState(() => matchMedia('(pointer: coarse)'));
  const isTouch = useSyncExternalStore(viewport.subscribe, () => viewport.isTouched || coarsePointer.matches);
  const isTyping = useEditorState(({ typing }) => typing !== undefined);
  const kind = useEditorState(({ choosing }) => (choosing ? undefined : current(editor)?.kind));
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
  const covered = useSyncExternalStore(watchKeyboard, keyboardHeight);
  const goOn = (id: string): void => {
    commitTyping(editor);
    const command = app.command(id);
    if (!editor.state.typing && applies(command, undefined)) command.run();
  };
  // There is no Esc with which to take back a node too many.
  const finish = (): void => {
    const entity = current(editor);
    if (editor.state.typing?.isNew && entity && captionOf(entity) === '') cancelTyping(editor);
    else commitTyping(editor);
  };
  return (
    <div
      className="card touch-bar while-typing"
      role="toolbar"
      aria-label="Typing"
      style={{ marginBottom: covered }}
    >
      <Button label="Child" icon={CornerDownRight} keepsFocus onClick={() => goOn('add-child')} />
      {isNode && <Button label="Sibling" icon={ListPlus} keepsFocus onClick={() => goOn('add-sibling')} />}
      <Button label="Done" icon={Check} look="primary" keepsFocus onClick={finish} />
    </div>
  );
}
