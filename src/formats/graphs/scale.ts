/** Other tools draw smaller nodes, or place them in other units, so their positions are scaled to make room. */
import type { GraphNode } from './graph.ts';

/** In world units: about what a free node takes, with a gap round it. */
const ROOM = { perCharacter: 8.5, perLine: 21, perBadge: 22, x: 50, y: 44, maxTextWidth: 260 };
/** The share of nodes that the scale is to part from their neighbours. A few close pairs must not blow up the rest. */
const PARTED_SHARE = 0.7;
/** How many of the following nodes each is compared with, in each order. */
const WINDOW = 8;

interface Place {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The scale that parts it from the neighbours found so far. */
  scale: number;
}

/** Returns the factor, at least 1, that parts most of the placed nodes. */
export function findScale(nodes: readonly GraphNode[]): number {
  const places = nodes.flatMap(({ position, children, text, note, url }): Place[] => {
    if (!position || children.length > 0) return [];
    const widths = text.split('\n').map((line) => line.length * ROOM.perCharacter);
    const lines = widths.reduce((sum, width) => sum + Math.max(1, Math.ceil(width / ROOM.maxTextWidth)), 0);
    const width = Math.min(
      ROOM.maxTextWidth,
      widths.reduce((most, each) => Math.max(most, each)),
    );
    return [
      {
        ...position,
        width: width + ROOM.x + ROOM.perBadge * (Number(!!note) + Number(!!url)),
        height: lines * ROOM.perLine + ROOM.y,
        scale: 1,
      },
    ];
  });
  // Neighbours are near each other in a strip of one direction or the other.
  const stripSize = Math.max(WINDOW * WINDOW, Math.ceil(Math.sqrt(places.length)));
  for (const [across, along] of [
    ['x', 'y'],
    ['y', 'x'],
  ] as const) {
    places.sort((a, b) => a[across] - b[across]);
    for (let start = 0; start < places.length; start += stripSize)
      compareNeighbours(places.slice(start, start + stripSize).sort((a, b) => a[along] - b[along]));
  }
  const scales = Float64Array.from(places, ({ scale }) => scale).sort();
  return scales[Math.floor(PARTED_SHARE * scales.length)] ?? 1;
}

function compareNeighbours(places: readonly Place[]): void {
  for (const [index, a] of places.entries()) {
    for (const b of places.slice(index + 1, index + 1 + WINDOW)) {
      const scale =
        Math.min((a.width + b.width) / Math.abs(a.x - b.x), (a.height + b.height) / Math.abs(a.y - b.y)) / 2;
      if (scale < Infinity) [a.scale, b.scale] = [Math.max(a.scale, scale), Math.max(b.scale, scale)];
    }
  }
}
