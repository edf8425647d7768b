import { sortableNodes, sortableProperties, sortChildren } from '../actions/sorting.ts';
import type { Editor } from '../editor.ts';
import type { Command } from './command.ts';

/** Starts the label of each command that sorts. */
export const SORT_LABEL = 'Sort children';

/** Returns the ascending and the descending command for a property, or without one for the text. */
function commandsFor(property?: string): Command[] {
  const orders = property === undefined ? ['A to Z', 'Z to A'] : ['ascending', 'descending'];
  return ([1, -1] as const).map((direction, index) => ({
    id: `sort-${direction === 1 ? 'ascending' : 'descending'}${property === undefined ? '' : `-by-${property}`}`,
    label: `${SORT_LABEL} by ${property ?? 'text'}, ${orders[index]}`,
    group: 'Arrange',
    applies: (editor) => sortableNodes(editor).length > 0,
    run: (editor) => sortChildren(editor, direction, property),
  }));
}

export const SORT_BY_TEXT_COMMANDS: readonly Command[] = commandsFor();

/** These depend on the selection, so the menu and the palette ask for them as they open. */
export function sortByPropertyCommands(editor: Editor): Command<void>[] {
  return sortableProperties(editor)
    .flatMap((property) => commandsFor(property))
    .map((command) => ({ ...command, applies: undefined, run: () => command.run(editor) }));
}
