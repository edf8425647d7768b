import { applies, type Command } from './command.ts';
import { EDITING_COMMANDS } from './editing.ts';
import { CHOOSE_COMMAND, LINK_COMMANDS } from './links.ts';
import { NAVIGATION_COMMANDS } from './navigation.ts';

/** Every command that needs no page. */
export const COMMANDS: readonly Command[] = [
  CHOOSE_COMMAND,
  ...EDITING_COMMANDS,
  ...LINK_COMMANDS,
  ...NAVIGATION_COMMANDS,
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
