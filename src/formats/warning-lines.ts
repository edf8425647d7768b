import type { Warning } from './report.ts';

const MOST_OF_A_SORT = 50;
/** How a Report begins what it has counted. */
const COUNTED = /^(Not carried over|Changed|Mended): (.*)/s;

/** Counts of one kind share a line. What is about the whole file comes first, so that faulty lines cannot crowd it out. */
export function warningLines(warnings: readonly Warning[]): string[] {
  const counted = new Map<string, string[]>();
  const general: string[] = [];
  const placed: string[] = [];
  for (const { message, line } of warnings) {
    const [, kind, things] = COUNTED.exec(message) ?? [];
    if (line !== undefined) placed.push(`Line ${line}: ${message}`);
    else if (!kind) general.push(message);
    else if (counted.has(kind)) counted.get(kind)?.push(things);
    else counted.set(kind, [things]);
  }
  const counts = Array.from(counted, ([kind, things]) => `${kind}: ${firstOf(things).join('; ')}`);
  return [...firstOf(general), ...counts, ...firstOf(placed)].map((line) => line.replace(/(?<![.?!])$/, '.'));
}

function firstOf(items: readonly string[]): string[] {
  const left = items.length - MOST_OF_A_SORT;
  return items.slice(0, MOST_OF_A_SORT).concat(left > 0 ? `… and ${left.toLocaleString('en')} more` : []);
}
