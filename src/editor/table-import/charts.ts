/** The charts that can be chosen along with a table, so that it opens sized, coloured and totalled. */
import { LINK_COUNT } from '../../meta/operations/chartable.ts';
import { colorBy, colorLinksBy, showTotals, sizeBy, sizeLinksBy } from '../../meta/operations/charts.ts';
import type { SyntaxTree } from '../../syntax/syntax-tree.ts';
import { syntaxTreeFromWorld, worldFromSyntaxTree } from '../../world/text/load.ts';

/** The names of properties. They are those of the rows: of nodes, or in a graph of links. */
export interface TableCharts {
  readonly size?: string;
  readonly color?: string;
  readonly totals?: string;
  /** In a graph: whether nodes are sized by how many links they have. */
  readonly sizesByLinks?: boolean;
}

/** Throws a Refusal if a chart cannot be made. */
export function withCharts(
  tree: SyntaxTree,
  { size, color, totals, sizesByLinks }: TableCharts,
  isGraph: boolean,
): SyntaxTree {
  if (!size && !color && !totals && !sizesByLinks) return tree;
  const world = worldFromSyntaxTree(tree);
  const title = world.title.id;
  world.transact(() => {
    if (size && isGraph) sizeLinksBy(world, size);
    else if (size) sizeBy(world, title, size);
    if (totals) showTotals(world, title, totals);
    if (color && isGraph) colorLinksBy(world, color);
    else if (color) colorBy(world, title, color);
    if (sizesByLinks) sizeBy(world, title, LINK_COUNT);
  });
  return syntaxTreeFromWorld(world);
}
