import { Evaluator, type MetaWarning } from '../meta/evaluator.ts';
import { worldFromSyntaxTree } from '../world/text/load.ts';
import { buildLineMap } from '../world/text/line-map.ts';
import { formatVersion, structureWarnings } from '../world/text/warnings.ts';
import type { ReadResult } from './read-write.ts';
import type { Warning } from './report.ts';

/** Returns the warnings about a world that was read, such as links that lead nowhere. For QTD they have lines. */
export function findWorldWarnings({ tree: parsed, text }: ReadResult): Warning[] {
  if (parsed.kind === 'data') return [];
  const world = worldFromSyntaxTree(parsed);
  const warnings: MetaWarning[] = [...structureWarnings(world), ...new Evaluator(world).warnings()];
  const newer = 'This world is in a newer format than this Thinker knows.';
  if (formatVersion(world) > 1) warnings.unshift({ id: world.title.id, message: newer });
  if (text === undefined || warnings.length === 0) return warnings;
  const lineMap = buildLineMap(world, parsed);
  const lines = text.split('\n');
  return warnings
    .map(({ id, message }) => {
      const line = lineMap.lineOf(id);
      return { message, line: line + 1, column: lines[line].search(/\S/) + 1 };
    })
    .sort((a, b) => a.line - b.line);
}
