/** What the outline and the text pane have in common. */
import './panel-header.css';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { showPanel, useApp, type PanelName } from '../app/panels.ts';
import { Button } from '../kit/button.tsx';
import { focusMap, isMapFocused } from '../kit/map-focus.ts';

interface PaneHeadProps {
  readonly panel: PanelName;
  readonly title: string;
  readonly children: ReactNode;
}

export function PaneHead({ panel, title, children }: PaneHeadProps): ReactNode {
  return (
    <div className="pane-head">
      <h2>{title}</h2>
      {children}
      <Button label="Close" icon={X} iconOnly keepsFocus onClick={() => showPanel(panel, false)} />
    </div>
  );
}

/** True once, if the pane was opened by keyboard and the user has not gone elsewhere while it loaded. */
export function claimFocus(panel: PanelName): boolean {
  const isWanted = useApp.getState().panelToFocus === panel;
  if (isWanted) useApp.setState({ panelToFocus: undefined });
  return isWanted && (document.activeElement === document.body || isMapFocused());
}

/** For when a pane closes, which would else leave the focus nowhere. */
export function returnFocus(inPane: Element): void {
  if (inPane.closest('.panel')?.contains(document.activeElement)) focusMap();
}
