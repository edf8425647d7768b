/**
 * Turns a change into line patches. It walks the old and the new tree together in text order, but enters only the
 * branches that the change touched, and skips the others by their line counts. A branch that moved is deleted at its
 * old place and written in full at its new place.
 */
import { countCommonEnds } from '../../util/arrays.ts';
import { LineCollector } from '../../syntax/line-output.ts';
import type { LinePatch } from '../../syntax/line-patch.ts';
import { BranchWriter } from '../../syntax/write-branches.ts';
import { ownedIdsOf, TOP, type Id, type WorldRecord } from '../records.ts';
import type { World } from '../world.ts';
import { hasSameHead, indentStepOf, writeHead, writeTail } from './record-text.ts';
import type { TextSizes, Update } from './text-sizes.ts';

/** Yields the comparisons to run before it continues, which is recursion without the call stack. */
type Comparison = Generator<Comparison, void, void>;

/** The change must have been applied to the world, but `sizes` must still be those of the old text. */
export function computePatches(world: World, sizes: TextSizes, { change, touched }: Update): LinePatch[] {
  const { indent, compact } = world.top.formatting;
  const output = new LineCollector(indent);
  const patches: { from: number; to: number; lines: string[] }[] = [];
  /** The patches so far have turned everything above this line into the new text. */
  let line = 0;

  /** Compares a record that has the same owner and depth as before. */
  function* compare(id: Id, depth: number): Comparison {
    const after = world.get(id)!;
    const before = change.get(id)?.before ?? after;
    const step = indentStepOf(world, after);
    if (step !== indentStepOf(world, before)) return replace(sizes.lines[id], writeBranch(id, depth));
    if (hasSameHead(before, after)) line += sizes.headLines[id];
    else diffPart(writeHead, before, after, depth);
    yield* compareOwned(ownedIdsOf(before), ownedIdsOf(after), depth + step);
    diffPart(writeTail, before, after, depth);
  }

  function* compareOwned(oldIds: readonly Id[], newIds: readonly Id[], depth: number): Comparison {
    const { lines } = sizes;
    const displaced = findDisplaced(oldIds, newIds, lines);
    let oldIndex = 0;
    for (let index = 0; index <= newIds.length; index++) {
      while (oldIndex < oldIds.length && displaced.has(oldIds[oldIndex]))
        replace(lines[oldIds[oldIndex++]], []);
      if (index === newIds.length) break;
      const id = newIds[index];
      if (id !== oldIds[oldIndex]) replace(0, writeBranch(id, depth));
      else {
        oldIndex++;
        if (touched.has(id)) yield compare(id, depth);
        else line += lines[id];
      }
    }
  }

  /** Compares a record's head or its tail. */
  function diffPart(write: typeof writeHead, before: WorldRecord, after: WorldRecord, depth: number): void {
    write(output, world, before, depth);
    const oldLines = output.take();
    write(output, world, after, depth);
    const newLines = output.take();
    const [head, tail] = countCommonEnds(oldLines, newLines);
    line += head;
    replace(oldLines.length - head - tail, newLines.slice(head, newLines.length - tail));
    line += tail;
  }

  function writeBranch(id: Id, depth: number): string[] {
    const writer = new BranchWriter<Id>(output, compact, (owned) => world.entity(owned));
    writer.queue([id], depth, world.get(world.entity(id).owner)!.kind).write();
    return output.take();
  }

  /** Replaces the next `count` old lines, extending the last patch if it ends here. */
  function replace(count: number, lines: string[]): void {
    if (count === 0 && lines.length === 0) return;
    const last = patches.at(-1);
    if (last && last.from + last.lines.length === line) {
      last.to += count;
      for (const added of lines) last.lines.push(added);
    } else patches.push({ from: line, to: line + count, lines });
    line += lines.length;
  }

  const stack = [compare(TOP, 0)];
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next();
    if (step.done) stack.pop();
    else stack.push(step.value);
  }
  return patches;
}

/**
 * Returns the old ids whose lines must be deleted, because they are gone or have moved. Where two branches pass each
 * other, either could count as moved; it chooses so that fewer lines are rewritten.
 */
function findDisplaced(oldIds: readonly Id[], newIds: readonly Id[], lines: Uint32Array): ReadonlySet<Id> {
  const [head, tail] = countCommonEnds(oldIds, newIds);
  const oldMiddle = oldIds.slice(head, oldIds.length - tail);
  const newMiddle = newIds.slice(head, newIds.length - tail);
  const [wasThere, isThere] = [new Set(oldMiddle), new Set(newMiddle)];
  const displaced = new Set(oldMiddle.filter((id) => !isThere.has(id)));
  const before = oldMiddle.filter((id) => isThere.has(id));
  const after = newMiddle.filter((id) => wasThere.has(id));
  const [oldStarts, newStarts] = [startLinesOf(before, lines), startLinesOf(after, lines)];
  const distance = (starts: Map<Id, number>, from: Id, to: Id): number => starts.get(to)! - starts.get(from)!;
  for (let oldIndex = 0, index = 0; oldIndex < before.length && index < after.length;) {
    const [one, other] = [before[oldIndex], after[index]];
    if (displaced.has(one)) oldIndex++;
    else if (displaced.has(other)) index++;
    else if (one === other) [oldIndex, index] = [oldIndex + 1, index + 1];
    else displaced.add(distance(newStarts, other, one) < distance(oldStarts, one, other) ? other : one);
  }
  return displaced;
}

function startLinesOf(ids: readonly Id[], lines: Uint32Array): Map<Id, number> {
  const starts = new Map<Id, number>();
  let line = 0;
  for (const id of ids) {
    starts.set(id, line);
    line += lines[id];
  }
  return starts;
}
