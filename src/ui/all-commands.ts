import { applies, type Command } from '../editor/commands/command.ts';
import { COMMANDS } from '../editor/commands/commands.ts';
import type { App, AppCommand } from './app/app.ts';
import { clipboardCommands } from './clipboard/clipboard.ts';
import { diagramCommands } from './commands/diagram-commands.ts';
import { linkCommands } from './commands/link-commands.ts';
import { fileCommands } from './files/commands.ts';
import { chooseIconCommand } from './icons/commands.ts';
import { inspectorCommands } from './inspector/commands.ts';
import { presentCommand } from './presenting/presentation-mode.tsx';
import { closeFindCommand, searchCommands } from './search/commands.ts';
import { COPY_LINK_COMMAND } from './sharing/commands.ts';
import { shellCommands } from './shell/commands.ts';
import { worldCommands } from './worlds/commands.ts';

/** Makes a command act on whichever editor the app has open. */
function bindToEditor(app: App, command: Command): AppCommand {
  return {
    ...command,
    applies: () => app.editor !== undefined && applies(command, app.editor),
    run: () => app.editor && command.run(app.editor),
  };
}

/** Lists every command of an app. The order decides between commands that share a key, and is the order in the palette. */
export function createCommands(app: App): AppCommand[] {
  const bind = (...commands: Command[]): AppCommand[] =>
    commands.map((command) => bindToEditor(app, command));
  return [
    ...bind(
      // Esc closes the find bar before it clears the selection.
      closeFindCommand(app),
      ...COMMANDS,
      ...diagramCommands(app),
      ...inspectorCommands(app),
      chooseIconCommand(app),
      ...clipboardCommands(app),
      ...linkCommands(app),
      ...searchCommands(app),
      ...shellCommands(app),
      presentCommand(app),
    ),
    ...worldCommands(app),
    ...bind(COPY_LINK_COMMAND, ...fileCommands(app)),
  ];
}
