import { FileText, ListTree, Search, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp, useAppState } from '../app/context.ts';
import { togglePanel } from '../app/panels.ts';
import { ExportMenu } from '../files/export-menu.tsx';
import { ImportButton } from '../files/import-button.tsx';
import { Button } from '../kit/button.tsx';
import { formatKey } from '../kit/key-names.ts';
import { PANEL_KEYS } from './commands.ts';

const PANEL_BUTTONS = [
  { panel: 'outline', label: 'Outline', icon: ListTree },
  { panel: 'table', label: 'Table', icon: Table2 },
  { panel: 'text', label: 'Text', icon: FileText },
] as const;

/** The bar at the top right. */
export function ToolBar(): ReactNode {
  const app = useApp();
  const hasMap = useAppState((state) => state.session?.mode === 'map');
  const panels = useAppState((state) => state.panels);
  return (
    <div className="card bar">
      {hasMap && (
        <>
          <Button
            label="Search or run a command"
            icon={Search}
            iconOnly="when narrow"
            className="palette-button"
            onClick={() => app.command('palette').run()}
          >
            Search<span className="only-when-wide"> or run a command</span> <kbd>{formatKey('Mod+K')}</kbd>
          </Button>
          {PANEL_BUTTONS.map(({ panel, ...props }) => (
            <Button
              key={panel}
              {...props}
              iconOnly="when narrow"
              shortcut={PANEL_KEYS[panel]}
              keepsFocus
              aria-pressed={panels[panel]}
              onClick={({ detail }) => togglePanel(app, panel, detail === 0)}
            />
          ))}
        </>
      )}
      <ImportButton />
      <ExportMenu />
    </div>
  );
}
