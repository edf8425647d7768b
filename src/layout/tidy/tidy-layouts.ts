/** The layouts that grow along an axis: tidy trees in 2D (rows.ts) and cone trees in 3D (cones.ts). */
import type { Arranger, LayoutDefinition } from '../definition.ts';
import { ALL_AROUND, angleOf, DOWN, LEFT, RIGHT } from '../direction.ts';
import type { Family } from '../family.ts';
import { placeCone } from './cones.ts';
import { placeRow, type PlaceSide } from './rows.ts';

export const TREE_LAYOUT: LayoutDefinition = {
  label: 'Tree',
  arranger2D: createArranger(placeRow),
  arranger3D: createArranger(placeCone),
  chooseDirection: () => DOWN,
  linkAxis: 'vertical',
};

export const SIDES_LAYOUT: LayoutDefinition = {
  ...TREE_LAYOUT,
  label: 'Sides',
  // Inside another layout, a branch that is nearly above or below its parent grows to both sides.
  chooseDirection(suggested, parentHasSameLayout) {
    const x = Math.cos(angleOf(suggested));
    if (suggested === ALL_AROUND || (!parentHasSameLayout && Math.abs(x) < 0.3)) return ALL_AROUND;
    return x >= 0 ? RIGHT : LEFT;
  },
  linkAxis: 'horizontal',
  measuresDirectionInXyPlane: true,
};

/** A family whose direction is ALL_AROUND is split between right and left. Any other keeps to its one side. */
function createArranger(placeSide: PlaceSide): Arranger {
  return {
    directChildren(family) {
      if (family.direction !== ALL_AROUND) return;
      const onRight = countOnRight(family);
      family.children.forEach((child, index) => (child.direction = index < onRight ? RIGHT : LEFT));
    },
    placeChildren(family, arrangement) {
      const { children, direction } = family;
      if (direction !== ALL_AROUND) return placeSide(family, children, direction, arrangement);
      const onRight = countOnRight(family);
      placeSide(family, children.slice(0, onRight), RIGHT, arrangement);
      if (onRight < children.length) placeSide(family, children.slice(onRight), LEFT, arrangement);
    },
  };
}

/** Returns how many of the first children go right, so that both sides have about as many nodes. */
function countOnRight({ children, branchSize }: Family): number {
  let onRight = 0;
  for (let nodes = 0; onRight < children.length && 2 * nodes + children[onRight].branchSize < branchSize;)
    nodes += children[onRight++].branchSize;
  return onRight;
}
