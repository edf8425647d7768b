import type { Bodies } from './bodies.ts';

/** In world units, and as a share of the web's height, since the title is magnified when a large web is seen whole. */
const GAP = { min: 30, share: 0.05 };
/** With a larger share of its bodies pinned, a web is a diagram whose title stays where its author sees it. */
const MAX_PINNED_SHARE = 0.25;

/**
 * Forces would push a title that has no links out to one side of its web. Returns a function that puts it above the
 * middle instead, as a heading, or that does nothing if the title is part of the web.
 */
export function createHeadingPlacer(bodies: Bodies): () => void {
  const { count, links, anchors, positions, halfSizes } = bodies;
  const free = [...Array(count).keys()].filter((body) => anchors[3 * body + 1] !== 0);
  const isHeading =
    links.length > 0 && !links.includes(0) && count - 1 - free.length <= count * MAX_PINNED_SHARE;
  if (!isHeading) return () => undefined;
  const extentAlong = (axis: number): [low: number, high: number] => {
    let [low, high] = [Infinity, -Infinity];
    for (const body of free) {
      low = Math.min(low, positions[3 * body + axis] - halfSizes[3 * body + axis]);
      high = Math.max(high, positions[3 * body + axis] + halfSizes[3 * body + axis]);
    }
    return [low, high];
  };
  return () => {
    const [[left, right], [bottom, top], [back, front]] = [0, 1, 2].map(extentAlong);
    const gap = Math.max(GAP.min, (top - bottom) * GAP.share);
    positions.set([(left + right) / 2, top + halfSizes[1] + gap, (back + front) / 2]);
    bodies.applyPins();
  };
}
