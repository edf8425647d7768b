/**
 * A force-directed layout (a spring embedder): links are springs, bodies repel each other, and gravity draws all to
 * the origin. The forces weaken tick by tick as the "heat" falls. The same job always gives the same result.
 */
import { withProgressRange, type Coroutine } from '../../scheduler/coroutine.ts';
import { clamp } from '../../util/math.ts';
import { Bodies } from './bodies.ts';
import { createHeadingPlacer } from './heading.ts';
import { setInitialPositions } from './initial-positions.ts';
import type { WebJob, WebResult } from './job.ts';
import { addOcclusionForces } from './occlusion.ts';
import { removeOverlaps } from './overlap-removal.ts';
import { Repulsion } from './repulsion.ts';
import { reduceStress } from './stress.ts';

const MAX_BODIES_FOR_STRESS = 600;
const MAX_BODIES_FOR_OCCLUSION = 250;
const LINK_LENGTH = 50;
const CHARGE = 130;
/** With the charge, this sets how densely bodies that have no links end up. */
const GRAVITY = 0.012;
const COLLISION_STIFFNESS = 0.6;
const MOMENTUM = 0.65;
const FINAL_HEAT = 0.02;

export function* solveWeb(job: WebJob): Coroutine<WebResult> {
  const bodies = new Bodies(job);
  setInitialPositions(bodies);
  if (job.crossLinks.length > 0 && bodies.count <= MAX_BODIES_FOR_STRESS)
    yield* withProgressRange(0, 0, reduceStress(bodies));
  const repulsion = new Repulsion(bodies);
  const addSpringForces = createSprings(bodies);
  const moveBodies = createIntegrator(bodies);
  const placeHeading = createHeadingPlacer(bodies);
  const ticks = Math.round(clamp(20_000 / Math.sqrt(bodies.count), 60, 500));
  for (let tick = 0; tick < ticks; tick++) {
    const elapsed = tick / ticks;
    const heat = FINAL_HEAT ** (elapsed * elapsed);
    // Boxes pass through each other at first, so that tangles can come out.
    const stiffness = COLLISION_STIFFNESS * elapsed;
    const progress = (0.95 * (tick + 1)) / ticks;
    bodies.forces.fill(0);
    yield* withProgressRange(0.95 * elapsed, progress, repulsion.addForces(CHARGE * heat, stiffness));
    if (job.dimensions === 3 && bodies.count <= MAX_BODIES_FOR_OCCLUSION)
      addOcclusionForces(bodies, heat, stiffness);
    addSpringForces(heat);
    moveBodies(GRAVITY * heat);
    placeHeading();
    yield progress;
  }
  yield* withProgressRange(0.95, 1, removeOverlaps(bodies));
  return { root: job.root, version: job.version, offsets: bodies.toOffsets() };
}

function createSprings(bodies: Bodies): (heat: number) => void {
  const { job, links, positions, anchors } = bodies;
  const degrees = new Int32Array(bodies.count);
  for (const body of links) degrees[body]++;
  const restLengths = Float64Array.from({ length: links.length / 2 }, (_, link) => {
    const [from, to] = [links[2 * link], links[2 * link + 1]];
    const label = job.parents[to] === from ? job.labelWidths[to] * 0.6 : 10;
    return bodies.radiusOf(from) + bodies.radiusOf(to) + LINK_LENGTH + label;
  });
  // A link cannot pull along an axis on which its ends are pinned together.
  const freeSpan = (fromAt: number, toAt: number): number =>
    anchors[fromAt] === anchors[toAt] ? 0 : positions[toAt] - positions[fromAt];
  return (heat) => {
    for (let link = 0; link < restLengths.length; link++) {
      const from = links[2 * link];
      const to = links[2 * link + 1];
      const dx = freeSpan(3 * from, 3 * to);
      const dy = freeSpan(3 * from + 1, 3 * to + 1);
      const dz = freeSpan(3 * from + 2, 3 * to + 2);
      const length = Math.sqrt(dx * dx + dy * dy + dz * dz) || 1;
      const pull = (0.6 * heat * (length - restLengths[link])) / length;
      // Each end takes the mean of its links' pulls, so that a hub is not thrown about.
      bodies.addForce(from, dx, dy, dz, pull / degrees[from]);
      bodies.addForce(to, dx, dy, dz, -pull / degrees[to]);
    }
  };
}

/** Bodies that are pinned together move as one, by the mean of their forces. */
function createIntegrator(bodies: Bodies): (gravity: number) => void {
  const { positions, forces, anchors } = bodies;
  const anchorAt = (at: number): number => 3 * anchors[at] + (at % 3);
  const velocities = new Float64Array(positions.length);
  const masses = new Int32Array(positions.length);
  for (let at = 0; at < positions.length; at++) masses[anchorAt(at)]++;
  return (gravity) => {
    for (let at = 0; at < positions.length; at++)
      velocities[anchorAt(at)] += (forces[at] - gravity * positions[anchorAt(at)]) / masses[anchorAt(at)];
    for (let at = 0; at < positions.length; at++) positions[at] += velocities[at] *= MOMENTUM;
    bodies.applyPins();
  };
}
