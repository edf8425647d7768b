/**
 * Incremental computation by memoised queries.
 *
 * A query is a function of an id and a key, and a cell holds one of its results. A query is a generator that yields
 * each cell that it needs: this records the dependency, and lets a chain of any length run on an explicit stack.
 *
 * Invalidation: an edit marks the direct dependents of the changed inputs dirty, and all transitive dependents stale.
 * A stale cell refreshes its dependencies in the order in which it read them, and runs again only if one has changed.
 *
 * Loops are the strongly connected components that Tarjan's algorithm finds on the way. A cell reads PENDING_LOOP
 * from exactly the cells in its own component, and every member ends with the same failure. So the result does not
 * depend on where the loop was entered.
 */
import { EMPTY_ARRAY } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import { PENDING_LOOP, sameResult, type Failure } from '../result.ts';

/** Yields the cells that it needs, and is resumed with their values. */
export type Computation<T> = Generator<Cell, T, unknown>;

type Key = number | string;

interface QueryDefinition<T, K extends Key> {
  compute(id: Id, key: K): Computation<T>;
  equals?(this: void, a: T, b: T): boolean;
  /** Makes a cell observed: refreshed after each edit, and kept without dependents. Returns the entities to report. */
  affects?(id: Id, key: K): Iterable<Id>;
  /** Whether an observed cell's entity has been removed, so that the cell can be discarded. */
  isObsolete?(id: Id, key: K): boolean;
}

const MAX_DEPENDENTS_IN_ARRAY = 16;
/** How many of a cell's latest dependencies are searched for one that it reads twice. */
const DUPLICATE_WINDOW = 12;

export class Cell {
  readonly query: Query<unknown, Key>;
  readonly id: Id;
  readonly key: Key;
  value: unknown;
  /** 'active' while it is on Tarjan's stack. */
  state: 'fresh' | 'stale' | 'active';
  /** A dependency is known to have changed, so the query must run again. */
  dirty = true;
  inLoop = false;
  /** The lowest index in the stack of active cells that this cell is known to reach. */
  lowLink = 0;
  dependencies: Cell[] | undefined;
  /** While the query runs: how many dependencies it has read. The others are left from the run before. */
  readCount = 0;
  /** Most cells have few dependents, and a set would be larger than the cell. */
  #dependents: readonly Cell[] | Set<Cell> = EMPTY_ARRAY;

  constructor(query: Query<unknown, Key>, id: Id, key: Key) {
    this.query = query;
    this.id = id;
    this.key = key;
    this.state = query.definition ? 'stale' : 'fresh';
  }

  get dependents(): Iterable<Cell> {
    return this.#dependents;
  }

  get hasDependents(): boolean {
    return (this.#dependents instanceof Set ? this.#dependents.size : this.#dependents.length) > 0;
  }

  /** Returns false if `cell` was a dependent already. */
  addDependent(cell: Cell): boolean {
    const cells = this.#dependents;
    if (cells instanceof Set) return cells.size < cells.add(cell).size;
    if (cells.length === 0) this.#dependents = [cell];
    else if (cells.includes(cell)) return false;
    else if (cells.length < MAX_DEPENDENTS_IN_ARRAY)
      this.#dependents = cells.toSpliced(cells.length, 0, cell);
    else this.#dependents = new Set(cells).add(cell);
    return true;
  }

  removeDependent(cell: Cell): void {
    const cells = this.#dependents;
    if (cells instanceof Set) cells.delete(cell);
    else this.#dependents = cells.toSpliced(cells.indexOf(cell), 1);
  }
}

/** A query and its cells. Without a definition it is an input, whose cells stand for parts of the world. */
export class Query<T = void, K extends Key = number> {
  readonly definition: QueryDefinition<T, K> | undefined;
  /** Most keys have one cell, which is stored without a map. */
  readonly #cells = new Map<Key, Cell | Map<Id, Cell>>();

  constructor(definition?: QueryDefinition<T, K>) {
    this.definition = definition;
  }

  find(id: Id, key: Key = 0): Cell | undefined {
    const entry = this.#cells.get(key);
    return entry instanceof Map ? entry.get(id) : entry?.id === id ? entry : undefined;
  }

  findOrCreate(id: Id, key: Key = 0): Cell {
    const found = this.find(id, key);
    if (found) return found;
    const cell = new Cell(this, id, key);
    const entry = this.#cells.get(key);
    if (entry instanceof Map) entry.set(id, cell);
    else this.#cells.set(key, entry ? new Map<Id, Cell>().set(entry.id, entry).set(id, cell) : cell);
    return cell;
  }

  *read(id: Id, key?: K): Computation<T> {
    return (yield this.findOrCreate(id, key)) as T;
  }

  delete(cell: Cell): void {
    if (this.find(cell.id, cell.key) !== cell) return;
    const entry = this.#cells.get(cell.key);
    if (entry instanceof Map && entry.size > 1) entry.delete(cell.id);
    else this.#cells.delete(cell.key);
  }
}

/** The progress of one cell's refresh. */
interface Activation {
  readonly cell: Cell;
  readonly stackIndex: number;
  checkedCount: number;
  oldDependencyCount: number;
  computation: Computation<unknown> | undefined;
  awaited: Cell | undefined;
  result: unknown;
}

export class QueryRuntime {
  /** How many times a query has run. */
  evaluations = 0;
  readonly #describeLoop: (members: readonly Cell[]) => Failure;
  #running: Cell | undefined;
  /** Cells that have lost their last dependent since the latest edit. */
  #orphans: Cell[] = [];

  constructor(describeLoop: (members: readonly Cell[]) => Failure) {
    this.#describeLoop = describeLoop;
  }

  /** Records that the running query, if there is one, depends on an input. */
  track(input: Query<void, Key>, id: Id, key?: Key): void {
    if (this.#running) this.#addDependency(this.#running, input.findOrCreate(id, key));
  }

  /** Runs a computation from outside any query. The cells that it reads directly are pushed to `readCells`. */
  run<T>(computation: Computation<T>, readCells?: Cell[]): T {
    let step = computation.next();
    while (!step.done) {
      readCells?.push(step.value);
      this.#refresh(step.value);
      step = computation.next(step.value.value);
    }
    return step.value;
  }

  /** Invalidates the dependents of changed inputs, and returns the observed cells whose values then differ. */
  invalidate(inputs: readonly Cell[]): Cell[] {
    const stale = [...inputs];
    for (const input of inputs) for (const dependent of input.dependents) dependent.dirty = true;
    for (const cell of stale) {
      for (const dependent of cell.dependents) {
        if (dependent.state === 'fresh') stale.push(dependent);
        dependent.state = 'stale';
      }
    }
    const observed: Cell[] = [];
    for (const cell of stale) {
      const { definition } = cell.query;
      if (definition?.isObsolete?.(cell.id, cell.key)) this.#discard(cell);
      else if (definition?.affects) observed.push(cell);
    }
    const before = observed.map(({ value }) => value);
    for (const [index, cell] of observed.entries()) {
      this.#refresh(cell);
      // An edit often affects few cells. Testing for that scans all stale cells, so it is done ever more rarely.
      const isPowerOfTwo = (index & (index - 1)) === 0;
      if (!isPowerOfTwo || stale.some(mustRun)) continue;
      for (const each of stale) each.state = 'fresh';
      break;
    }
    for (const cell of this.#orphans)
      if (!cell.hasDependents && !cell.query.definition?.affects) this.#discard(cell);
    this.#orphans = [];
    return observed.filter(({ value }, index) => value !== before[index]);
  }

  #discard(cell: Cell): void {
    for (const dependent of cell.dependents) dependent.dirty = true;
    this.#truncateDependencies(cell, 0);
    cell.query.delete(cell);
  }

  /** A query mostly reads what it read before, in the same order, and then the graph needs no change. */
  #addDependency(cell: Cell, dependency: Cell): void {
    const list = (cell.dependencies ??= []);
    const count = cell.readCount;
    if (list[count] === dependency) {
      cell.readCount++;
      return;
    }
    for (let at = count - 1; at >= 0 && at >= count - DUPLICATE_WINDOW; at--)
      if (list[at] === dependency) return;
    this.#truncateDependencies(cell, count);
    if (dependency.addDependent(cell)) cell.readCount = list.push(dependency);
  }

  #truncateDependencies(cell: Cell, length: number): void {
    const { dependencies } = cell;
    while (dependencies && dependencies.length > length) {
      const dependency = dependencies.pop()!;
      dependency.removeDependent(cell);
      if (!dependency.hasDependents) this.#orphans.push(dependency);
    }
  }

  #refresh(root: Cell): void {
    if (root.state === 'fresh') return;
    const callStack: Activation[] = [];
    const active: Cell[] = [];
    let needed: Cell | undefined = root;
    do {
      if (needed) {
        needed.state = 'active';
        needed.lowLink = active.length;
        needed.dirty ||= needed.inLoop;
        needed.inLoop = false;
        callStack.push({
          cell: needed,
          stackIndex: active.push(needed) - 1,
          checkedCount: 0,
          oldDependencyCount: 0,
          computation: undefined,
          awaited: undefined,
          result: undefined,
        });
      }
      const top = callStack[callStack.length - 1];
      needed = (top.computation ? undefined : this.#checkDependencies(top)) ?? this.#resume(top);
      if (needed) continue;
      callStack.pop();
      if (top.cell.lowLink === top.stackIndex) this.#finishComponent(top, active.splice(top.stackIndex));
    } while (callStack.length > 0);
    this.#running = undefined;
  }

  /** Returns a dependency that must be refreshed first, or starts the query if a dependency has changed. */
  #checkDependencies(activation: Activation): Cell | undefined {
    const { cell } = activation;
    const dependencies = cell.dependencies ?? EMPTY_ARRAY;
    for (; !cell.dirty && activation.checkedCount < dependencies.length; activation.checkedCount++) {
      const dependency = dependencies[activation.checkedCount];
      if (dependency.state === 'stale') return dependency;
      if (dependency.state === 'active') cell.dirty = true;
    }
    if (cell.dirty) {
      cell.readCount = 0;
      activation.oldDependencyCount = dependencies.length;
      this.evaluations++;
      activation.computation = cell.query.definition?.compute(cell.id, cell.key);
    }
    return undefined;
  }

  /** Runs the query until it ends, or until it needs a stale cell, which is returned. */
  #resume(activation: Activation): Cell | undefined {
    const { cell, computation } = activation;
    this.#running = cell;
    while (computation) {
      const { awaited } = activation;
      if (awaited?.state === 'stale') return awaited;
      if (awaited) this.#addDependency(cell, awaited);
      if (awaited?.state === 'active') {
        cell.lowLink = Math.min(cell.lowLink, awaited.lowLink);
        cell.inLoop = true;
      }
      const step = computation.next(awaited?.state === 'active' ? PENDING_LOOP : awaited?.value);
      if (step.done) {
        activation.result = step.value;
        this.#truncateDependencies(cell, cell.readCount);
        // A copy frees the spare capacity that pushing leaves.
        if (cell.readCount !== activation.oldDependencyCount) cell.dependencies = cell.dependencies?.slice();
        break;
      }
      activation.awaited = step.value;
    }
    return undefined;
  }

  #finishComponent({ cell, computation, result }: Activation, members: readonly Cell[]): void {
    if (computation) {
      const value = cell.inLoop ? this.#describeLoop(members) : result;
      for (const member of members) storeValue(member, value);
    }
    for (const member of members) {
      member.state = 'fresh';
      member.dirty = false;
    }
  }
}

function mustRun({ state, dirty, inLoop }: Cell): boolean {
  return state !== 'fresh' && (dirty || inLoop);
}

function storeValue(cell: Cell, value: unknown): void {
  const equals = cell.value === undefined ? sameResult : (cell.query.definition?.equals ?? sameResult);
  if (equals(cell.value, value)) return;
  cell.value = value;
  for (const dependent of cell.dependents) dependent.dirty = true;
}
