import { LineCounter } from '../../syntax/sinks.ts';
import type { Coroutine } from '../../scheduler/coroutine.ts';
import type { Change } from '../change.ts';
import { TOP, type Id } from '../records.ts';
import type { World } from '../world.ts';
import { hasSameHead, stepInto, writeHead, writeTail } from './parts.ts';

const RECORDS_PER_PAUSE = 8192;

/** The size of each record's text, by id. Bytes are as if it stood at the margin, so that moving it changes none. */
export class Sizes {
  headLines = new Uint32Array();
  /** Of the whole branch, as are the bytes. */
  lines = new Uint32Array();
  bytes = new Float64Array();
  #headBytes = new Uint32Array();
  readonly #world: World;

  constructor(world: World) {
    this.#world = world;
  }

  /** Counts everything, or after a change only the records whose branch it touched. */
  *counting(since?: { readonly change: Change; readonly touched: ReadonlySet<Id> }): Coroutine<void> {
    const world = this.#world;
    this.#makeRoom();
    const counter = new LineCounter(world.top.habits.indent);
    const order = [TOP];
    for (let index = 0; index < order.length; index++) {
      for (const id of world.held(order[index])) if (!since || since.touched.has(id)) order.push(id);
      if (index % RECORDS_PER_PAUSE === RECORDS_PER_PAUSE - 1) yield index / world.idLimit / 4;
    }
    for (let index = order.length - 1; index >= 0; index--) {
      const id = order[index];
      const changed = since?.change.get(id);
      this.#count(
        id,
        counter,
        !since || (changed !== undefined && !hasSameHead(changed.before, changed.after!)),
      );
      if (index % RECORDS_PER_PAUSE === RECORDS_PER_PAUSE - 1) yield 1 - (0.75 * index) / order.length;
    }
  }

  #count(id: Id, counter: LineCounter, isHeadNew: boolean): void {
    const world = this.#world;
    const record = world.get(id)!;
    if (isHeadNew) {
      writeHead(counter.reset(), world, record, 0);
      this.headLines[id] = counter.lines;
      this.#headBytes[id] = counter.bytes;
    }
    let lines = 0;
    let bytes = 0;
    for (const held of world.held(id)) {
      lines += this.lines[held];
      bytes += this.bytes[held];
    }
    const indentation = lines * stepInto(world, record) * world.top.habits.indent.length;
    writeTail(counter.reset(), world, record, 0);
    this.lines[id] = this.headLines[id] + lines + counter.lines;
    this.bytes[id] = this.#headBytes[id] + bytes + indentation + counter.bytes;
  }

  #makeRoom(): void {
    const { idLimit } = this.#world;
    if (idLimit <= this.lines.length) return;
    const room = Math.ceil(idLimit * 1.25);
    this.headLines = filledFrom(this.headLines, new Uint32Array(room));
    this.lines = filledFrom(this.lines, new Uint32Array(room));
    this.bytes = filledFrom(this.bytes, new Float64Array(room));
    this.#headBytes = filledFrom(this.#headBytes, new Uint32Array(room));
  }
}

function filledFrom<Numbers extends Uint32Array | Float64Array>(old: Numbers, larger: Numbers): Numbers {
  larger.set(old);
  return larger;
}
