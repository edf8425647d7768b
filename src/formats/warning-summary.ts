import { COUNT_LABELS, type CountKind, type Warning } from './report.ts';

const MAX_PER_GROUP = 50;

/** Returns sentences for the page: warnings about the whole file, a line per kind of count, then warnings by line. */
export function summarizeWarnings(warnings: readonly Warning[]): string[] {
  const general: string[] = [];
  const countsByKind = new Map<CountKind, string[]>();
  const located: string[] = [];
  for (const { message, line, counted } of warnings) {
    if (counted) {
      const items = countsByKind.get(counted.kind) ?? [];
      items.push(`${counted.things} (${counted.count})`);
      countsByKind.set(counted.kind, items);
    } else if (line === undefined) general.push(message);
    else located.push(`Line ${line}: ${message}`);
  }
  const counts = [...countsByKind].map(([kind, items]) => `${COUNT_LABELS[kind]}: ${cap(items).join('; ')}`);
  return [...cap(general), ...counts, ...cap(located)].map((line) => line.replace(/(?<![.?!])$/, '.'));
}

function cap(items: readonly string[]): string[] {
  const excess = items.length - MAX_PER_GROUP;
  return items.slice(0, MAX_PER_GROUP).concat(excess > 0 ? `… and ${excess.toLocaleString('en')} more` : []);
}
