import { isBlock, itemsOf, textOf, type Data } from '../../syntax/data.ts';

const MOST_ITEMS = 6;
const usual = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const small = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** A computed value, short enough for the map. */
export function showValue(value: Data): string {
  if (typeof value === 'number') {
    const size = Math.abs(value);
    if (size >= 1e15 || (size > 0 && size < 1e-6)) return value.toExponential(2);
    return (size < 1 ? small : usual).format(value + 0);
  }
  if (!isBlock(value) || value.kind === 'record') return textOf(value);
  const items = itemsOf(value);
  const shown = items.slice(0, MOST_ITEMS).map((item) => (isBlock(item) ? textOf(item) : showValue(item)));
  return `[${shown.join('; ')}${items.length > MOST_ITEMS ? '; …' : ''}]`;
}
