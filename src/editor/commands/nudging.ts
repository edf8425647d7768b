import { nudge } from '../actions/nudging.ts';
import { isNode, onActive } from './active-entity.ts';
import { inGroup } from './command.ts';
import { DIRECTIONS } from './select-and-view.ts';

const STEPS = [
  { id: 'nudge', label: 'Nudge', modifiers: 'Alt+Shift', pixels: 10 },
  { id: 'nudge-finely', label: 'Nudge finely', modifiers: 'Mod+Shift', pixels: 1 },
];

export const NUDGE_COMMANDS = inGroup(
  'Arrange',
  STEPS.flatMap(({ id, label, modifiers, pixels }) =>
    Object.entries(DIRECTIONS).map(([key, { x, y }]) => ({
      id: `${id}-${key.toLowerCase()}`,
      label: `${label} ${key.toLowerCase()}`,
      keys: [`${modifiers}+${key}`],
      isKeyOnly: true,
      inKeySheet: { label, keys: [`${modifiers}+Arrows`] },
      ...onActive(isNode, (editor) => nudge(editor, { x: x * pixels, y: y * pixels })),
    })),
  ),
);
