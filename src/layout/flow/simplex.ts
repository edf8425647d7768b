/**
 * Places variables on a line, so that some stay a least distance apart and others are as near as they can be to a wanted
 * distance. This is the network simplex method: the positions are the potentials of a circulation of least cost.
 */

const TOLERANCE = 1e-6;
/** In steps through the tree. After this many, the positions are made valid as they are. */
const MAX_WORK = 4e7;
const NONE = -1;

export class LineProblem {
  readonly #tails: number[] = [];
  readonly #heads: number[] = [];
  readonly #lengths: number[] = [];
  /** Infinity for a separation. */
  readonly #weights: number[] = [];

  constructor(readonly count: number) {}

  /** Keeps `head` at least `length` beyond `tail`. Separations must form no cycle. */
  separate(tail: number, head: number, length: number): void {
    this.pull(tail, head, length, Infinity);
  }

  /** Adds a cost of `weight` for each unit by which `head` is not `length` beyond `tail`. */
  pull(tail: number, head: number, length: number, weight: number): void {
    this.#tails.push(tail);
    this.#heads.push(head);
    this.#lengths.push(length);
    this.#weights.push(weight);
  }

  /** `start` is a guess, which need not be valid. */
  solve(start: Float64Array = new Float64Array(this.count)): Float64Array {
    const positions = this.#pushApart(start);
    return this.#optimise(positions) ? positions : this.#pushApart(positions);
  }

  /** Returns the positions with each moved on just as far as its separations demand. */
  #pushApart(start: Float64Array): Float64Array {
    const positions = start.slice();
    const waiting = new Int32Array(this.count);
    const leaving = Array.from(positions, (): number[] => []);
    this.#weights.forEach((weight, arc) => {
      if (weight < Infinity) return;
      leaving[this.#tails[arc]].push(arc);
      waiting[this.#heads[arc]]++;
    });
    const ready = [...waiting.keys()].filter((variable) => waiting[variable] === 0);
    for (const tail of ready) {
      for (const arc of leaving[tail]) {
        const head = this.#heads[arc];
        positions[head] = Math.max(positions[head], positions[tail] + this.#lengths[arc]);
        if (--waiting[head] === 0) ready.push(head);
      }
    }
    return positions;
  }

  /** Returns whether it reached the optimum. */
  #optimise(positions: Float64Array): boolean {
    const [tails, heads, lengths, weights] = [this.#tails, this.#heads, this.#lengths, this.#weights];
    const flows = new Float64Array(tails.length);
    const tree = new SpanningTree(this.count);
    const { parents, arcs, sizes } = tree;
    const slackOf = (arc: number): number => positions[heads[arc]] - positions[tails[arc]] - lengths[arc];
    const capacityOf = (arc: number, isForward: boolean): number =>
      isForward ? weights[arc] - flows[arc] : flows[arc] + (weights[arc] < Infinity ? weights[arc] : 0);
    // The arcs to the tree's root are not real. They lead up, and never carry anything.
    const capacityAbove = (at: number, isUp: boolean): number =>
      arcs[at] === NONE ? (isUp ? Infinity : 0) : capacityOf(arcs[at], (tails[arcs[at]] === at) === isUp);
    const blockSize = Math.ceil(Math.sqrt(tails.length));

    for (let next = 0, work = 0; work < MAX_WORK;) {
      let [entering, worst] = [NONE, TOLERANCE];
      for (let seen = 0; seen < tails.length && (entering === NONE || seen < blockSize); seen++, work++) {
        const slack = slackOf(next);
        if (Math.abs(slack) > worst && capacityOf(next, slack < 0) > 0) {
          entering = next;
          worst = Math.abs(slack);
        }
        if (++next === tails.length) next = 0;
      }
      if (entering === NONE) return true;

      const slack = slackOf(entering);
      const [from, to] = slack < 0 ? [tails[entering], heads[entering]] : [heads[entering], tails[entering]];
      let apex = from;
      for (let other = to; apex !== other; work++) {
        if (sizes[apex] < sizes[other]) apex = parents[apex];
        else other = parents[other];
      }
      // Of arcs that are as tight, the last one round the cycle leaves, which prevents cycling.
      let [amount, leaving, moved] = [capacityOf(entering, slack < 0), NONE, NONE];
      for (const end of [from, to]) {
        for (let at = end; at !== apex; at = parents[at]) {
          const capacity = capacityAbove(at, end === to);
          if (capacity > amount || (capacity === amount && end === from)) continue;
          amount = capacity;
          leaving = at;
          moved = end;
        }
      }
      flows[entering] += slack < 0 ? amount : -amount;
      for (const end of amount > 0 ? [from, to] : []) {
        for (let at = end; at !== apex; at = parents[at])
          flows[arcs[at]] += (tails[arcs[at]] === at) === (end === to) ? amount : -amount;
      }
      if (leaving === NONE) continue;
      tree.rehang(leaving, moved, moved === from ? to : from, entering, apex);
      work += tree.shift(moved, positions, moved === tails[entering] ? slack : -slack);
    }
    return false;
  }
}

/** A tree over the variables and one more, its root. At first all hang from that. */
class SpanningTree {
  readonly parents: Int32Array;
  /** The arc to each one's parent. */
  readonly arcs: Int32Array;
  /** The number of variables in each one's subtree. */
  readonly sizes: Int32Array;
  readonly #firstChildren: Int32Array;
  readonly #nextSiblings: Int32Array;
  readonly #previousSiblings: Int32Array;

  constructor(count: number) {
    const filled = (value: number): Int32Array => new Int32Array(count + 1).fill(value);
    this.parents = filled(NONE);
    this.arcs = filled(NONE);
    this.sizes = filled(1);
    this.#firstChildren = filled(NONE);
    this.#nextSiblings = filled(NONE);
    this.#previousSiblings = filled(NONE);
    for (let variable = 0; variable < count; variable++) this.#attach(variable, count);
    this.sizes[count] += count;
  }

  /** Cuts off the subtree of `top`, and hangs it by its member `end` from `parent`. `apex` is above both places. */
  rehang(top: number, end: number, parent: number, arc: number, apex: number): void {
    const { parents, arcs, sizes } = this;
    const size = sizes[top];
    for (let at = parents[top]; at !== apex; at = parents[at]) sizes[at] -= size;
    for (let at = parent; at !== apex; at = parents[at]) sizes[at] += size;
    for (let at = end, above = parent, by = arc, sizeAbove = 0; above !== top;) {
      const [oldParent, oldArc, oldSize] = [parents[at], arcs[at], sizes[at]];
      this.#detach(at);
      this.#attach(at, above);
      arcs[at] = by;
      sizes[at] = size - sizeAbove;
      above = at;
      at = oldParent;
      by = oldArc;
      sizeAbove = oldSize;
    }
  }

  /** Moves a subtree, and returns its size. */
  shift(top: number, positions: Float64Array, by: number): number {
    const [firstChildren, nextSiblings] = [this.#firstChildren, this.#nextSiblings];
    for (let at = top; ;) {
      positions[at] += by;
      if (firstChildren[at] !== NONE) at = firstChildren[at];
      else {
        while (at !== top && nextSiblings[at] === NONE) at = this.parents[at];
        if (at === top) return this.sizes[top];
        at = nextSiblings[at];
      }
    }
  }

  #attach(child: number, parent: number): void {
    const next = (this.#nextSiblings[child] = this.#firstChildren[parent]);
    if (next !== NONE) this.#previousSiblings[next] = child;
    this.#previousSiblings[child] = NONE;
    this.#firstChildren[parent] = child;
    this.parents[child] = parent;
  }

  #detach(child: number): void {
    const [previous, next] = [this.#previousSiblings[child], this.#nextSiblings[child]];
    if (previous === NONE) this.#firstChildren[this.parents[child]] = next;
    else this.#nextSiblings[previous] = next;
    if (next !== NONE) this.#previousSiblings[next] = previous;
  }
}
