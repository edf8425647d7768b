import type { Command } from '../../editor/commands/command.ts';
import type { App } from '../app/app.ts';
import { openOverlay } from '../app/focus.ts';
import { togglePanel } from '../app/panels.ts';
import { showContextMenu } from '../commands/context-menu.tsx';
import { isMinimapShown } from '../minimap/minimap.tsx';

export const PANEL_KEYS = {
  text: 'Mod+E',
  outline: 'Mod+Alt+O',
  table: 'Mod+Alt+A',
  inspector: 'Mod+Alt+P',
} as const;

/** The commands that open menus, help and panels. */
export function shellCommands(app: App): Command[] {
  return [
    {
      id: 'palette',
      label: 'Search or run a command',
      group: 'Find',
      keys: ['Mod+K'],
      isGlobal: true,
      isKeyOnly: true,
      run: () => openOverlay(app, { paletteQuery: '' }),
    },
    {
      id: 'menu',
      label: 'Context menu',
      group: 'Find',
      keys: ['Shift+F10', 'ContextMenu'],
      isKeyOnly: true,
      run: (editor) => showContextMenu(app, editor, true),
    },
    {
      id: 'keys',
      label: 'Keys and gestures',
      group: 'Find',
      keys: ['?'],
      run: () => openOverlay(app, { isKeySheetOpen: true }),
    },
    {
      id: 'minimap',
      label: 'Show or hide the minimap',
      group: 'View',
      run: () => app.store.setState({ wantsMinimap: !isMinimapShown(app.state) }),
    },
    ...(['text', 'outline', 'table', 'inspector'] as const).map((panel): Command => ({
      id: `${panel}-panel`,
      label: `Show or hide the ${panel}`,
      group: 'View',
      keys: [PANEL_KEYS[panel]],
      isGlobal: true,
      run: () => togglePanel(app, panel, panel !== 'inspector'),
    })),
  ];
}
