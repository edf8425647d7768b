import { isBlock, itemsOf, textOf, type Data } from '../../syntax/data.ts';

const MAX_ITEMS = 6;
const twoDecimals = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const threeDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** Formats a computed value briefly enough to show on the map. */
export function abbreviateValue(value: Data): string {
  if (typeof value === 'number') {
    const magnitude = Math.abs(value);
    if (magnitude >= 1e15 || (magnitude > 0 && magnitude < 1e-6)) return value.toExponential(2);
    return (magnitude < 1 ? threeDigits : twoDecimals).format(value + 0);
  }
  if (!isBlock(value) || value.kind === 'record') return textOf(value);
  const items = itemsOf(value);
  const abbreviate = (item: Data): string => (isBlock(item) ? textOf(item) : abbreviateValue(item));
  return `[${items.slice(0, MAX_ITEMS).map(abbreviate).join('; ')}${items.length > MAX_ITEMS ? '; …' : ''}]`;
}
