/** Decides which property nodes start folded, so that large data opens as a map that can be read. */
import { membersOf, type Member } from './members.ts';

/** Data with more values than this is large. */
export const MAX_UNFOLDED_VALUES = 100;
/** About as many rows as can be read in one window. */
const MAX_ROWS = 32;

/** Of the members that `isNew` accepts, unfolds whole levels for as long as they fit. A lone value is always unfolded. */
export function unfoldFirstLevels(top: readonly Member[], isNew: (member: Member) => boolean): void {
  let rows = top.length;
  for (let level = top; level.length > 0;) {
    const below = level.map(membersOf);
    const isAlone = rows === 1;
    rows += below.reduce((sum, members) => sum + Math.max(0, members.length - 1), 0);
    if (rows > MAX_ROWS && !isAlone) return;
    for (const member of level) if (isNew(member)) member.startsFolded = false;
    level = below.flat();
  }
}
