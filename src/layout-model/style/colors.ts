import { numberOf } from '../../syntax/data.ts';
import { NO_ID, type Id, type NodeRecord, type TopRecord } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { LayoutModel } from '../layout-model.ts';
import { ROLE } from './node-look.ts';
import { blend, colorOf, NO_COLOR, readableOn, type Color, type Theme } from '../../theme/theme.ts';

export interface NodeColors {
  readonly fill: Color;
  readonly stroke: Color;
  readonly ink: Color;
  readonly quietInk: Color;
  readonly opacity: number;
  /** Filled with its full colour, and not a tint. */
  readonly isSolid: boolean;
}

/** A node's tone is the colour of its branch: its own `color`, or else what comes down from above. */
export function toneUnder(
  layoutModel: LayoutModel,
  theme: Theme,
  node: Id,
  parentTone: Color,
  index: number,
): Color {
  const role = layoutModel.tree.role(node);
  if (role === ROLE.meta) return theme.meta;
  if (role === ROLE.property) return theme.neutral;
  const own = colorOf(layoutModel.looks.property(node, 'color'), theme.background);
  if (own !== undefined) return own;
  if (role === ROLE.title) return theme.title;
  if (role !== ROLE.main) return parentTone;
  const place = layoutModel.tree.visibility.filter ? unfilteredIndexes(layoutModel.world).get(node) : index;
  return theme.branches[(place ?? index) % theme.branches.length];
}

const indexesByWorld = new WeakMap<World, { top: TopRecord; title: NodeRecord; indexes: Map<Id, number> }>();

/** A filter hides branches, and those that are left must keep their colours. */
function unfilteredIndexes(world: World): ReadonlyMap<Id, number> {
  const { top, title } = world;
  const known = indexesByWorld.get(world);
  if (known?.top === top && known.title === title) return known.indexes;
  const indexes = new Map(top.nodes.map((id, index) => [id, freeIndex(index)]));
  childrenOf(world, title.id).forEach((id, index) => indexes.set(id, index));
  indexesByWorld.set(world, { top, title, indexes });
  return indexes;
}

/** The same for one node alone. It walks to the top, which drawing cannot afford for each node. */
export function toneOf(layoutModel: LayoutModel, theme: Theme, node: Id): Color {
  const { tree, world } = layoutModel;
  const path: Id[] = [];
  for (let at = node; at !== NO_ID; at = tree.nodeAbove(at)) path.push(at);
  return path.reduceRight((tone, id, depth) => {
    const parent = path.at(depth + 1);
    const index =
      parent === undefined ? freeIndex(world.top.nodes.indexOf(id)) : tree.children(parent).indexOf(id);
    return toneUnder(layoutModel, theme, id, tone, Math.max(0, index));
  }, theme.neutral);
}

/** Free nodes start further along the palette, so that the first of them does not pass for the first branch. */
export function freeIndex(indexAmongRoots: number): number {
  return indexAmongRoots + 5;
}

export function nodeColors(layoutModel: LayoutModel, theme: Theme, node: Id, tone: Color): NodeColors {
  const { tree, looks } = layoutModel;
  const role = tree.role(node);
  if (role === ROLE.meta || role === ROLE.property) {
    const isFaint = tree.properties.get(node)?.isDefault === true;
    return {
      fill: isFaint ? theme.background : theme.paper,
      stroke: blend(theme.background, tone, isFaint ? 0.3 : 0.7),
      ink: isFaint ? theme.quietInk : theme.ink,
      quietInk: theme.meta,
      opacity: 1,
      isSolid: false,
    };
  }
  const isBare = looks.property(node, 'shape') === 'text';
  const hasOwnColor = looks.property(node, 'color') !== undefined;
  const isSolid = hasOwnColor || (role <= ROLE.main && !looks.node(node).isProse);
  const ground = isBare ? theme.background : isSolid ? tone : blend(theme.background, tone, theme.tint);
  const preferred = isBare && isSolid ? readableOn(ground, tone) : isSolid ? undefined : theme.ink;
  const ink = colorOf(looks.property(node, 'text color'), ground) ?? readableOn(ground, preferred);
  // An own colour may be the page's, and the node must still have an edge.
  const solidStroke = hasOwnColor ? blend(tone, theme.ink, 0.16) : NO_COLOR;
  return {
    fill: isBare ? NO_COLOR : ground,
    stroke: isBare ? NO_COLOR : isSolid ? solidStroke : blend(theme.background, tone, 0.6),
    ink,
    quietInk: isSolid && !isBare ? ink : readableOn(ground, theme.quietInk),
    opacity: numberOf(looks.property(node, 'opacity')) ?? 1,
    isSolid: isSolid && !isBare,
  };
}
