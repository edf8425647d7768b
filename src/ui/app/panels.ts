import { isNarrow } from '../kit/device.ts';
import type { App } from './app.ts';
import type { PanelName } from './state.ts';

/** Opens or closes a panel. On a phone or an upright tablet, opening one closes others, to leave space for the map. */
export function showPanel(app: App, name: PanelName, isOpen = true): void {
  const panels = { ...app.state.panels };
  if (isOpen && matchMedia('(max-width: 960px)').matches) {
    panels.inspector = false;
    if (name === 'inspector' || isNarrow()) panels.text = panels.outline = panels.table = false;
  }
  app.store.setState({ panels: { ...panels, [name]: isOpen } });
}

/** With `isByKeyboard`, a panel that opens also takes the focus. */
export function togglePanel(app: App, name: PanelName, isByKeyboard = false): void {
  const isOpening = !app.state.panels[name];
  const takesFocus = isOpening && isByKeyboard;
  // Keys pressed while the panel's code loads are meant for the panel, and must not edit the map.
  if (takesFocus && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  app.store.setState({ panelToFocus: takesFocus ? name : undefined });
  showPanel(app, name, isOpening);
}

/** Opens the inspector with the focus in a property's field. */
export function inspectProperty(app: App, property: string): void {
  showPanel(app, 'inspector');
  app.store.setState({ inspectRequest: { property } });
}

export function closeDialog(app: App): void {
  app.store.setState({ dialog: undefined });
}
