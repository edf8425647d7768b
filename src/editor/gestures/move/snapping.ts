/** Snaps a dragged box to its neighbours in a diagram, and finds the guides that show why. All in screen space. */
import type { Point } from '../../../render/camera.ts';
import type { RoundedBox } from '../../../render/geometry.ts';
import type { Guide } from '../../view/viewport.ts';

type Axis = keyof Point;
type Box = Omit<RoundedBox, 'corner'>;

/** In screen pixels. */
const SNAP_DISTANCE = 6;
/** Closer than this, in screen pixels, counts as in line. */
const TOLERANCE = 0.5;
/** In screen pixels: how far a guide reaches past the boxes that it joins. */
const OVERSHOOT = 16;
const OTHER_AXIS = { x: 'y', y: 'x' } as const;

const halfOf = (box: Box, axis: Axis): number => (axis === 'x' ? box.halfWidth : box.halfHeight);
/** `edge` is -1 for the left or top edge, 0 for the centre and 1 for the other edge. */
const edgeOf = (box: Box, axis: Axis, edge: number): number => box[axis] + edge * halfOf(box, axis);

/** A coordinate for the dragged box's centre, and the guides to draw once the box has snapped on both axes. */
interface Offer {
  readonly at: number;
  /** Added to the distance, so that of two offers about as near, the more useful wins. */
  readonly handicap: number;
  guides(snapped: Box): Guide[];
}

export function snapBox(box: Box, others: readonly Box[]): { centre: Point; guides: Guide[] } {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const costOf = ({ at, handicap }: Offer): number => Math.abs(at - box[axis]) + handicap;
    const offers = [...findAlignments(box, others, axis), ...findEqualGaps(box, others, axis)]
      .filter(({ at }) => Math.abs(at - box[axis]) <= SNAP_DISTANCE)
      .sort((a, b) => costOf(a) - costOf(b));
    const [best] = offers;
    return offers.filter(
      ({ at, handicap }) => Math.abs(at - best.at) < TOLERANCE && handicap <= best.handicap + 1,
    );
  });
  const centre = { x: x.at(0)?.at ?? box.x, y: y.at(0)?.at ?? box.y };
  return { centre, guides: [...x, ...y].flatMap((offer) => offer.guides({ ...box, ...centre })) };
}

function lineAlong(axis: Axis, from: number, to: number, across: number): Guide['ends'] {
  const pointAt = (along: number): Point =>
    axis === 'x' ? { x: along, y: across } : { x: across, y: along };
  return [pointAt(from), pointAt(to)];
}

function findAlignments(box: Box, others: readonly Box[], axis: Axis): Offer[] {
  const along = OTHER_AXIS[axis];
  return others.flatMap((other) =>
    [0, -1, 1].map((edge): Offer => {
      const line = edgeOf(other, axis, edge);
      return {
        at: line - edge * halfOf(box, axis),
        // Links are straight only between centres that are in line.
        handicap: edge === 0 ? 0 : SNAP_DISTANCE,
        guides(snapped): Guide[] {
          const from = Math.min(edgeOf(other, along, -1), edgeOf(snapped, along, -1));
          const to = Math.max(edgeOf(other, along, 1), edgeOf(snapped, along, 1));
          return [{ kind: 'line', ends: lineAlong(along, from - OVERSHOOT, to + OVERSHOOT, line) }];
        },
      };
    }),
  );
}

/** Offers the middle between two neighbours in the box's row or column, and the repeat of the gap beyond either. */
function findEqualGaps(box: Box, others: readonly Box[], axis: Axis): Offer[] {
  const across = OTHER_AXIS[axis];
  const inLine = others
    .filter((other) => Math.abs(other[across] - box[across]) < halfOf(other, across) + halfOf(box, across))
    .sort((a, b) => a[axis] - b[axis]);
  const place = inLine.filter((other) => other[axis] < box[axis]).length;
  const [second, before, after, secondAfter] = [-2, -1, 0, 1].map(
    (step): Box | undefined => inLine[place + step],
  );
  const gapOf = (a: Box, b: Box): number => edgeOf(b, axis, -1) - edgeOf(a, axis, 1);
  const offer = (at: number, threeOf: (snapped: Box) => Box[]): Offer => ({
    at,
    handicap: 1,
    guides(snapped): Guide[] {
      const three = threeOf(snapped);
      return [0, 1].map((index) => ({
        kind: 'gap',
        ends: lineAlong(
          axis,
          edgeOf(three[index], axis, 1),
          edgeOf(three[index + 1], axis, -1),
          snapped[across],
        ),
      }));
    },
  });
  const half = halfOf(box, axis);
  const offers: Offer[] = [];
  if (before && after && gapOf(before, after) > 2 * half)
    offers.push(
      offer(edgeOf(before, axis, 1) + gapOf(before, after) / 2, (snapped) => [before, snapped, after]),
    );
  if (second && before && gapOf(second, before) > 0)
    offers.push(
      offer(edgeOf(before, axis, 1) + gapOf(second, before) + half, (snapped) => [second, before, snapped]),
    );
  if (after && secondAfter && gapOf(after, secondAfter) > 0)
    offers.push(
      offer(edgeOf(after, axis, -1) - gapOf(after, secondAfter) - half, (snapped) => [
        snapped,
        after,
        secondAfter,
      ]),
    );
  return offers;
}
