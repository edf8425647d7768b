/** The header and the focus handling that the outline, the table and the text panel share. */
import './panel-header.css';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { App } from '../app/app.ts';
import { useApp } from '../app/context.ts';
import { showPanel } from '../app/panels.ts';
import type { PanelName } from '../app/state.ts';
import { Button } from '../kit/button.tsx';

interface PanelHeaderProps {
  readonly panel: PanelName;
  readonly title: string;
  readonly children: ReactNode;
}

export function PanelHeader({ panel, title, children }: PanelHeaderProps): ReactNode {
  const app = useApp();
  return (
    <div className="panel-header">
      <h2>{title}</h2>
      {children}
      <Button label="Close" icon={X} iconOnly keepsFocus onClick={() => showPanel(app, panel, false)} />
    </div>
  );
}

/** Whether a panel that has just loaded should take the focus: it was opened by keyboard, and the user has not moved on. */
export function claimPanelFocus(app: App, panel: PanelName): boolean {
  const isWanted = app.state.panelToFocus === panel;
  if (isWanted) app.store.setState({ panelToFocus: undefined });
  return isWanted && (document.activeElement === document.body || app.isMapFocused);
}

/** Focuses the map if the focus is in the panel around `element`. Call it as that panel closes. */
export function releasePanelFocus(app: App, element: Element): void {
  if (element.closest('.panel')?.contains(document.activeElement)) app.focusMap();
}
