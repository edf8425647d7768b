import type { LayoutDefinition } from '../definition.ts';
import { RADIAL_LAYOUT } from '../radial/radial-layout.ts';

/** The force-directed layout (solve.ts). A branch that has it is called a web, and looks radial until it is solved. */
export const WEB_LAYOUT: LayoutDefinition = {
  ...RADIAL_LAYOUT,
  label: 'Web',
  isForceDirected: true,
  enclosedLayout: RADIAL_LAYOUT,
};
