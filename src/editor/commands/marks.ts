/** The commands for icons and numbering that need no picker. */
import type { NumberingStyle } from '../../layout-model/text/ordinals.ts';
import type { Id } from '../../world/records.ts';
import { iconsOf, removeAllIcons } from '../actions/icons.ts';
import { setNumbering, styledSelection } from '../actions/node-settings.ts';
import type { Editor } from '../editor.ts';
import type { Command } from './command.ts';

/** Starts the label of each command that numbers. */
export const NUMBERING_LABEL = 'Number children';

export const NUMBERING_EXAMPLES: readonly (readonly [NumberingStyle, id: string, example: string])[] = [
  ['1', 'digits', '1, 2, 3'],
  ['1.1', 'outline', '1, 1.1, 1.1.1'],
  ['a', 'lower-letters', 'a, b, c'],
  ['A', 'upper-letters', 'A, B, C'],
  ['i', 'lower-roman', 'i, ii, iii'],
  ['I', 'upper-roman', 'I, II, III'],
];

export const NUMBERING_COMMANDS: readonly Command[] = [
  ...NUMBERING_EXAMPLES.map(([style, id, example]): Command => ({
    id: `numbering-${id}`,
    label: `${NUMBERING_LABEL}: as ${example}`,
    group: 'Arrange',
    applies: (editor) => styledSelection(editor).length > 0,
    run: (editor) => setNumbering(editor, styledSelection(editor), style),
  })),
  {
    id: 'numbering-none',
    label: 'Remove the numbering',
    group: 'Arrange',
    applies: (editor) => numberingNodes(editor).length > 0,
    run: (editor) => setNumbering(editor, numberingNodes(editor), undefined),
  },
];

/** Returns the selected nodes that number their children. */
function numberingNodes(editor: Editor): Id[] {
  const { appearance } = editor.layoutModel;
  return styledSelection(editor).filter(
    (node) => appearance.fittingProperty(node, 'numbering') !== undefined,
  );
}

export const REMOVE_ICONS_COMMAND: Command = {
  id: 'remove-icons',
  label: 'Remove the icons',
  group: 'Edit',
  applies: (editor) => styledSelection(editor).some((node) => iconsOf(editor, node).length > 0),
  run: (editor) =>
    removeAllIcons(
      editor,
      styledSelection(editor).filter((node) => iconsOf(editor, node).length > 0),
    ),
};
