/** Ranges group the values of a long list or record in the view, so that no node has thousands of children. */
import { isRange, type Range, type PropertyNode, type Member } from './members.ts';

/** The most values that are shown side by side. Longer ranges span this times a power of ten. */
export const SHORTEST_SPAN = 100;
const MAX_RANGES_SIDE_BY_SIDE = 25;

/** Returns the ranges among these members and under them, each before those under it. */
export function rangesAmong(members: readonly Member[] = []): Range[] {
  const ranges = members.filter(isRange);
  for (const range of ranges) if (range.span > SHORTEST_SPAN) ranges.push(...range.members.filter(isRange));
  return ranges;
}

/** Gives a new range its ids and its place in the data. */
export type RangeFactory = (range: Omit<Range, 'id' | 'link' | 'owner' | 'parent'>) => Range;

interface Grouping {
  /** Undefined if the values are few enough to need no ranges. */
  readonly outermost: readonly Member[] | undefined;
  /** The ranges that are new or hold other values now, and the old ones that are no longer needed. */
  readonly changed: readonly Range[];
  readonly unused: Iterable<Range>;
}

/** Puts sibling values in ranges, keeping the `old` ones that still apply, and sets the `range` of each member. */
export function regroup(
  values: readonly PropertyNode[],
  old: readonly Member[] | undefined,
  create: RangeFactory,
  isNew: (value: Member) => boolean,
): Grouping {
  const unused = new Map(rangesAmong(old).map((range) => [`${range.start}+${range.span}`, range]));
  const changed: Range[] = [];
  const rangeFor = (start: number, span: number, inside: readonly PropertyNode[]): Range => {
    // A new range round values that may be in sight must not hide them.
    const startsFolded =
      inside.every(
        (value) => isNew(value) || (span === SHORTEST_SPAN && value.range?.startsFolded === true),
      ) &&
      (inside.length > 1 || isNew(values[0]));
    const range =
      unused.get(`${start}+${span}`) ??
      create({ start, span, startsFolded, values: [], members: [], range: undefined });
    unused.delete(`${start}+${span}`);
    const before = range.values;
    if (before.length !== inside.length || before.some((value, index) => value !== inside[index]))
      changed.push(range);
    return Object.assign(range, { values: inside });
  };
  const split = (part: readonly PropertyNode[], start: number, span: number, above?: Range): Member[] => {
    if (span < SHORTEST_SPAN) return part.map((value) => Object.assign(value, { range: above }));
    // One range alone would group nothing.
    if (part.length <= span) return split(part, start, span / 10, above);
    return Array.from({ length: Math.ceil(part.length / span) }, (_, index) => {
      const inside = part.slice(index * span, (index + 1) * span);
      const range = rangeFor(start + index * span, span, inside);
      range.range = above;
      range.members = split(inside, range.start, span / 10, range);
      return range;
    });
  };
  let span = SHORTEST_SPAN;
  while (values.length > span * MAX_RANGES_SIDE_BY_SIDE) span *= 10;
  const members = split(values, 0, span);
  return { outermost: values.length > SHORTEST_SPAN ? members : undefined, changed, unused: unused.values() };
}
