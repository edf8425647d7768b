import { namesOfKey, type Command } from '../../editor/commands/command.ts';
import { commandForKey } from '../../editor/commands/commands.ts';
import type { Editor } from '../../editor/editor.ts';
import { useApp } from './panels.ts';
import { focusMap, isComposing } from '../kit/map-focus.ts';
import { allCommands } from '../all-commands.ts';

/** Runs the command that a key stands for. False if there is none. */
export function runKey(
  editor: Editor,
  event: KeyboardEvent,
  commands: readonly Command[] = allCommands(),
): boolean {
  const command = commandForKey(commands, editor, namesOfKey(event));
  if (!command) return false;
  event.preventDefault();
  command.run(editor);
  return true;
}

/** When the control that had the focus has gone, or a click fell on no control, the next key goes to the map. */
function catchStrayKey(event: KeyboardEvent): void {
  const { editor, panelToFocus, isPresenting } = useApp.getState();
  if (!editor || event.target !== document.body || event.key === 'Tab' || panelToFocus || isPresenting)
    return;
  if (document.querySelector('[role=dialog], [role=menu]') || getSelection()?.toString()) return;
  focusMap();
  runKey(editor, event);
}

/** For keys that work wherever the focus is, unless what has it took them first. A field keeps its own undo. */
export function listenForGlobalKeys(): void {
  addEventListener('keydown', catchStrayKey);
  addEventListener('keydown', (event) => {
    const { editor } = useApp.getState();
    const target = event.target instanceof Element ? event.target : undefined;
    if (!editor || event.defaultPrevented || isComposing(event) || target?.closest('[role=dialog]')) return;
    const isInField =
      target?.matches('input:not([type=checkbox], [type=range], [type=color]), textarea') === true;
    const commands = allCommands().filter(
      ({ isGlobal, group }) => isGlobal && !(isInField && group === 'Edit'),
    );
    runKey(editor, event, commands);
  });
}
