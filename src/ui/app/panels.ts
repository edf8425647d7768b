import type { App } from './app.ts';
import type { PanelName } from './state.ts';

/** On a screen this narrow, panels are sheets at its foot. The width is the same as in the style sheets. */
export function isNarrow(): boolean {
  return matchMedia('(max-width: 720px)').matches;
}

/** Closes other panels where they would leave the map too little space: on a phone or an upright tablet. */
export function showPanel(app: App, name: PanelName, isOpen = true): void {
  const panels = { ...app.state.panels };
  if (isOpen && matchMedia('(max-width: 960px)').matches) {
    panels.inspector = false;
    if (name === 'inspector' || isNarrow()) panels.text = panels.outline = false;
  }
  app.store.setState({ panels: { ...panels, [name]: isOpen } });
}

export function togglePanel(app: App, name: PanelName, isByKeyboard = false): void {
  const isOpening = !app.state.panels[name];
  const takesFocus = isOpening && isByKeyboard;
  // Keys that come while the panel loads are meant for it, and must not edit the map.
  if (takesFocus && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  app.store.setState({ panelToFocus: takesFocus ? name : undefined });
  showPanel(app, name, isOpening);
}

/** Opens the inspector with the focus in a property's field. */
export function inspectProperty(app: App, property: string): void {
  showPanel(app, 'inspector');
  app.store.setState({ inspect: { property } });
}

export function closeDialog(app: App): void {
  app.store.setState({ dialog: undefined });
}
