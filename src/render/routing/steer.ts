/** Steers one link, and its label, clear of what is near it. The result depends on the problem alone. */
import { MIN_VISIBLE_LENGTH, type Route } from '../../layout-model/style/link-style.ts';
import { clamp } from '../../util/math.ts';
import type { Size, Point } from '../camera.ts';
import {
  distance,
  trimStart,
  trimEnd,
  lerpPoint,
  direction,
  pointAt,
  tangentAt,
  polyline,
  circle,
  measureBend,
  parameterAtShare,
  bentCurve,
  endOf,
  type Curve,
  type RoundedBox,
} from '../geometry.ts';
import { placeLabel, ABOVE } from '../link-labels.ts';
import { searchElbow, type Stretch } from './elbow-search.ts';
import { ELBOW_RADIUS } from './elbows.ts';
import { boxAround, overlaps, isWithin, type Box } from './obstacles.ts';

export interface SteeringProblem {
  readonly route: Route;
  readonly from: RoundedBox;
  readonly to: RoundedBox;
  /** The course that the link takes when nothing is in its way. */
  readonly usual: Curve;
  /** How far it keeps to one side, because other links join the same two nodes. */
  readonly lane: number;
  /** Whether a curve that no bow can clear may wind round the nodes. That suits a diagram, and not a dense tree. */
  readonly mayWind: boolean;
  readonly label: Size | undefined;
  readonly nodes: readonly Box[];
  /** Of the links that were steered before this one. */
  readonly labels: readonly Box[];
  readonly stretches: readonly Stretch[];
  /** The dots of those of them that join the same two nodes. */
  readonly twinDots: readonly Point[];
}

export interface Steered {
  /** From inside one node to inside the other. */
  readonly curve: Curve;
  /** If it is made of level and upright lines: where it leaves the source, its corners, and where it meets the target. */
  readonly corners: readonly Point[];
  readonly dot: Point;
  readonly label: Point | undefined;
}

const WINDING_RADIUS = 36;
/** The bows to try after the usual one, in chord lengths, toward the usual side if positive. */
const BOWS = [-0.17, 0.3, 0.04, -0.3, 0.42, -0.42, 0.56, -0.56];
/** A link that bowed further would go round the whole map, and make its fitted view smaller. */
const MAX_BOW_IN_TREE = 400;
const LINE_CLEARANCE = 7;
const MIN_TWIN_DISTANCE = 16;
const SAMPLE_SPACING = 12;
const MAX_SAMPLES = 80;
const MAX_NODES_TO_WIND_ROUND = 60;
/** Where along a link its dot may be, in order of preference. */
const DOT_SHARES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

export function steer(problem: SteeringProblem): Steered {
  const { route, usual } = problem;
  if (route === 'straight') return finish(problem, usual).steered;
  if (route === 'elbow') return (wind(problem, ELBOW_RADIUS) ?? finish(problem, usual)).steered;
  let best = finish(problem, usual);
  const { from, to } = problem;
  const { across } = measureBend(from, to, pointAt(usual, 0.5));
  const side = across < 0 ? -1 : 1;
  for (const bow of [...BOWS, -Math.abs(across)]) {
    if (best.cost === 0) break;
    if (!problem.mayWind && Math.abs(bow) * distance(from, to) > MAX_BOW_IN_TREE) continue;
    const bowed = finish(problem, bentCurve(from, to, { along: 0, across: side * bow }));
    if (bowed.cost < best.cost && bowed.length > MIN_VISIBLE_LENGTH) best = bowed;
  }
  const wound = best.crossings > 0 && problem.mayWind ? wind(problem, WINDING_RADIUS) : undefined;
  return (wound && wound.cost < best.cost ? wound : best).steered;
}

interface Candidate {
  readonly steered: Steered;
  /** How many of its samples lie on nodes. */
  readonly crossings: number;
  /** Of the part between its nodes. */
  readonly length: number;
  readonly cost: number;
}

function wind(problem: SteeringProblem, radius: number): Candidate | undefined {
  const { from, to, lane, nodes, labels, stretches } = problem;
  if (nodes.length > MAX_NODES_TO_WIND_ROUND) return undefined;
  // If keeping clear of the other links as well takes too long, it is enough to go round the nodes.
  const corners =
    searchElbow(from, to, lane, [...nodes, ...labels], stretches) ?? searchElbow(from, to, lane, nodes, []);
  return corners && finish(problem, polyline(corners, radius), corners);
}

/** Places the dot and the label on a curve, and says how good the whole is. */
function finish(problem: SteeringProblem, curve: Curve, corners: readonly Point[] = []): Candidate {
  const { from, to, nodes, twinDots } = problem;
  const visible = trimEnd(trimStart(curve, from, 0), to, 0);
  const length = visible.slice(1).reduce((sum, point, index) => sum + distance(visible[index], point), 0);
  const count = clamp(Math.ceil(length / SAMPLE_SPACING), 2, MAX_SAMPLES);
  const samples = Array.from({ length: count + 1 }, (_, index) =>
    pointAt(visible, parameterAtShare(visible, index / count)),
  );
  const countOn = (boxes: readonly Box[], margin: number): number =>
    samples.filter((sample) => boxes.some((box) => isWithin(sample, box, margin))).length;
  const crossings = countOn(nodes, LINE_CLEARANCE);
  const isOnTwin = twinDots.some((dot) =>
    samples.some((sample) => distance(sample, dot) < MIN_TWIN_DISTANCE),
  );
  const { dot, label, clashes } = placeDotAndLabel(problem, visible);
  const cost = crossings + countOn(problem.labels, 0) / 4 + 2 * clashes + (isOnTwin ? MAX_SAMPLES : 0);
  const outside = corners.length > 0 ? [visible[0], ...corners.slice(1, -1), endOf(visible)] : [];
  return { steered: { curve, corners: outside, dot, label }, crossings, length, cost };
}

function placeDotAndLabel(
  problem: SteeringProblem,
  curve: Curve,
): Pick<Steered, 'dot' | 'label'> & { clashes: number } {
  const { from, to, label: size, nodes, labels, stretches } = problem;
  const inTheWay = [from, to, ...nodes, ...labels, ...stretches.map(([a, b]) => boxAround(a, b, 1))];
  const chordMiddle = lerpPoint(from, to, 0.5);
  let best: ReturnType<typeof placeDotAndLabel> | undefined;
  for (const share of DOT_SHARES) {
    const t = parameterAtShare(curve, share);
    const [dot, tangent] = [pointAt(curve, t), tangentAt(curve, t)];
    const outward = distance(chordMiddle, dot) > 1 ? direction(chordMiddle, dot) : ABOVE;
    for (const side of size ? [1, -1] : [1]) {
      const label = size && placeLabel(size, dot, tangent, { x: side * outward.x, y: side * outward.y }, 1);
      const box = label
        ? { ...label, halfWidth: size.width / 2 + 2, halfHeight: size.height / 2 + 1 }
        : circle(dot, 4);
      const clashes = inTheWay.filter((other) => overlaps(box, other)).length;
      if (!best || clashes < best.clashes) best = { dot, label, clashes };
      if (clashes === 0) return best;
    }
  }
  return best!;
}
