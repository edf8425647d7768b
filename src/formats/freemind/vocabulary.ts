/** Freeplane's names for shapes, edges, fonts and layouts, in both directions. */
import type { Topic, TopicLinkFields } from '../topics/topic.ts';

/** Where a value has several names, the first is written. Where a name has several values, the first is read. */
class Names<Value extends string> {
  readonly #rows: readonly (readonly [name: string, value: Value])[];

  constructor(...rows: (readonly [name: string, value: Value])[]) {
    this.#rows = rows;
  }

  read(name: string | undefined): Value | undefined {
    return this.#rows.find((row) => row[0] === name)?.[1];
  }

  write(value: string | undefined): string | undefined {
    return this.#rows.find((row) => row[1] === value)?.[0];
  }
}

export const SHAPES = new Names(
  ['fork', 'line'],
  ['bubble', 'bubble'],
  ['rectangle', 'box'],
  ['oval', 'circle'],
  ['wide_hexagon', 'hexagon'],
  ['narrow_hexagon', 'hexagon'],
  ['combined', 'line'],
  ['fork', 'text'],
  ['narrow_hexagon', 'diamond'],
  ['rectangle', 'group'],
);

export const ROUTES = new Names<NonNullable<TopicLinkFields['route']>>(
  ['bezier', 'curve'],
  ['linear', 'straight'],
  ['horizontal', 'elbow'],
  ['sharp_bezier', 'curve'],
  ['sharp_linear', 'straight'],
);

export const ARROW_ROUTES = new Names<NonNullable<TopicLinkFields['route']>>(
  ['CUBIC_CURVE', 'curve'],
  ['LINE', 'straight'],
  ['LINEAR_PATH', 'elbow'],
);

export const DASHES = new Names<NonNullable<TopicLinkFields['line']>>(
  ['SOLID', 'solid'],
  ['DASHES', 'dashed'],
  ['CLOSE_DOTS', 'dotted'],
  ['DISTANT_DOTS', 'dotted'],
  ['DOTS_AND_DASHES', 'dashed'],
);

export const ALIGNMENTS = new Names<NonNullable<Topic['textAlign']>>(
  ['LEFT', 'left'],
  ['CENTER', 'center'],
  ['RIGHT', 'right'],
);

export const DIRECTIONS = new Names<NonNullable<Topic['textDirection']>>(
  ['LEFT_TO_RIGHT', 'ltr'],
  ['RIGHT_TO_LEFT', 'rtl'],
);

export const SIDES = new Names<NonNullable<Topic['side']>>(
  ['left', 'left'],
  ['right', 'right'],
  ['top_or_left', 'left'],
  ['bottom_or_right', 'right'],
);

export const TYPEFACES = new Names<NonNullable<Topic['font']>>(
  ['SansSerif', 'sans'],
  ['Serif', 'serif'],
  ['Monospaced', 'mono'],
  ['Comic Sans MS', 'hand'],
);

/** A name gives the way that siblings follow each other, their side of the parent, and their alignment with it. */
export const LAYOUTS = new Names(
  ['TOPTOBOTTOM_BOTHSIDES_CENTERED', 'sides'],
  ['TOPTOBOTTOM_RIGHT_CENTERED', 'right'],
  ['TOPTOBOTTOM_LEFT_CENTERED', 'left'],
  ['LEFTTORIGHT_BOTTOM_CENTERED', 'tree'],
  ['LEFTTORIGHT_TOP_CENTERED', 'up'],
  ['TOPTOBOTTOM_RIGHT_BOTTOM', 'list'],
  ['AUTO_AFTERPARENT', 'list'],
  ['LEFTTORIGHT_BOTHSIDES_RIGHT', 'timeline'],
  ['LEFTTORIGHT_BOTHSIDES_CENTERED', 'tree'],
);

/** Returns the layout that is nearest to a `CHILD_NODES_LAYOUT`, or undefined if that leaves the choice to the parent. */
export function layoutOf(name = ''): string | undefined {
  return LAYOUTS.read(name) ?? LAYOUTS.read(name.replace(/_[A-Z]+$/, '_CENTERED'));
}

/** Attributes of Thinker's own, which other programs do not show. */
export const OWN = {
  colorSlot: 'THINKER_COLOR_SLOT',
  markup: 'THINKER_MARKUP',
  /** A shape that `STYLE` only stands in for. */
  shape: 'THINKER_SHAPE',
  /** The `COLOR` that was written only to make a text readable on its fill. */
  automaticColor: 'THINKER_AUTOMATIC_COLOR',
  /** A boundary's colour, of which its cloud has only a tint. */
  boundaryColor: 'THINKER_BOUNDARY_COLOR',
  /** The `VSHIFT_QUANTITY` that was written only because a free node needs a place. */
  automaticPlace: 'THINKER_AUTOMATIC_PLACE',
} as const;
