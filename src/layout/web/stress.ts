import type { Coroutine } from '../../scheduler/coroutine.ts';
import type { Bodies } from './bodies.ts';

const DISTANCE_PER_HOP = 130;
const SWEEPS = 80;
/** Going further than each step asks for gets past folds that would otherwise stay. */
const OVERSHOOT = 1.8;

/**
 * Stress majorisation: moves each body to where its distance from every other best matches the number of links between
 * them. This opens loops, which forces alone leave twisted. It takes quadratic time.
 */
export function* reduceStress(bodies: Bodies): Coroutine<void> {
  const { count, positions } = bodies;
  const neighbours = bodies.listNeighbours();
  const hopsBetween = neighbours.map((_, body) => countHops(neighbours, body));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let body = 0; body < count; body++) {
      let [x, y, z, totalWeight] = [0, 0, 0, 0];
      for (let other = 0; other < count; other++) {
        const hops = hopsBetween[body][other];
        if (hops <= 0) continue;
        const dx = positions[3 * body] - positions[3 * other];
        const dy = positions[3 * body + 1] - positions[3 * other + 1];
        const dz = positions[3 * body + 2] - positions[3 * other + 2];
        // Far pairs count for more at first, to settle the whole before its parts.
        const weight = sweep < SWEEPS / 2 ? 1 : 1 / (hops * hops);
        const push = weight * ((hops * DISTANCE_PER_HOP) / (Math.sqrt(dx * dx + dy * dy + dz * dz) || 1) - 1);
        x += dx * push;
        y += dy * push;
        z += dz * push;
        totalWeight += weight;
      }
      if (totalWeight === 0) continue;
      positions[3 * body] += (OVERSHOOT * x) / totalWeight;
      positions[3 * body + 1] += (OVERSHOOT * y) / totalWeight;
      positions[3 * body + 2] += (OVERSHOOT * z) / totalWeight;
    }
    yield sweep / SWEEPS;
  }
  bodies.applyPins();
}

/** Returns, by body, the number of links on the shortest path from `start`; -1 if there is none. */
function countHops(neighbours: readonly number[][], start: number): Int16Array {
  const hops = new Int16Array(neighbours.length).fill(-1);
  hops[start] = 0;
  const queue = [start];
  for (const body of queue) {
    for (const other of neighbours[body]) {
      if (hops[other] >= 0) continue;
      hops[other] = hops[body] + 1;
      queue.push(other);
    }
  }
  return hops;
}
