import { namesOfKey } from '../../editor/commands/command.ts';
import { commandForKey } from '../../editor/commands/commands.ts';
import type { App, AppCommand } from './app.ts';

/** Safari ends a composition before it sends the last key, and marks that key only by this code. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** Runs the command that a key stands for, among those that `accepts` allows. False if there is none. */
export function runKey(app: App, event: KeyboardEvent, accepts?: (command: AppCommand) => boolean): boolean {
  const command = commandForKey(
    accepts ? app.commands.filter(accepts) : app.commands,
    undefined,
    namesOfKey(event),
  );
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
  // When the focused control has gone, or a click fell on no control, the next key goes to the map.
  const onUnfocusedKey = (event: KeyboardEvent): void => {
    const { panelToFocus, isPresenting } = app.state;
    if (!app.editor || event.target !== document.body || event.key === 'Tab' || panelToFocus || isPresenting)
      return;
    if (app.root.querySelector('[role=dialog], [role=menu]') || getSelection()?.toString()) return;
    app.focusMap();
    runKey(app, event);
  };
  const onGlobalKey = (event: KeyboardEvent): void => {
    const target = event.target instanceof Element ? event.target : undefined;
    if (event.defaultPrevented || isComposing(event) || target?.closest('[role=dialog]')) return;
    const hasOwnUndo = target?.matches('input:not([type=checkbox], [type=range], [type=color]), textarea');
    runKey(app, event, (command) => command.isGlobal === true && !(hasOwnUndo && isHistoryCommand(command)));
  };
  app.listen('keydown', onUnfocusedKey);
  app.listen('keydown', onGlobalKey);
}

/** For when a menu or dialog closes. The focus stays elsewhere if what was chosen has put it there. */
export function returnFocusToMap(app: App, event: Event): void {
  event.preventDefault();
  if (document.activeElement === document.body) app.focusMap();
}
