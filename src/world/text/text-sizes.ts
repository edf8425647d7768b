import { ensureCapacity } from '../../util/typed-arrays.ts';
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { LineCounter } from '../../syntax/line-output.ts';
import type { Change } from '../change.ts';
import { TOP, type Id } from '../records.ts';
import type { World } from '../world.ts';
import { hasSameHead, indentStepOf, writeHead, writeTail } from './record-text.ts';

const RECORDS_PER_YIELD = 8192;

/** A change, with the ids of its records that still exist and of all their ancestors. */
export type Update = { readonly change: Change; readonly touched: ReadonlySet<Id> };

/** The size of each record's text, by id. Bytes are counted as if at depth 0, so that moving a branch changes none. */
export class TextSizes {
  headLines = new Uint32Array();
  /** `lines` and `bytes` cover the record's whole branch. */
  lines = new Uint32Array();
  bytes = new Float64Array();
  #headBytes = new Uint32Array();
  readonly #world: World;

  constructor(world: World) {
    this.#world = world;
  }

  /** Measures every record, or after a change only the records that it touched. */
  *measure(since?: Update): Coroutine<void> {
    const world = this.#world;
    this.headLines = ensureCapacity(this.headLines, world.idLimit);
    this.#headBytes = ensureCapacity(this.#headBytes, world.idLimit);
    this.lines = ensureCapacity(this.lines, world.idLimit);
    this.bytes = ensureCapacity(this.bytes, world.idLimit);
    const counter = new LineCounter(world.top.formatting.indent);
    // Listing the records, owners first, counts as the first quarter of the progress.
    const order = [TOP];
    for (let index = 0; index < order.length; index++) {
      for (const id of world.ownedBy(order[index])) if (!since || since.touched.has(id)) order.push(id);
      if (index % RECORDS_PER_YIELD === RECORDS_PER_YIELD - 1) yield index / world.idLimit / 4;
    }
    for (let index = order.length - 1; index >= 0; index--) {
      const id = order[index];
      const changed = since?.change.get(id);
      const isHeadNew = !since || (changed !== undefined && !hasSameHead(changed.before, changed.after!));
      this.#measureRecord(id, counter, isHeadNew);
      if (index % RECORDS_PER_YIELD === RECORDS_PER_YIELD - 1) yield 1 - (0.75 * index) / order.length;
    }
  }

  #measureRecord(id: Id, counter: LineCounter, isHeadNew: boolean): void {
    const world = this.#world;
    const record = world.get(id)!;
    if (isHeadNew) {
      writeHead(counter.reset(), world, record, 0);
      this.headLines[id] = counter.lines;
      this.#headBytes[id] = counter.bytes;
    }
    let lines = 0;
    let bytes = 0;
    for (const owned of world.ownedBy(id)) {
      lines += this.lines[owned];
      bytes += this.bytes[owned];
    }
    const indentation = lines * indentStepOf(world, record) * world.top.formatting.indent.length;
    writeTail(counter.reset(), world, record, 0);
    this.lines[id] = this.headLines[id] + lines + counter.lines;
    this.bytes[id] = this.#headBytes[id] + bytes + indentation + counter.bytes;
  }
}
