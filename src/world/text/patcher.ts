/**
 * Turns a change into line patches. It walks the old and the new text together, from the top, but goes only into
 * the branches that the change touched; the rest it steps over by their counts of lines.
 */
import type { LinePatch } from '../../syntax/line-patch.ts';
import { LineList } from '../../syntax/sinks.ts';
import { BranchWriter } from '../../syntax/write-branches.ts';
import type { Change } from '../change.ts';
import { TOP, type Id, type WorldRecord } from '../records.ts';
import type { World } from '../world.ts';
import { hasSameHead, stepInto, writeHead, writeTail } from './parts.ts';
import type { Sizes } from './sizes.ts';

/** Yields the comparisons to make before it goes on, so that depth costs no stack. */
type Comparison = Generator<Comparison, void, void>;

export class Patcher {
  readonly #world: World;
  readonly #oldSizes: Sizes;
  readonly #change: Change;
  readonly #touched: ReadonlySet<Id>;
  readonly #sink: LineList;
  readonly #patches: { from: number; to: number; lines: string[] }[] = [];
  /** All above this line is the new text already. */
  #line = 0;

  constructor(world: World, oldSizes: Sizes, change: Change, touched: ReadonlySet<Id>) {
    this.#world = world;
    this.#oldSizes = oldSizes;
    this.#change = change;
    this.#touched = touched;
    this.#sink = new LineList(world.top.habits.indent);
  }

  patches(): LinePatch[] {
    const open = [this.#compare(TOP, 0)];
    while (open.length > 0) {
      const step = open[open.length - 1].next();
      if (step.done) open.pop();
      else open.push(step.value);
    }
    return this.#patches;
  }

  /** For a record that has the same owner and depth as before. */
  *#compare(id: Id, depth: number): Comparison {
    const world = this.#world;
    const after = world.get(id)!;
    const before = this.#change.get(id)?.before ?? after;
    const step = stepInto(world, after);
    if (step !== stepInto(world, before))
      return this.#replace(this.#oldSizes.lines[id], this.#branchLines(id, depth));
    if (hasSameHead(before, after)) this.#line += this.#oldSizes.headLines[id];
    else this.#comparePart(writeHead, before, after, depth);
    yield* this.#compareHeld(heldBy(before), heldBy(after), depth + step);
    this.#comparePart(writeTail, before, after, depth);
  }

  *#compareHeld(olds: readonly Id[], news: readonly Id[], depth: number): Comparison {
    const { lines } = this.#oldSizes;
    const moved = movedAmong(olds, news, lines);
    let oldIndex = 0;
    for (let index = 0; index <= news.length; index++) {
      while (oldIndex < olds.length && moved.has(olds[oldIndex])) this.#replace(lines[olds[oldIndex++]], []);
      if (index === news.length) break;
      const id = news[index];
      if (id !== olds[oldIndex]) this.#replace(0, this.#branchLines(id, depth));
      else {
        oldIndex++;
        if (this.#touched.has(id)) yield this.#compare(id, depth);
        else this.#line += lines[id];
      }
    }
  }

  #comparePart(write: typeof writeHead, before: WorldRecord, after: WorldRecord, depth: number): void {
    write(this.#sink, this.#world, before, depth);
    const old = this.#sink.take();
    write(this.#sink, this.#world, after, depth);
    const now = this.#sink.take();
    const [head, tail] = sharedEnds(old, now);
    this.#line += head;
    this.#replace(old.length - head - tail, now.slice(head, now.length - tail));
    this.#line += tail;
  }

  #branchLines(id: Id, depth: number): string[] {
    const world = this.#world;
    const setting = world.get(world.entity(id).owner)!.kind;
    new BranchWriter<Id>(this.#sink, world.top.habits.compact, (held) => world.entity(held))
      .queue([id], depth, setting)
      .write();
    return this.#sink.take();
  }

  #replace(count: number, lines: string[]): void {
    if (count === 0 && lines.length === 0) return;
    const last = this.#patches.at(-1);
    if (last && last.from + last.lines.length === this.#line) {
      last.to += count;
      for (const line of lines) last.lines.push(line);
    } else this.#patches.push({ from: this.#line, to: this.#line + count, lines });
    this.#line += lines.length;
  }
}

/**
 * Those of `olds` that do not stay where they are: they are gone, or changed places. Of two that pass each other,
 * the one that stays is the one that makes fewer lines move.
 */
function movedAmong(olds: readonly Id[], news: readonly Id[], lines: Uint32Array): ReadonlySet<Id> {
  const [head, tail] = sharedEnds(olds, news);
  const oldMiddle = olds.slice(head, olds.length - tail);
  const newMiddle = news.slice(head, news.length - tail);
  const [wasThere, isThere] = [new Set(oldMiddle), new Set(newMiddle)];
  const moved = new Set(oldMiddle.filter((id) => !isThere.has(id)));
  const before = oldMiddle.filter((id) => isThere.has(id));
  const after = newMiddle.filter((id) => wasThere.has(id));
  const [oldStarts, newStarts] = [startsOf(before, lines), startsOf(after, lines)];
  const distance = (starts: Map<Id, number>, from: Id, to: Id): number => starts.get(to)! - starts.get(from)!;
  for (let oldIndex = 0, index = 0; oldIndex < before.length && index < after.length;) {
    const [one, other] = [before[oldIndex], after[index]];
    if (moved.has(one)) oldIndex++;
    else if (moved.has(other)) index++;
    else if (one === other) [oldIndex, index] = [oldIndex + 1, index + 1];
    else moved.add(distance(newStarts, other, one) < distance(oldStarts, one, other) ? other : one);
  }
  return moved;
}

function startsOf(ids: readonly Id[], lines: Uint32Array): Map<Id, number> {
  const starts = new Map<Id, number>();
  let line = 0;
  for (const id of ids) {
    starts.set(id, line);
    line += lines[id];
  }
  return starts;
}

/** How many items two lists have in common at their start, and then at their end. */
function sharedEnds<Item>(a: readonly Item[], b: readonly Item[]): [number, number] {
  let left = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  for (; left > 0 && a[head] === b[head]; left--) head++;
  for (; left > 0 && a.at(-1 - tail) === b.at(-1 - tail); left--) tail++;
  return [head, tail];
}

/** As `world.held`, but for a record that may no longer be in the world. */
function heldBy(record: WorldRecord): readonly Id[] {
  if (record.kind === 'top') return record.nodes;
  return record.kind === 'link' && typeof record.target === 'number'
    ? record.links.concat(record.target)
    : record.links;
}
