/**
 * One flank of a branch, as a staircase. Each step is two numbers: where the step ends, measured in the direction of
 * growth from the near edge of the branch's top node, and its height: how far the branch sticks out sideways there.
 */
export type Profile = number[];

/** The flank that faces earlier siblings, and the flank that faces later ones. */
export type Contour = readonly [Profile, Profile];

/** Longer profiles are simplified, so that a family costs the same at any depth. */
const MAX_STEPS = 20;

/** The combined profile of a row of branches, on the flank where more are being added. */
export class Skyline {
  /** Steps from the farthest to the nearest, so that a new branch covers the end of the list. */
  readonly #ends: number[] = [];
  readonly #heights: number[] = [];
  #size = 0;

  clear(): void {
    this.#size = 0;
  }

  /** Returns the position at which a branch just touches the row, given its profile that faces the row. */
  closestPosition(profile: Profile): number {
    let position = this.#size === 0 ? 0 : -Infinity;
    for (let step = this.#size - 1, at = 0; step >= 0 && at < profile.length;) {
      position = Math.max(position, this.#heights[step] + profile[at + 1]);
      const ahead = this.#ends[step] - profile[at];
      if (ahead <= 0) step--;
      if (ahead >= 0) at += 2;
    }
    return position;
  }

  /** Adds a branch, given its profile that faces away from the row. */
  add(profile: Profile, position: number): void {
    while (this.#size > 0 && this.#ends[this.#size - 1] <= profile[profile.length - 2]) this.#size--;
    for (let at = profile.length - 2; at >= 0; at -= 2) {
      this.#ends[this.#size] = profile[at];
      this.#heights[this.#size++] = position + profile[at + 1];
    }
  }

  /** Extends a profile with this row, which begins at `start`. Returns a copy without spare capacity, to be cached. */
  appendTo(profile: Profile, start: number): Profile {
    for (let step = this.#size - 1; step >= 0; step--) {
      if (this.#heights[step] === profile.at(-1)) profile[profile.length - 2] = start + this.#ends[step];
      else profile.push(start + this.#ends[step], this.#heights[step]);
    }
    while (profile.length > 2 * MAX_STEPS) mergeCheapestSteps(profile);
    return profile.slice();
  }
}

/** Merges the two adjacent steps whose merging wastes least area. Waste far from the top node counts for less. */
function mergeCheapestSteps(profile: Profile): void {
  let cheapest = 2;
  let minWaste = Infinity;
  for (let at = 2; at + 2 < profile.length; at += 2) {
    const end = profile[at];
    const rise = profile[at + 3] - profile[at + 1];
    const waste = (rise > 0 ? rise * (end - profile[at - 2]) : -rise * (profile[at + 2] - end)) / end ** 2;
    if (waste < minWaste) {
      minWaste = waste;
      cheapest = at;
    }
  }
  profile[cheapest + 3] = Math.max(profile[cheapest + 1], profile[cheapest + 3]);
  profile.splice(cheapest, 2);
}
