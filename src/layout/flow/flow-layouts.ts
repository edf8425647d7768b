/** The layered layouts (solve.ts). A branch that has one looks like a tidy tree until it is solved. */
import type { LayoutDefinition } from '../definition.ts';
import { RIGHT_LAYOUT, TREE_LAYOUT } from '../tidy/tidy-layouts.ts';

export const FLOW_LAYOUT: LayoutDefinition = {
  ...RIGHT_LAYOUT,
  label: 'Flow',
  isLayered: true,
  enclosedLayout: RIGHT_LAYOUT,
};

export const FLOW_DOWN_LAYOUT: LayoutDefinition = {
  ...TREE_LAYOUT,
  label: 'Flow down',
  isLayered: true,
  enclosedLayout: TREE_LAYOUT,
};
