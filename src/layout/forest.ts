import type { Coroutine } from '../scheduler/coroutine.ts';
import { NO_ID, TOP, type Id } from '../world/records.ts';
import { grown } from '../collections/typed-arrays.ts';
import type { Shape } from './brood.ts';
import type { PlacementSource } from './source.ts';

export interface Family {
  readonly children: readonly Id[];
  /** Stamped on each child, to tell next time which of them have been here all along. */
  readonly stamp: number;
  shapes: Shape | undefined;
}

const NODES_PER_PAUSE = 8192;

/** The shown nodes as they were last read, and which of them the current round of edits has touched. */
export class Forest {
  count = new Uint32Array(0);
  /** By id; none for a leaf. TOP's children are the roots. */
  readonly families: (Family | undefined)[] = [];
  /** By id; TOP for a root. */
  parents = new Int32Array(0);
  /** By id: 1 from when it is read or turned until its branch's places have been written. */
  isUnwritten = new Uint8Array(0);
  round = 0;
  private touchedIn = new Uint32Array(0);
  private stamps = new Uint32Array(0);
  private lastStamp = 0;

  constructor(private readonly source: PlacementSource) {}

  get roots(): readonly Id[] {
    return this.childrenOf(TOP);
  }

  childrenOf(id: Id): readonly Id[] {
    return this.families[id]?.children ?? NO_CHILDREN;
  }

  reserve(capacity: number): void {
    this.count = grown(this.count, capacity);
    this.touchedIn = grown(this.touchedIn, capacity);
    this.isUnwritten = grown(this.isUnwritten, capacity);
    this.parents = grown(this.parents, capacity);
    this.stamps = grown(this.stamps, capacity);
    this.families.length = capacity;
  }

  isShown(id: Id): boolean {
    let at = id;
    while (at !== TOP && this.stamps[at] === this.families[this.parents[at]]?.stamp) at = this.parents[at];
    return at === TOP;
  }

  isTouched(id: Id): boolean {
    return this.touchedIn[id] === this.round;
  }

  /** Marks a node and its path to the root, or TOP alone. */
  touch(id: Id): void {
    if (id === TOP) this.touchedIn[TOP] = this.round;
    for (let at = id; at !== NO_ID && at !== TOP && !this.isTouched(at); at = this.source.parent(at)) {
      this.touchedIn[at] = this.round;
    }
  }

  /** Reads the touched nodes again, and all of each branch that is new to its parent. Their shapes are dropped. */
  *reading(): Coroutine<void> {
    const { source, families, parents, stamps, touchedIn, count, round } = this;
    const order: Id[] = [TOP];
    for (let index = 0; index < order.length; index++) {
      const id = order[index];
      const children = id === TOP ? source.roots() : source.children(id);
      const before = families[id]?.stamp;
      this.isUnwritten[id] = 1;
      const stamp = ++this.lastStamp;
      families[id] = children.length > 0 ? { children, stamp, shapes: undefined } : undefined;
      for (const child of children) {
        if (stamps[child] !== before) {
          families[child] = undefined;
          touchedIn[child] = round;
        }
        stamps[child] = stamp;
        parents[child] = id;
        if (touchedIn[child] === round) order.push(child);
      }
      if (index % NODES_PER_PAUSE === NODES_PER_PAUSE - 1) yield Math.min(1, (2 * index) / source.idLimit);
    }
    for (let index = order.length - 1; index >= 0; index--) {
      let total = 1;
      for (const child of this.childrenOf(order[index])) total += count[child];
      count[order[index]] = total;
      if (index % (8 * NODES_PER_PAUSE) === 8 * NODES_PER_PAUSE - 1) yield 1;
    }
  }
}

const NO_CHILDREN: readonly Id[] = [];
