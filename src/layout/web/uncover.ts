import { STRETCH } from '../outline.ts';
import { ACROSS, NEARER, seenX, seenY, UP, type Point } from '../view.ts';
import type { Bodies } from './bodies.ts';

const FLATTENING = 0.03;
/** Perspective makes near boxes larger. */
const ROOM = 1.15;

/**
 * Makes a small 3D web readable from the default camera: a gentle squeeze along the line of sight turns its flat parts
 * to face that way, and boxes that hide each other are pushed apart.
 */
export function uncover({ size, positions, halves, forces }: Bodies, heat: number, firmness: number): void {
  const apart = { x: 0, y: 0, z: 0 };
  for (let at = 0; at < 3 * size; at += 3) {
    const depth =
      positions[at] * STRETCH * NEARER.x + positions[at + 1] * NEARER.y + positions[at + 2] * NEARER.z;
    nudge(forces, at, NEARER, -FLATTENING * heat * depth);
    for (let other = 0; other < 3 * size; other += 3) {
      apart.x = (positions[at] - positions[other]) * STRETCH;
      apart.y = positions[at + 1] - positions[other + 1];
      apart.z = positions[at + 2] - positions[other + 2];
      const x = seenX(apart);
      const y = seenY(apart);
      const intoX = (halves[at] + halves[other]) * STRETCH * ROOM - Math.abs(x);
      const intoY = halves[at + 1] + halves[other + 1] - Math.abs(y);
      if (intoX <= 0 || intoY <= 0) continue;
      if (intoX < intoY) nudge(forces, at, ACROSS, (firmness * Math.sign(x) * intoX) / 2);
      else nudge(forces, at, UP, (firmness * Math.sign(y) * intoY) / 2);
    }
  }
}

function nudge(forces: Float64Array, at: number, way: Point, push: number): void {
  forces[at] += (way.x * push) / STRETCH;
  forces[at + 1] += way.y * push;
  forces[at + 2] += way.z * push;
}
