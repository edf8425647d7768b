import { parseSyntaxTree } from '../../syntax/parse.ts';
import { TOP, type Id } from '../records.ts';
import type { World } from '../world.ts';
import { findUnaffectedBodies, makeExcerpt, type LineRange } from './excerpt.ts';
import { IndentIndex } from './indent-index.ts';
import { buildLineMap, type LineMap } from './line-map.ts';
import type { TextLines } from './text-lines.ts';

/** The lines parsed on either side of the wanted line, so that one excerpt covers a screenful. */
const MARGIN = 100;
/** Each excerpt unfolds one more ancestor of the wanted entity. After this many, parsing everything is faster. */
const MAX_EXCERPTS = 24;

/** An excerpt that has every line in the range. `map` counts the excerpt's lines. */
interface ParsedExcerpt extends LineRange {
  readonly map: LineMap;
  readonly lineNumbers: readonly number[];
  /** The line, in the whole text, of each node whose body is left out. */
  readonly folds: ReadonlyMap<Id, number>;
}

/** Returns a line map for the world's text as it was typed, which parses only the parts that it is asked about. */
export function createLazyLineMap(world: World, text: TextLines): LineMap {
  const index = new IndentIndex(text);
  if (world.top.form !== 'world' || !index.allowsExcerpts)
    return buildLineMap(world, parseSyntaxTree(text.toString()));
  let last: ParsedExcerpt | undefined;

  function parseAround(line: number, margin = MARGIN): ParsedExcerpt {
    const range = { from: line - margin, to: line + margin };
    const { lines, lineNumbers, folds } = makeExcerpt(index, findUnaffectedBodies(index, [range]));
    // Among very many siblings every excerpt is long, so widen the margin to need fewer of them.
    if (lines.length > 20 * margin) return parseAround(line, lines.length);
    const map = buildLineMap(world, parseSyntaxTree(lines.join('\n')));
    const foldLines = new Map(folds.map((fold) => [map.idAtLine(fold - 1), lineNumbers[fold - 1]]));
    return (last = { ...range, map, lineNumbers, folds: foldLines });
  }

  function findFoldAbove(id: Id, { folds }: ParsedExcerpt): number | undefined {
    for (let at = id; at !== TOP;) {
      at = world.entity(at).owner;
      if (folds.has(at)) return folds.get(at);
    }
    return undefined;
  }

  return {
    lineOf(id) {
      for (let count = 1, excerpt = last ?? parseAround(0); ; count++) {
        const line = findFoldAbove(id, excerpt);
        if (line === undefined) return excerpt.lineNumbers[excerpt.map.lineOf(id)];
        excerpt = parseAround(line, count < MAX_EXCERPTS ? MARGIN : Infinity);
      }
    },
    idAtLine(wanted) {
      const line = Math.max(0, Math.min(wanted, text.count - 1));
      const { map, lineNumbers } = last && line >= last.from && line < last.to ? last : parseAround(line);
      return map.idAtLine(lineNumbers.indexOf(line));
    },
  };
}
