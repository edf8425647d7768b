import { isBlock, numberOf } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { knownPropertyOf } from '../appearance-properties.ts';
import type { Evaluator } from '../evaluator.ts';
import { nodesInScope } from '../scopes.ts';

interface ChartableProperty {
  readonly name: string;
  /** Whether every value found is a number, as sizes and totals need. */
  readonly numeric: boolean;
  /** How many of the nodes sampled have the property. */
  readonly count: number;
}

/** Enough to find the names in use, and few enough to search as a menu opens. */
const MAX_SAMPLED_NODES = 5000;

/** The names under which a chart keeps a node's total, and the part of it that is the node's own. */
export function totalNames(property: string): { total: string; own: string } {
  return { total: `total ${property}`, own: `own ${property}` };
}

/** The properties below `branch` that a chart could show, the commonest first. */
export function chartableProperties(world: World, evaluator: Evaluator, branch: Id): ChartableProperty[] {
  const found = new Map<string, ChartableProperty>();
  const inherited = new Set<string>();
  let sampled = 0;
  for (const node of nodesInScope(world, branch, 'descendants')) {
    if (evaluator.hasOnlyDefaults(node)) continue;
    if (++sampled > MAX_SAMPLED_NODES) break;
    for (const name of evaluator.propertyNames(node)) {
      if (name === 'value') continue;
      const resolved = evaluator.resolve(node, name);
      if (!resolved || isBlock(resolved.value)) continue;
      if (name !== 'done' && knownPropertyOf(world, node, name, resolved.value)) continue;
      if (resolved.source === 'prototype') inherited.add(name);
      const { numeric = true, count = 0 } = found.get(name) ?? {};
      found.set(name, { name, numeric: numeric && numberOf(resolved.value) !== undefined, count: count + 1 });
    }
  }
  // Leave out the properties that a chart of totals has itself added.
  for (const name of inherited) {
    const { total, own } = totalNames(name.replace(/^own /, ''));
    if (name === own) for (const made of [total, own]) found.delete(made);
  }
  return [...found.values()].sort((a, b) => b.count - a.count);
}
