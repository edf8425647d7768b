import { shortcutsForKeyPress } from '../../editor/commands/command.ts';
import { commandForKey } from '../../editor/commands/commands.ts';
import type { App, AppCommand } from './app.ts';

/** Whether a key belongs to an input method. Safari marks the last such key only by the key code 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** Runs the command bound to a key, among those that `accepts` allows. Returns false if there is none. */
export function runCommandForKey(
  app: App,
  event: KeyboardEvent,
  accepts?: (command: AppCommand) => boolean,
): boolean {
  const commands = accepts ? app.commands.filter(accepts) : app.commands;
  const command = commandForKey(commands, undefined, shortcutsForKeyPress(event));
  if (!command) return false;
  event.preventDefault();
  command.run();
  return true;
}

export function isHistoryCommand({ id }: AppCommand): boolean {
  return id === 'undo' || id === 'redo';
}

/** Handles the keys that neither the map nor a panel has taken. */
export function listenForKeys(app: App): void {
  // A key that is pressed while nothing has the focus goes to the map.
  const onUnfocusedKey = (event: KeyboardEvent): void => {
    const { panelToFocus, isPresenting } = app.state;
    if (!app.editor || event.target !== document.body || event.key === 'Tab' || panelToFocus || isPresenting)
      return;
    if (app.root.querySelector('[role=dialog], [role=menu]') || getSelection()?.toString()) return;
    app.focusMap();
    runCommandForKey(app, event);
  };
  const onGlobalKey = (event: KeyboardEvent): void => {
    const target = event.target instanceof Element ? event.target : undefined;
    if (event.defaultPrevented || isComposing(event) || target?.closest('[role=dialog]')) return;
    const hasOwnUndo = target?.matches('input:not([type=checkbox], [type=range], [type=color]), textarea');
    runCommandForKey(
      app,
      event,
      (command) => command.isGlobal === true && !(hasOwnUndo && isHistoryCommand(command)),
    );
  };
  app.listen('keydown', onUnfocusedKey);
  app.listen('keydown', onGlobalKey);
}
