import { applies, type Command } from './command.ts';
import { ADD_COMMANDS, ARRANGE_COMMANDS, EDIT_COMMANDS, TICK_COMMANDS } from './editing.ts';
import { CHOOSE_COMMAND, LINK_COMMANDS } from './links.ts';
import { SELECT_COMMANDS, VIEW_COMMANDS } from './navigation.ts';

/** Every command that needs no page. */
export const COMMANDS: readonly Command[] = [
  CHOOSE_COMMAND,
  ...ADD_COMMANDS,
  ...EDIT_COMMANDS,
  ...ARRANGE_COMMANDS,
  ...TICK_COMMANDS,
  ...LINK_COMMANDS,
  ...SELECT_COMMANDS,
  ...VIEW_COMMANDS,
];

/** `names` are those of one key press. */
export function commandForKey<Target>(
  commands: readonly Command<Target>[],
  target: Target,
  names: readonly string[],
): Command<Target> | undefined {
  for (const name of names) {
    const command = commands.find(
      (one) => one.keys?.includes(name) && !one.isKeyNative && applies(one, target),
    );
    if (command) return command;
  }
  return undefined;
}
