/** Reads `boundary` and `summary`. Their counts are of the children of a node or link, summaries among them. */
import { isBlock, lookUp, numberOf, textOf, type Data } from '../../syntax/data.ts';
import { TOP, type Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { StyledWorld } from './appearance.ts';

export interface Boundary {
  readonly label: string;
  readonly color: Data | undefined;
  /** How many siblings it is to hold, from its own node. There may be fewer. */
  readonly spans: number;
}

/** A node's place among the children of its parent. A root, or a node under a meta link, has no siblings. */
export interface Siblings {
  readonly ids: readonly Id[];
  readonly index: number;
}

export function boundaryOf({ appearance }: StyledWorld, node: Id): Boundary | undefined {
  return parseBoundary(appearance.fittingProperty(node, 'boundary'));
}

/** `value` must fit the property. A `spans` that is no count reads as 1. */
export function parseBoundary(value: Data | undefined): Boundary | undefined {
  if (!value) return undefined;
  const entries = isBlock(value) ? value.entries : [];
  const spans = numberOf(lookUp(entries, 'spans')) ?? 1;
  return {
    label: textOf(lookUp(entries, 'label')),
    color: lookUp(entries, 'color'),
    spans: Number.isInteger(spans) && spans > 0 ? spans : 1,
  };
}

/** Returns how many of the siblings before it a node is to sum up. There may be fewer. */
export function summaryOf({ tree, appearance }: StyledWorld, node: Id): number | undefined {
  const link = tree.linkAbove(node);
  return link && !link.meta ? numberOf(appearance.fittingProperty(link.id, 'summary')) : undefined;
}

export function siblingsOf(world: World, node: Id): Siblings {
  const { owner } = world.node(node);
  if (owner === TOP || world.link(owner).meta) return { ids: [node], index: 0 };
  const ids = childrenOf(world, world.link(owner).owner);
  return { ids, index: ids.indexOf(node) };
}

/** Says what is wrong if a node's boundary goes past its last sibling. */
export function boundaryProblem({ spans }: Boundary, { ids, index }: Siblings): string | undefined {
  const found = ids.length - index;
  return spans > found
    ? `Spans ${spans} siblings, but there ${found === 1 ? 'is' : 'are'} only ${found}`
    : undefined;
}

/** Says what is wrong if a summary goes before its first sibling. */
export function summaryProblem(count: number, { index }: Siblings): string | undefined {
  if (count <= index) return undefined;
  const found = index === 0 ? 'none comes' : index === 1 ? 'only 1 comes' : `only ${index} come`;
  return `Sums up ${count} ${count === 1 ? 'sibling' : 'siblings'}, but ${found} before it`;
}
