/** Decides which edits are large enough to keep a version of the world before them. */
import type { DocumentEvent } from '../document/world-document.ts';
import type { LinePatch } from '../syntax/line-patch.ts';
import type { Id } from '../world/records.ts';
import type { World } from '../world/world.ts';

/** A node and its link are two records, so this is a dozen nodes added or removed. */
const BULK_RECORDS = 24;
const BULK_LINES = 24;
/** Removing half of a small world is a bulk change too, from this many records on. */
const MIN_REMOVED_RECORDS = 6;
/** A drag changes the same records again and again, and needs only one version. */
const SAME_GESTURE_MS = 1500;

export function touchesManyLines(patches: readonly LinePatch[]): boolean {
  return (
    patches.reduce((sum, { from, to, lines }) => sum + Math.max(to - from, lines.length), 0) >= BULK_LINES
  );
}

/** Returns a function that takes each event of one document in turn, and says whether it is a bulk change. */
export function createBulkChangeDetector(world: World, now = Date.now): (event: DocumentEvent) => boolean {
  let last: { firstId: Id | undefined; time: number } | undefined;
  return ({ origin, change, patches, isBulk }) => {
    // The code that brings in an external text decides itself whether to keep a version.
    if (origin === 'external' || patches.length === 0) return false;
    if (isBulk) return true;
    let [added, removed] = [0, 0];
    for (const { before, after } of change.values()) {
      if (!before) added++;
      if (!after) removed++;
    }
    const removesHalf = removed >= MIN_REMOVED_RECORDS && removed * 2 >= world.idLimit;
    if (change.size < BULK_RECORDS && !touchesManyLines(patches) && !removesHalf) return false;
    const previous = last;
    const [firstId] = change.keys();
    last = { firstId, time: now() };
    const isRepeat = added + removed === 0 && previous !== undefined && previous.firstId === firstId;
    return !isRepeat || last.time - previous.time >= SAME_GESTURE_MS;
  };
}
