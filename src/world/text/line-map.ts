import type { SyntaxTree } from '../../syntax/syntax-tree.ts';
import { TOP, type Id } from '../records.ts';
import type { World } from '../world.ts';
import { flattenNodes, matchIdsByPosition, ROOT } from './flat-tree.ts';

/** Maps between a world's entities and the lines of its text, which count from zero. */
export interface LineMap {
  /** Returns an entity's own line, below its comments. For a link without a `-` line, returns its `>` line. */
  lineOf(id: Id): number;
  /** Returns the entity that a line belongs to, be it a comment, a property or a reference. Past the end, the last. */
  idAtLine(line: number): Id;
}

/** Builds the map from the line numbers in a tree that was parsed from the world's text, or from an excerpt of it. */
export function buildLineMap(world: World, tree: SyntaxTree): LineMap {
  const title = world.title.id;
  if (tree.kind === 'data') return { lineOf: () => 0, idAtLine: () => title };
  const flat = flattenNodes(tree.nodes);
  const { items } = flat;
  const ids = matchIdsByPosition(world, flat);
  const lineById = new Int32Array(world.idLimit);
  // The id that starts on each line, or TOP if none does. One-based, as in the syntax tree.
  const idByLine = new Int32Array(items.reduce((max, item) => Math.max(max, item?.line ?? 0), 0) + 1);
  for (let index = ROOT + 1; index < items.length; index++) {
    const { line = 1, comments } = items[index];
    lineById[ids[index]] = line - 1;
    idByLine[line] = ids[index];
    if (comments && line > comments.length) idByLine[line - comments.length] ||= ids[index];
  }
  const detached = new Map(tree.detachedLines?.map(({ line, entityLine }) => [line, idByLine[entityLine]]));
  const lastStart = Math.max(idByLine.length - 1, tree.detachedLines?.at(-1)?.line ?? 0);
  return {
    lineOf: (id) => lineById[id] ?? 0,
    idAtLine(line) {
      for (let at = Math.min(line + 1, lastStart); at > 0; at--) {
        const id = detached.get(at) ?? idByLine[at] ?? TOP;
        if (id !== TOP) return id;
      }
      return title;
    },
  };
}
