import { withProgressRange, type Coroutine } from '../../scheduler/coroutine.ts';
import { Bodies } from './bodies.ts';
import type { WebJob, WebResult } from './job.ts';
import { Repulsion } from './repulsion.ts';
import { seedPositions } from './seed.ts';
import { separating } from './separate.ts';
import { uncover } from './uncover.ts';
import { untangling } from './untangle.ts';

const MOST_UNTANGLED = 600;
const MOST_UNCOVERED = 250;
const LINK_LENGTH = 50;
const CHARGE = 130;
/** With the charge, this sets how densely bodies that have no links end up. */
const GRAVITY = 0.012;
const FIRMNESS = 0.6;
const MOMENTUM = 0.65;
const LAST_HEAT = 0.02;

/** Lets links pull and boxes push while the web cools. The same job always gives the same result. */
export function* solveWeb(job: WebJob): Coroutine<WebResult> {
  const bodies = new Bodies(job);
  seedPositions(bodies);
  if (job.crossLinks.length > 0 && bodies.size <= MOST_UNTANGLED)
    yield* withProgressRange(0, 0, untangling(bodies));
  const repulsion = new Repulsion(bodies);
  const pull = springsOf(bodies, job);
  const move = moverOf(bodies);
  const ticks = Math.round(Math.min(500, Math.max(60, 20_000 / Math.sqrt(bodies.size))));
  for (let tick = 0; tick < ticks; tick++) {
    const age = tick / ticks;
    const heat = LAST_HEAT ** (age * age);
    const progress = (0.95 * (tick + 1)) / ticks;
    bodies.forces.fill(0);
    // Boxes pass through each other at first, so that tangles can come out.
    yield* withProgressRange(0.95 * age, progress, repulsion.pushing(CHARGE * heat, FIRMNESS * age));
    if (job.dimensions === 3 && bodies.size <= MOST_UNCOVERED) uncover(bodies, heat, FIRMNESS * age);
    pull(heat);
    move(GRAVITY * heat);
    yield progress;
  }
  yield* withProgressRange(0.95, 1, separating(bodies));
  return { root: job.root, version: job.version, positions: bodies.offsets() };
}

function springsOf(bodies: Bodies, job: WebJob): (heat: number) => void {
  const { links, positions, forces, anchors } = bodies;
  const degrees = new Int32Array(bodies.size);
  for (const body of links) degrees[body]++;
  const lengths = Float64Array.from({ length: links.length / 2 }, (_, link) => {
    const [from, to] = [links[2 * link], links[2 * link + 1]];
    const label = job.parents[to] === from ? job.labels[to] * 0.6 : 10;
    return bodies.radiusOf(from) + bodies.radiusOf(to) + LINK_LENGTH + label;
  });
  // A link cannot pull along an axis on which its ends are pinned together.
  const slack = (from: number, to: number, axis: number): number =>
    anchors[3 * from + axis] === anchors[3 * to + axis]
      ? 0
      : positions[3 * to + axis] - positions[3 * from + axis];
  return (heat) => {
    for (let link = 0; link < lengths.length; link++) {
      const from = links[2 * link];
      const to = links[2 * link + 1];
      const dx = slack(from, to, 0);
      const dy = slack(from, to, 1);
      const dz = slack(from, to, 2);
      const length = Math.sqrt(dx * dx + dy * dy + dz * dz) || 1;
      // Each end takes the mean of its links' pulls, so that a hub is not thrown about.
      const pull = (0.6 * heat * (length - lengths[link])) / length;
      const onFrom = pull / degrees[from];
      const onTo = pull / degrees[to];
      forces[3 * from] += dx * onFrom;
      forces[3 * from + 1] += dy * onFrom;
      forces[3 * from + 2] += dz * onFrom;
      forces[3 * to] -= dx * onTo;
      forces[3 * to + 1] -= dy * onTo;
      forces[3 * to + 2] -= dz * onTo;
    }
  };
}

/** Bodies that are pinned together move as one, by the mean of their forces. */
function moverOf(bodies: Bodies): (gravity: number) => void {
  const { positions, forces, anchors } = bodies;
  const anchorAt = (at: number): number => 3 * anchors[at] + (at % 3);
  const velocities = new Float64Array(positions.length);
  const masses = new Int32Array(positions.length);
  for (let at = 0; at < positions.length; at++) masses[anchorAt(at)]++;
  return (gravity) => {
    for (let at = 0; at < positions.length; at++) {
      velocities[anchorAt(at)] += (forces[at] - gravity * positions[anchorAt(at)]) / masses[anchorAt(at)];
    }
    for (let at = 0; at < positions.length; at++) positions[at] += velocities[at] *= MOMENTUM;
    bodies.applyPins();
  };
}
