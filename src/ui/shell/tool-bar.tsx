import { FileText, ListTree, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { togglePanel, useApp } from '../app/panels.ts';
import { ExportMenu } from '../files/export-menu.tsx';
import { ImportButton } from '../files/import-button.tsx';
import { Button } from '../kit/button.tsx';
import { showKey } from '../kit/key-names.ts';
import { openPalette } from '../search/commands.ts';

export function ToolBar(): ReactNode {
  const isOpen = useApp((state) => state.editor !== undefined);
  const panels = useApp((state) => state.panels);
  return (
    <div className="card bar">
      {isOpen && (
        <>
          <Button
            label="Search or run a command"
            icon={Search}
            iconOnly="when narrow"
            className="palette-button"
            onClick={openPalette}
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
            onClick={({ detail }) => togglePanel('outline', detail === 0)}
          />
          <Button
            label="Text"
            icon={FileText}
            iconOnly="when narrow"
            shortcut="Mod+E"
            keepsFocus
            aria-pressed={panels.text}
            onClick={({ detail }) => togglePanel('text', detail === 0)}
          />
        </>
      )}
      <ImportButton />
      <ExportMenu />
    </div>
  );
}
