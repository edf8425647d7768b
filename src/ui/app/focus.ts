/** Moves the focus into and out of overlays: the palette, the find bar, the context menu and the key sheet. */
import { flushSync } from 'react-dom';
import { endTyping } from '../../editor/actions/typing.ts';
import type { App } from './app.ts';
import type { AppState } from './state.ts';

/** What takes the keys in each panel that shares the map's selection. */
const KEY_TARGETS = { outline: '.outline-panel [role=tree]', table: '.table-field' } as const;

export function outlineTreeOf(app: App): HTMLElement | null {
  return app.root.querySelector(KEY_TARGETS.outline);
}

/** Records whether `closeOverlay` should return the focus to the outline, the table or the map. */
export function rememberFocus(app: App): void {
  const panels = ['outline', 'table'] as const;
  app.store.setState({
    focusedPanel: panels.find((name) => document.activeElement?.closest(`.${name}-panel`)),
  });
}

/** Sets the state that opens an overlay. It renders synchronously, so that the very next key goes to the overlay. */
export function openOverlay(app: App, state: Partial<AppState>): void {
  if (app.editor) endTyping(app.editor);
  rememberFocus(app);
  flushSync(() => app.store.setState(state));
}

export function closeOverlay(app: App, state: Partial<AppState> = {}): void {
  flushSync(() => app.store.setState(state));
  const { focusedPanel } = app.state;
  const panel = focusedPanel && app.root.querySelector<HTMLElement>(KEY_TARGETS[focusedPanel]);
  (panel ?? app.mapField)?.focus({ preventScroll: true });
}

/** Handles Radix's `onCloseAutoFocus`: focuses the map, unless the chosen action has focused something else. */
export function returnFocusToMap(app: App, event: Event): void {
  event.preventDefault();
  if (document.activeElement === document.body) app.focusMap();
}
