import { FileText, ListTree, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp, useAppState } from '../app/context.ts';
import { togglePanel } from '../app/panels.ts';
import { ExportMenu } from '../files/export-menu.tsx';
import { ImportButton } from '../files/import-button.tsx';
import { Button } from '../kit/button.tsx';
import { showKey } from '../kit/key-names.ts';

export function ToolBar(): ReactNode {
  const app = useApp();
  const isOpen = useAppState((state) => state.session?.mode === 'map');
  const panels = useAppState((state) => state.panels);
  return (
    <div className="card bar">
      {isOpen && (
        <>
          <Button
            label="Search or run a command"
            icon={Search}
            iconOnly="when narrow"
            className="palette-button"
            onClick={() => app.command('palette').run()}
          >
            Search<span className="when-wide"> or run a command</span> <kbd>{showKey('Mod+K')}</kbd>
          </Button>
          <Button
            label="Outline"
            icon={ListTree}
            iconOnly="when narrow"
            shortcut="Mod+B"
            keepsFocus
            aria-pressed={panels.outline}
            onClick={({ detail }) => togglePanel(app, 'outline', detail === 0)}
          />
          <Button
            label="Text"
            icon={FileText}
            iconOnly="when narrow"
            shortcut="Mod+E"
            keepsFocus
            aria-pressed={panels.text}
            onClick={({ detail }) => togglePanel(app, 'text', detail === 0)}
          />
        </>
      )}
      <ImportButton />
      <ExportMenu />
    </div>
  );
}
