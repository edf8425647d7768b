/**
 * Updates a world from its edited text, at a cost that depends on the edit and not on the size of the text. Where it
 * can, it parses only excerpts of the old and the new text that fold away the same unchanged branches. The result is
 * the same as that of parsing everything.
 */
import { MAX_NODES } from '../../syntax/limits.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { ReadError } from '../../syntax/problem.ts';
import type { SyntaxTree } from '../../syntax/syntax-tree.ts';
import type { LinePatch } from '../../syntax/line-patch.ts';
import type { World } from '../world.ts';
import { findUnaffectedBodies, makeExcerpt, padExcerpt, type Excerpt, type LineRange } from './excerpt.ts';
import { countFormattingVotes, type FormattingVotes } from './formatting-votes.ts';
import { IndentIndex } from './indent-index.ts';
import { reconcile, reconcileExcerpts } from './reconcile.ts';
import { toOriginalLines, type TextLines } from './text-lines.ts';

/** Each text's votes are derived from those of the previous text, because counting them takes a full pass. */
const votesCache = new WeakMap<TextLines, FormattingVotes>();

/**
 * `before` is the world's present text. Throws a ReadError if `after` does not parse. Otherwise returns the edit that
 * makes the world equal to `after`, to be run inside `world.transact()`.
 */
export function reparse(world: World, before: TextLines, after: TextLines): () => void {
  const edit = reparseExcerpts(world, before, after);
  if (edit) return edit;
  const tree = parseSyntaxTree(after.toString());
  return () => reconcile(world, tree);
}

/** Returns undefined where excerpts would be no faster, or might give another result. */
function reparseExcerpts(world: World, before: TextLines, after: TextLines): (() => void) | undefined {
  const patches = toOriginalLines(before.patchesTo(after));
  const added = patches.reduce((sum, { lines }) => sum + lines.length, 0);
  if (world.top.form !== 'world' || added > after.count / 2 || world.nodeCount + added > MAX_NODES) return;
  const [oldIndex, newIndex] = [new IndentIndex(before), new IndentIndex(after)];
  if (!oldIndex.allowsExcerpts || !newIndex.allowsExcerpts) return;
  const bodies = findUnaffectedBodies(oldIndex, patches);
  if (bodies.length === 0) return;
  const oldExcerpt = makeExcerpt(oldIndex, bodies);
  const newExcerpt = makeExcerpt(newIndex, shiftRanges(bodies, patches));
  const newTree = parseExcerpt(newExcerpt);
  const oldTree = parseExcerpt(oldExcerpt);
  if (newTree.kind !== 'world' || oldTree.kind !== 'world') return;

  const { indent } = world.top.formatting;
  const total = votesCache.get(before) ?? countFormattingVotes(before.toString(), indent);
  const countVotes = ({ lines }: Excerpt): FormattingVotes => countFormattingVotes(lines.join('\n'), indent);
  const [oldVotes, newVotes] = [countVotes(oldExcerpt), countVotes(newExcerpt)];
  const votes = {
    indent: total.indent - oldVotes.indent + newVotes.indent,
    compact: total.compact - oldVotes.compact + newVotes.compact,
  };
  // Without a clear majority, the indent that the parser detects depends on the order of the lines.
  if (votes.indent <= 0) return;
  votesCache.set(after, votes);
  const formatting = { indent, compact: votes.compact > 0 };
  const folds = new Map(newExcerpt.folds.map((line, index) => [line, oldExcerpt.folds[index]]));
  return () => reconcileExcerpts(world, oldTree, { ...newTree, formatting }, folds);
}

function parseExcerpt(excerpt: Excerpt): SyntaxTree {
  try {
    return parseSyntaxTree(excerpt.lines.join('\n'));
  } catch (error) {
    // Throws the same error, but with the line numbers of the whole text.
    if (error instanceof ReadError) parseSyntaxTree(padExcerpt(excerpt));
    throw error;
  }
}

/** Returns where ranges are after the patches, none of which may overlap a range. */
function shiftRanges(ranges: readonly LineRange[], patches: readonly LinePatch[]): LineRange[] {
  let [next, growth] = [0, 0];
  return ranges.map(({ from, to }) => {
    for (; next < patches.length && patches[next].to <= from; next++) {
      growth += patches[next].lines.length - (patches[next].to - patches[next].from);
    }
    return { from: from + growth, to: to + growth };
  });
}
