/** The values that the map shows, as text with their units. */
import { signOfProperty, signOfResult } from '../../meta/units.ts';
import { numberOf, textOf } from '../../syntax/data.ts';
import type { Id, LinkRecord } from '../../world/records.ts';
import type { PropertyNode } from '../shown/members.ts';
import type { ShownWorld } from '../shown/shown-tree.ts';
import { propertyCaptionOf } from '../text/data-captions.ts';
import { formatQuantity, withSign } from '../text/quantities.ts';

/** Returns the value that is drawn under a node's text, if it has one. */
export function computedValueText(model: ShownWorld, node: Id): string | undefined {
  const value = model.evaluator.computedValue(node);
  return value === undefined ? undefined : formatQuantity(value, signOfResult(model, node));
}

/** Returns the value that a meta link carries, or an empty text. */
export function carriedValueText(model: ShownWorld, link: LinkRecord): string {
  const carried = link.label === 'like' ? undefined : model.evaluator.linkResult(link.id);
  const value = carried && 'value' in carried ? carried.value : undefined;
  return value === undefined ? '' : formatQuantity(value, signOfResult(model, link.id));
}

/** Returns the caption of a property node. A stored number keeps all its digits. */
export function propertyNodeText(model: ShownWorld, member: PropertyNode, withPreview: boolean): string {
  const { value, parent, step, isDefault } = member;
  const sign = parent || numberOf(value) === undefined ? undefined : signOfProperty(model, String(step));
  if (sign === undefined) return propertyCaptionOf(member, withPreview);
  return isDefault ? formatQuantity(value, sign) : withSign(textOf(value), sign);
}
