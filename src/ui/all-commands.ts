import type { Command } from '../editor/commands/command.ts';
import { COMMANDS } from '../editor/commands/commands.ts';
import { togglePanel } from './app/panels.ts';
import { FILE_COMMANDS } from './files/commands.ts';
import { INSPECTOR_COMMANDS } from './inspector/commands.ts';
import { CLOSE_FIND, FINDING_COMMANDS } from './search/commands.ts';
import { PRESENTING_COMMANDS } from './presenting/commands.ts';
import { SHARING_COMMANDS } from './sharing/commands.ts';
import { WORLD_COMMANDS } from './worlds/commands.ts';

const PANEL_COMMANDS: readonly Command[] = [
  {
    id: 'text-panel',
    label: 'Show or hide the text',
    group: 'View',
    keys: ['Mod+E'],
    isGlobal: true,
    run: () => togglePanel('text', true),
  },
  {
    id: 'outline-panel',
    label: 'Show or hide the outline',
    group: 'View',
    keys: ['Mod+B'],
    isGlobal: true,
    run: () => togglePanel('outline', true),
  },
  {
    id: 'inspector-panel',
    label: 'Show or hide the inspector',
    group: 'View',
    keys: ['Mod+I'],
    isGlobal: true,
    run: () => togglePanel('inspector'),
  },
];

/** The one list behind keys, menus, the palette and the sheet of keys. A function, since some of them show it. */
export function allCommands(): readonly Command[] {
  return [
    CLOSE_FIND,
    ...COMMANDS,
    ...INSPECTOR_COMMANDS,
    ...FINDING_COMMANDS,
    ...PANEL_COMMANDS,
    ...PRESENTING_COMMANDS,
    ...WORLD_COMMANDS,
    ...SHARING_COMMANDS,
    ...FILE_COMMANDS,
  ];
}

export function commandById(id: string): Command {
  const command = allCommands().find((one) => one.id === id);
  if (!command) throw new Error(`There is no command “${id}”`);
  return command;
}
