import { ADD_COMMANDS } from './adding.ts';
import { applies, type Command } from './command.ts';
import { DIAGRAM_COMMANDS } from './diagrams.ts';
import { ARRANGE_COMMANDS, EDIT_COMMANDS, TICK_COMMANDS } from './editing.ts';
import { EMPHASIS_COMMANDS } from './emphasis.ts';
import { GROUPING_COMMANDS, SELECTED_BOUNDARY_COMMANDS } from './grouping.ts';
import { CHOOSE_COMMAND, LINK_COMMANDS } from './links.ts';
import { NUMBERING_COMMANDS, REMOVE_ICONS_COMMAND } from './marks.ts';
import { NUDGE_COMMANDS } from './nudging.ts';
import { SELECT_COMMANDS, VIEW_COMMANDS } from './select-and-view.ts';
import { SORT_BY_TEXT_COMMANDS } from './sorting.ts';
import { STYLING_COMMANDS } from './styling.ts';

/** Every command that needs only an editor. Where two share a key, the first that applies wins. */
export const COMMANDS: readonly Command[] = [
  CHOOSE_COMMAND,
  ...SELECTED_BOUNDARY_COMMANDS,
  ...ADD_COMMANDS,
  ...GROUPING_COMMANDS,
  ...EDIT_COMMANDS,
  ...EMPHASIS_COMMANDS,
  ...ARRANGE_COMMANDS,
  ...SORT_BY_TEXT_COMMANDS,
  ...NUMBERING_COMMANDS,
  ...NUDGE_COMMANDS,
  ...TICK_COMMANDS,
  ...STYLING_COMMANDS,
  REMOVE_ICONS_COMMAND,
  ...LINK_COMMANDS,
  ...DIAGRAM_COMMANDS,
  ...SELECT_COMMANDS,
  ...VIEW_COMMANDS,
];

/** `shortcuts` comes from `shortcutsForKeyPress`. */
export function commandForKey<Target>(
  commands: readonly Command<Target>[],
  target: Target,
  shortcuts: readonly string[],
): Command<Target> | undefined {
  for (const shortcut of shortcuts) {
    const bound = commands.filter(({ keys, isKeyNative }) => keys?.includes(shortcut) && !isKeyNative);
    const command = bound.find((candidate) => applies(candidate, target));
    if (command) return command;
  }
  return undefined;
}
