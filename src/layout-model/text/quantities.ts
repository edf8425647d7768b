/** Writes numbers with their units, as is usual in English. */
import { numberOf, type Data } from '../../syntax/data.ts';
import { abbreviateValue } from './abbreviate.ts';

/** A currency that stands before its number, such as $, € or R$, and perhaps a rate that stands after it, as in $/h. */
const CURRENCY_BEFORE = /^(\p{Lu}{0,3}(?![¢₫₽₴₸֏])\p{Sc})(\s*\/.*)?$/u;
/** These follow their number without a space. */
const ATTACHED = /^(?:[%‰¢′″'"×]|°$|\/)/;

/** Returns what stands before and after a number that has this sign. */
export function affixesOf(sign: string): { readonly before: string; readonly after: string } {
  const currency = CURRENCY_BEFORE.exec(sign);
  if (currency) return { before: currency[1], after: currency[2] ?? '' };
  return { before: '', after: ATTACHED.test(sign) ? sign : `\u00a0${sign}` };
}

/** Like `abbreviateValue`, and gives a number its sign. */
export function formatQuantity(value: Data, sign: string | undefined): string {
  const number = numberOf(value);
  if (sign === undefined || number === undefined) return abbreviateValue(value);
  const { before, after } = affixesOf(sign);
  const digits = abbreviateValue(Math.abs(number));
  // Money that has a fraction has two decimals: $12.50.
  const padded = before && /\.\d$/.test(digits) ? `${digits}0` : digits;
  return `${number < 0 ? '-' : ''}${before}${padded}${after}`;
}
