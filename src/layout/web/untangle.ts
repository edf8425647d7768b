import type { Coroutine } from '../../scheduler/coroutine.ts';
import { adjacencyOf } from './adjacency.ts';
import type { Bodies } from './bodies.ts';

const HOP = 130;
const SWEEPS = 80;
/** Going further than each step asks for gets past the folds that would otherwise hold. */
const OVERSHOOT = 1.8;

/**
 * Opens loops, which forces alone leave twisted, by moving each body to where its distance from every other best
 * matches the number of links between them (stress majorisation). It is quadratic, so for small webs only.
 */
export function* untangling(bodies: Bodies): Coroutine<void> {
  const { size, positions } = bodies;
  const hops = hopsBetween(bodies);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let body = 0; body < size; body++) {
      let [x, y, z, total] = [0, 0, 0, 0];
      for (let other = 0; other < size; other++) {
        const apart = hops[body * size + other];
        if (apart <= 0) continue;
        const dx = positions[3 * body] - positions[3 * other];
        const dy = positions[3 * body + 1] - positions[3 * other + 1];
        const dz = positions[3 * body + 2] - positions[3 * other + 2];
        // Far pairs count for more at first, to settle the whole before its parts.
        const weight = sweep < SWEEPS / 2 ? 1 : 1 / (apart * apart);
        const push = weight * ((apart * HOP) / (Math.sqrt(dx * dx + dy * dy + dz * dz) || 1) - 1);
        x += dx * push;
        y += dy * push;
        z += dz * push;
        total += weight;
      }
      if (total === 0) continue;
      positions[3 * body] += (OVERSHOOT * x) / total;
      positions[3 * body + 1] += (OVERSHOOT * y) / total;
      positions[3 * body + 2] += (OVERSHOOT * z) / total;
    }
    yield sweep / SWEEPS;
  }
  bodies.applyPins();
}

/** A square table, with -1 where no path joins two bodies. */
function hopsBetween(bodies: Bodies): Int16Array {
  const { size, links } = bodies;
  const { firstEnd, nextEnd } = adjacencyOf(bodies);
  const hops = new Int16Array(size * size).fill(-1);
  for (let start = 0; start < size; start++) {
    const row = hops.subarray(start * size, (start + 1) * size);
    row[start] = 0;
    const reached = [start];
    for (const body of reached) {
      for (let end = firstEnd[body]; end >= 0; end = nextEnd[end]) {
        const other = links[end ^ 1];
        if (row[other] >= 0) continue;
        row[other] = row[body] + 1;
        reached.push(other);
      }
    }
  }
  return hops;
}
