/** The layouts that grow along an axis: tidy trees in 2D (rows.ts) and cone trees in 3D (cones.ts). */
import type { Arranger, LayoutDefinition } from '../definition.ts';
import { ALL_AROUND, angleOf, DOWN, LEFT, RIGHT, UP } from '../direction.ts';
import { placeCone } from './cones.ts';
import { placeRow, type PlaceSide } from './rows.ts';

export const TREE_LAYOUT: LayoutDefinition = {
  label: 'Tree',
  arranger2D: createArranger(placeRow),
  arranger3D: createArranger(placeCone),
  chooseDirection: () => DOWN,
  linkAxis: 'vertical',
};

export const UP_LAYOUT: LayoutDefinition = { ...TREE_LAYOUT, label: 'Up', chooseDirection: () => UP };

export const RIGHT_LAYOUT: LayoutDefinition = {
  ...TREE_LAYOUT,
  label: 'Right',
  chooseDirection: () => RIGHT,
  linkAxis: 'horizontal',
  measuresDirectionInXyPlane: true,
};

export const LEFT_LAYOUT: LayoutDefinition = { ...RIGHT_LAYOUT, label: 'Left', chooseDirection: () => LEFT };

export const SIDES_LAYOUT: LayoutDefinition = {
  ...RIGHT_LAYOUT,
  label: 'Sides',
  // Inside another layout, a branch that is nearly above or below its parent grows to both sides.
  chooseDirection(suggested, parentHasSameLayout) {
    const x = Math.cos(angleOf(suggested));
    if (suggested === ALL_AROUND || (!parentHasSameLayout && Math.abs(x) < 0.3)) return ALL_AROUND;
    return x >= 0 ? RIGHT : LEFT;
  },
  hasTwoSides: true,
};

/** A family whose direction is ALL_AROUND is split between right and left. Any other keeps to its one side. */
function createArranger(placeSide: PlaceSide): Arranger {
  return {
    placeChildren(family, arrangement) {
      const { children, direction } = family;
      if (direction !== ALL_AROUND) return placeSide(family, children, direction, arrangement);
      for (const side of [RIGHT, LEFT]) {
        const onSide = children.filter((child) => child.direction === side);
        if (onSide.length > 0) placeSide(family, onSide, side, arrangement);
      }
    },
  };
}
