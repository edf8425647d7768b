/** The computed values that the map shows, as text. */
import type { Id, LinkRecord } from '../../world/records.ts';
import type { ShownWorld } from '../shown/shown-tree.ts';
import { abbreviateValue } from '../text/abbreviate.ts';

/** Returns the value that is drawn under a node's text, if it has one. */
export function computedValueText({ evaluator }: ShownWorld, node: Id): string | undefined {
  const value = evaluator.computedValue(node);
  return value === undefined ? undefined : abbreviateValue(value);
}

/** Returns the value that a meta link carries, or an empty text. */
export function carriedValueText({ evaluator }: ShownWorld, link: LinkRecord): string {
  const carried = link.label === 'like' ? undefined : evaluator.linkResult(link.id);
  return carried && 'value' in carried && carried.value !== undefined ? abbreviateValue(carried.value) : '';
}
