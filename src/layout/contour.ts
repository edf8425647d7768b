/**
 * One edge of a tidy branch, as pairs: where a step ends, measured outward from the near side of the branch's top
 * node, and how far the branch sticks out to that side along the step.
 */
export type Edge = number[];

/** The edge that faces earlier siblings, and the one that faces later ones. */
export type Contour = readonly [Edge, Edge];

/** Keeps the cost of a family the same at any depth. */
const MOST_STEPS = 20;

/** The edge of a row of branches, as seen from the side where they are being added. */
export class Skyline {
  /** Steps from the farthest to the nearest, so that a new branch covers the end of the list. */
  private readonly ends: number[] = [];
  private readonly heights: number[] = [];
  private size = 0;

  clear(): void {
    this.size = 0;
  }

  /** Where a branch comes to rest, given its edge that faces the row. */
  restOf(edge: Edge): number {
    let rest = this.size === 0 ? 0 : -Infinity;
    for (let step = this.size - 1, at = 0; step >= 0 && at < edge.length;) {
      rest = Math.max(rest, this.heights[step] + edge[at + 1]);
      const ahead = this.ends[step] - edge[at];
      if (ahead <= 0) step--;
      if (ahead >= 0) at += 2;
    }
    return rest;
  }

  /** Adds a branch, given its edge that faces away from the row. */
  add(edge: Edge, position: number): void {
    while (this.size > 0 && this.ends[this.size - 1] <= edge[edge.length - 2]) this.size--;
    for (let at = edge.length - 2; at >= 0; at -= 2) {
      this.ends[this.size] = edge[at];
      this.heights[this.size++] = position + edge[at + 1];
    }
  }

  /** Continues an edge with this row, which starts at `start`. */
  appendTo(edge: Edge, start: number): Edge {
    for (let step = this.size - 1; step >= 0; step--) {
      if (this.heights[step] === edge[edge.length - 1]) edge[edge.length - 2] = start + this.ends[step];
      else edge.push(start + this.ends[step], this.heights[step]);
    }
    while (edge.length > 2 * MOST_STEPS) mergeCheapestSteps(edge);
    return edge.slice();
  }
}

/** Joins the two steps that waste least room as one, caring less the farther out they are. */
function mergeCheapestSteps(edge: Edge): void {
  let cheapest = 2;
  let least = Infinity;
  for (let at = 2; at + 2 < edge.length; at += 2) {
    const rise = edge[at + 3] - edge[at + 1];
    const waste =
      (rise > 0 ? rise * (edge[at] - edge[at - 2]) : -rise * (edge[at + 2] - edge[at])) / edge[at] ** 2;
    if (waste < least) {
      least = waste;
      cheapest = at;
    }
  }
  edge[cheapest + 3] = Math.max(edge[cheapest + 1], edge[cheapest + 3]);
  edge.splice(cheapest, 2);
}
