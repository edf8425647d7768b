/** What the outline panel and the text panel have in common. */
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
    <div className="pane-head">
      <h2>{title}</h2>
      {children}
      <Button label="Close" icon={X} iconOnly keepsFocus onClick={() => showPanel(app, panel, false)} />
    </div>
  );
}

/** True once, if the pane was opened by keyboard and the user has not gone elsewhere while it loaded. */
export function claimFocus(app: App, panel: PanelName): boolean {
  const isWanted = app.state.panelToFocus === panel;
  if (isWanted) app.store.setState({ panelToFocus: undefined });
  return isWanted && (document.activeElement === document.body || app.isMapFocused);
}

/** For when a pane closes, which would else leave the focus nowhere. */
export function returnFocus(app: App, inPane: Element): void {
  if (inPane.closest('.panel')?.contains(document.activeElement)) app.focusMap();
}
