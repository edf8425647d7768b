/** The charts that can be chosen along with a table, so that it opens sized, coloured and totalled. */
import { LINK_COUNT } from '../../meta/operations/chartable.ts';
import { colorBy, colorLinksBy, showTotals, sizeBy, sizeLinksBy } from '../../meta/operations/charts.ts';
import { lookUp, numberOf, type Data } from '../../syntax/data.ts';
import type { SyntaxTree } from '../../syntax/syntax-tree.ts';
import { setProperty } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { syntaxTreeFromWorld, worldFromSyntaxTree } from '../../world/text/load.ts';
import { branchOf, childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';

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
    else if (color) {
      shareWithGroups(world, color);
      colorBy(world, title, color);
    }
    if (sizesByLinks) sizeBy(world, title, LINK_COUNT);
  });
  return syntaxTreeFromWorld(world);
}

/** Gives a group the category that it is named after, and the groups inside it too, so that they have its colour. */
function shareWithGroups(world: World, property: string): void {
  const valueOf = (id: Id): Data | undefined => lookUp(world.node(id).props, property);
  /** For each group whose rows all have one category: that, and the groups of its branch that still lack it. */
  const shared = new Map<Id, { value: Data; groups: Id[] }>();
  for (const { id, kind } of [...branchOf(world, world.title.id)].reverse()) {
    if (kind !== 'node' || id === world.title.id || valueOf(id) !== undefined) continue;
    const children = childrenOf(world, id);
    const values = children.map((child) => valueOf(child) ?? shared.get(child)?.value);
    const [value] = values;
    if (value === undefined || numberOf(value) !== undefined || values.some((other) => other !== value))
      continue;
    const groups = [id, ...children.flatMap((child) => shared.get(child)?.groups ?? [])];
    if (captionOf(world.node(id)) !== value) shared.set(id, { value, groups });
    else for (const group of groups) setProperty(world, group, property, value);
  }
}
