/**
 * The layouts whose children stand along a spine: in a column (column.ts), or above and below an axis (axis.ts).
 *
 * In 3D a family is laid out in the same way as the default camera sees it, and its children then move along the line of
 * sight, so that a timeline's events and a fishbone's ribs stand round the spine on four sides.
 */
import { rotateToWorld } from '../default-camera.ts';
import type { Arranger, LayoutDefinition, Spine } from '../definition.ts';
import {
  ALL_AROUND,
  diagonal,
  DOWN,
  LEFT,
  RIGHT,
  UP,
  xSignOf,
  ySignOf,
  type Direction,
} from '../direction.ts';
import type { Arrangement, Family } from '../family.ts';
import { placeCone } from '../tidy/cones.ts';
import { SIDES_LAYOUT } from '../tidy/tidy-layouts.ts';
import { laneOf, placeAlongAxis, type AxisStyle } from './axis.ts';
import { placeColumn, type ColumnStyle } from './column.ts';
import { DEPTH_SLOPE, RIB_SLANT } from './slant.ts';

/** How far inside its parent's edge a list's spine runs. */
const LIST_INSET = 16;

const LIST: ColumnStyle = {
  slant: 0,
  arm: 18,
  spine: {
    form: 'list',
    isForLeavesIn3D: true,
    junction: ({ y, z }, direction, halfWidth) => ({
      x: -xSignOf(direction) * Math.max(0, halfWidth - LIST_INSET),
      y,
      z,
    }),
    heading: () => ({ x: 0, y: -1 }),
    // Only the top of a list may grow upward.
    childDirection: (direction) => diagonal(xSignOf(direction), -1),
  },
};

const RIB: ColumnStyle = {
  slant: RIB_SLANT,
  arm: 16,
  spine: {
    form: 'rib',
    junction: ({ y, z }, direction) => ({
      x: -xSignOf(direction) * ySignOf(direction) * RIB_SLANT * y,
      y,
      z,
    }),
    heading(direction) {
      const length = Math.hypot(RIB_SLANT, 1);
      return { x: (xSignOf(direction) * ySignOf(direction) * RIB_SLANT) / length, y: -1 / length };
    },
    childDirection: horizontal,
  },
};

/** In 3D it is a cone tree, from which the families of leaves hang as lists. */
export const LIST_LAYOUT: LayoutDefinition = {
  label: 'List',
  arranger2D: createColumnArranger(LIST),
  arranger3D: {
    placeChildren(family, arrangement) {
      const side = ySignOf(family.direction) > 0 ? UP : DOWN;
      if (!family.hasOnlyLeaves) return placeCone(family, family.children, side, arrangement);
      placeColumn(family, LIST);
      family.children.forEach(rotateToWorld);
      arrangement.cylinder = cylinderOfLeaves(family, side);
    },
  },
  chooseDirection: (suggested) => diagonal(xSignOf(suggested), ySignOf(suggested)),
  linkAxis: 'horizontal',
  spine: LIST.spine,
};

/** For a main cause of a fishbone. It stands at the far end of its rib, and its children run back toward the spine. */
export const RIB_LAYOUT: LayoutDefinition = {
  label: 'Rib',
  arranger2D: createColumnArranger(RIB),
  arranger3D: {
    ...createColumnArranger(RIB),
    placeChildren(family) {
      placeColumn(family, RIB);
      for (const child of family.children) {
        child.z = -family.depthSign * DEPTH_SLOPE * Math.abs(child.y);
        rotateToWorld(child);
      }
    },
  },
  chooseDirection: (suggested) => diagonal(xSignOf(suggested), -ySignOf(suggested)),
  linkAxis: 'horizontal',
  spine: RIB.spine,
  childLayout: SIDES_LAYOUT,
  usesDepthSign: true,
};

export const TIMELINE_LAYOUT: LayoutDefinition = {
  ...createAxisLayout('timeline', { slant: 0, stem: 34, stagger: 0.5, gapPerHeight: 0.25 }),
  label: 'Timeline',
  chooseDirection: horizontal,
  childLayout: LIST_LAYOUT,
};

export const FISHBONE_LAYOUT: LayoutDefinition = {
  ...createAxisLayout('fishbone', { slant: RIB_SLANT, stem: 40, stagger: 0.2, gapPerHeight: 0 }),
  label: 'Fishbone',
  // On its own it has its head on the right, as Ishikawa drew it.
  chooseDirection: (suggested) => (suggested === ALL_AROUND ? LEFT : horizontal(suggested)),
  childLayout: RIB_LAYOUT,
};

function horizontal(direction: Direction): Direction {
  return xSignOf(direction) > 0 ? RIGHT : LEFT;
}

function createColumnArranger(style: ColumnStyle): Arranger {
  return {
    directChildren({ children, direction }) {
      const childDirection = style.spine.childDirection(direction, ySignOf(direction));
      for (const child of children) child.direction = childDirection;
    },
    placeChildren: (family) => placeColumn(family, style),
  };
}

function createAxisLayout(
  form: Spine['form'],
  style: AxisStyle,
): Omit<LayoutDefinition, 'label' | 'chooseDirection'> {
  const spine: Spine = {
    form,
    junction: ({ x, y }, direction) => ({
      x: x - xSignOf(direction) * style.slant * Math.abs(y),
      y: 0,
      z: 0,
    }),
    heading: (direction) => ({ x: xSignOf(direction), y: 0 }),
    childDirection: (direction, ySign) => diagonal(xSignOf(direction), ySign),
  };
  // Near above, far below, far above, near below.
  const depthSignOf = (index: number): number => ((index + 1) % 4 < 2 ? 1 : -1);
  const directChildren = ({ children, direction }: Family): void =>
    children.forEach((child, index) => (child.direction = spine.childDirection(direction, laneOf(index))));
  return {
    arranger2D: { directChildren, placeChildren: (family) => placeAlongAxis(family, style) },
    arranger3D: {
      directChildren(family) {
        directChildren(family);
        family.children.forEach((child, index) => (child.depthSign = depthSignOf(index)));
      },
      placeChildren(family) {
        placeAlongAxis(family, style);
        family.children.forEach((child, index) => {
          child.z = depthSignOf(index) * DEPTH_SLOPE * Math.abs(child.y);
          rotateToWorld(child);
        });
      },
    },
    linkAxis: 'vertical',
    spine,
  };
}

function cylinderOfLeaves(family: Family, side: Direction): Arrangement['cylinder'] {
  let [radius, length] = [Math.max(family.halfWidth, family.halfHeight), 0];
  for (const { x, y, z, halfWidth, halfHeight } of family.children) {
    radius = Math.max(radius, Math.hypot(x, z) + halfWidth);
    length = Math.max(length, Math.abs(y) + halfHeight);
  }
  return { side, radius, length };
}
