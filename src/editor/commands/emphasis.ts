import type { Emphasis } from '../../markup/runs.ts';
import { canEmphasize, EMPHASIS_LABELS, toggleEmphasis } from '../actions/emphasis.ts';
import type { Command } from './command.ts';

const KEYS: readonly (readonly [Emphasis, string])[] = [
  ['bold', 'Mod+B'],
  ['italic', 'Mod+I'],
  ['strike', 'Mod+Shift+X'],
  ['highlight', 'Mod+Shift+H'],
];

/** Unlike other commands, these also run while a caption is typed. */
export const EMPHASIS_COMMANDS: readonly Command[] = KEYS.map(([emphasis, key]) => ({
  id: emphasis,
  label: EMPHASIS_LABELS[emphasis],
  group: 'Edit',
  keys: [key],
  applies: canEmphasize,
  run: (editor) => toggleEmphasis(editor, emphasis),
}));
