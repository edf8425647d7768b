/** Writes numbers with their units, as is usual in English. */
import { numberOf, type Data } from '../../syntax/data.ts';
import { abbreviateValue } from './abbreviate.ts';

/** A currency that stands before its number, such as $, € or R$, and perhaps a rate that stands after it, as in $/h. */
const CURRENCY_BEFORE = /^(\p{Lu}{0,3}(?![¢₫₽₴₸֏])\p{Sc})(\s*\/.*)?$/u;
/** These follow their number without a space. */
const ATTACHED = /^(?:[%‰¢′″'"×]|°$|\/)/;

/** Returns what stands before and after a number that has this sign. */
function affixesOf(sign: string): { readonly before: string; readonly after: string } {
  const currency = CURRENCY_BEFORE.exec(sign);
  if (currency) return { before: currency[1], after: currency[2] ?? '' };
  return { before: '', after: ATTACHED.test(sign) ? sign : `\u00a0${sign}` };
}

/** Gives a written number its sign. A minus stays in front. */
export function withSign(number: string, sign: string): string {
  const { before, after } = affixesOf(sign);
  return number.replace(/^-?/, (minus) => minus + before) + after;
}

/** Takes this sign off a text that was typed with it, such as `$12`. */
export function withoutSign(typed: string, sign: string): string {
  return Object.values(affixesOf(sign))
    .reduce((text, affix) => text.replace(affix.trim(), ''), typed)
    .trim();
}

/** Like `abbreviateValue`, and gives a number its sign. */
export function formatQuantity(value: Data, sign: string | undefined): string {
  const number = numberOf(value);
  if (sign === undefined || number === undefined) return abbreviateValue(value);
  const digits = abbreviateValue(number);
  // Money that has a fraction has two decimals: $12.50.
  return withSign(affixesOf(sign).before && /\.\d$/.test(digits) ? `${digits}0` : digits, sign);
}
