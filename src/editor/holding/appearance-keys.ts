/** Writing `side` and `color slot`, which in some worlds are the user's own data. */
import type { ShownWorld } from '../../layout-model/shown/shown-tree.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import { lookUp, type Data } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';

type HeldKey = 'side' | 'color slot';

/** A value to store on a node, or undefined to remove the stored one. */
export type HeldValues = ReadonlyMap<Id, Data | undefined>;

export function storedOn({ world }: ShownWorld, node: Id, key: string): Data | undefined {
  return lookUp(world.node(node).props, key);
}

/** False where the key holds the user's own data, or its value comes from a meta link, a template or the protometa. */
export function canHold({ world, tree, evaluator }: ShownWorld, node: Id, key: HeldKey): boolean {
  if (!world.get(node)) return false;
  const resolved = tree.isUnstyled(node) ? undefined : evaluator.resolve(node, key);
  return (
    !resolved || (resolved.source === 'stored' && knownProperty('node', key, resolved.value) !== undefined)
  );
}
