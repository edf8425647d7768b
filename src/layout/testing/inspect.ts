import { runToEnd } from '../../scheduler/coroutine.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { Placement } from '../placement.ts';
import { seenX, seenY } from '../view.ts';
import { solveWeb } from '../web/solve.ts';
import type { SampleForest } from './sample-forest.ts';

export interface Spot {
  id: Id;
  parent: Spot | undefined;
  x: number;
  y: number;
  z: number;
  halfWidth: number;
  halfHeight: number;
}

export function placed(forest: SampleForest, dimensions: 2 | 3 = 2): Placement {
  const placement = new Placement(forest, dimensions);
  runToEnd(placement.building());
  return placement;
}

/** Every shown node, from the origin. */
export function spotsOf(forest: SampleForest, placement = placed(forest)): Spot[] {
  const spots = new Map<Id, Spot>();
  for (const id of forest.shown()) {
    const parent = forest.parent(id) === NO_ID ? undefined : spots.get(forest.parent(id));
    spots.set(id, {
      id,
      parent,
      x: (parent?.x ?? 0) + placement.x[id],
      y: (parent?.y ?? 0) + placement.y[id],
      z: (parent?.z ?? 0) + placement.z[id],
      halfWidth: forest.halfWidth(id),
      halfHeight: forest.halfHeight(id),
    });
  }
  return [...spots.values()];
}

export function asSeen(spots: Spot[]): Spot[] {
  return spots.map((spot) => ({ ...spot, x: seenX(spot), y: seenY(spot) }));
}

export function overlaps(spots: Spot[]): [Id, Id][] {
  const sorted = spots.toSorted((a, b) => a.x - a.halfWidth - (b.x - b.halfWidth));
  const found: [Id, Id][] = [];
  sorted.forEach((a, index) => {
    for (let next = index + 1; next < sorted.length; next++) {
      const b = sorted[next];
      if (b.x - b.halfWidth >= a.x + a.halfWidth) break;
      if (!(Math.abs(a.y - b.y) >= a.halfHeight + b.halfHeight)) found.push([a.id, b.id]);
    }
  });
  return found;
}

/** Pairs of a child and another node that the straight link to that child runs through. */
export function piercings(spots: Spot[]): [Id, Id][] {
  const found: [Id, Id][] = [];
  for (const child of spots) {
    const { parent } = child;
    if (!parent) continue;
    const dx = (child.x - parent.x) / 2;
    const dy = (child.y - parent.y) / 2;
    for (const box of spots) {
      if (box === child || box === parent) continue;
      const x = box.x - parent.x - dx;
      const y = box.y - parent.y - dy;
      if (Math.abs(x) >= box.halfWidth + Math.abs(dx) || Math.abs(y) >= box.halfHeight + Math.abs(dy))
        continue;
      if (Math.abs(x * dy - y * dx) < box.halfWidth * Math.abs(dy) + box.halfHeight * Math.abs(dx))
        found.push([child.id, box.id]);
    }
  }
  return found;
}

export function extentOf(spots: Spot[]): { width: number; height: number; depth: number } {
  const span = (centre: (spot: Spot) => number, half: (spot: Spot) => number) =>
    spots.reduce((most, spot) => Math.max(most, centre(spot) + half(spot)), -Infinity) -
    spots.reduce((least, spot) => Math.min(least, centre(spot) - half(spot)), Infinity);
  return {
    width: span(
      (spot) => spot.x,
      (spot) => spot.halfWidth,
    ),
    height: span(
      (spot) => spot.y,
      (spot) => spot.halfHeight,
    ),
    depth: span(
      (spot) => spot.z,
      () => 0,
    ),
  };
}

export function solved(placement: Placement): Placement {
  for (let jobs = placement.webJobs(); jobs.length > 0; jobs = placement.webJobs()) {
    for (const job of jobs) placement.acceptWeb(runToEnd(solveWeb(job)));
  }
  return placement;
}
