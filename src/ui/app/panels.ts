import { create } from 'zustand';
import type { Editor } from '../../editor/editor.ts';
import type { Progress } from '../../editor/state.ts';
import type { Point } from '../../render/camera.ts';

export type PanelName = 'text' | 'outline' | 'inspector';

/** Something that the user must read, such as why a file did not open. */
export interface Message {
  readonly kind: 'error' | 'report';
  readonly title: string;
  readonly lines: readonly string[];
  /** The line at fault, and the column in it. */
  readonly excerpt?: { readonly text: string; readonly line: number; readonly column: number };
}

/** What belongs to the page, and outlives any one world. */
interface AppState {
  readonly editor: Editor | undefined;
  readonly panels: Readonly<Record<PanelName, boolean>>;
  /** The panel that was just opened by keyboard, and should take the focus once it has loaded. */
  readonly panelToFocus: PanelName | undefined;
  /** Where the menu of what applies is open. */
  readonly menuAt: Point | undefined;
  /** Asks the inspector to put the focus in one of its fields, by the property's name. */
  readonly inspect: { readonly property: string } | undefined;
  readonly progress: Progress | undefined;
  readonly message: Message | undefined;
  /** While presenting, nothing but the map is shown. */
  readonly isPresenting: boolean;
}

export const useApp = create<AppState>(() => ({
  editor: undefined,
  panels: { text: false, outline: false, inspector: false },
  panelToFocus: undefined,
  menuAt: undefined,
  inspect: undefined,
  progress: undefined,
  message: undefined,
  isPresenting: false,
}));

/** The same width as in the style sheets. On a screen this narrow, panels are sheets. */
export function isNarrow(): boolean {
  return matchMedia('(max-width: 720px)').matches;
}

/** Sheets take turns. On a tablet held upright so do the two sides, or the map would have no room. */
export function showPanel(name: PanelName, isOpen = true): void {
  const panels = { ...useApp.getState().panels };
  if (isOpen && matchMedia('(max-width: 960px)').matches) {
    panels.inspector = false;
    if (name === 'inspector' || isNarrow()) panels.text = panels.outline = false;
  }
  useApp.setState({ panels: { ...panels, [name]: isOpen } });
}

export function togglePanel(name: PanelName, isByKeyboard = false): void {
  const isOpening = !useApp.getState().panels[name];
  const isEntering = isOpening && isByKeyboard;
  // Keys that come while the panel loads are meant for it, and must not edit the map.
  if (isEntering && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  useApp.setState({ panelToFocus: isEntering ? name : undefined });
  showPanel(name, isOpening);
}

export function inspectProperty(property: string): void {
  showPanel('inspector');
  useApp.setState({ inspect: { property } });
}
