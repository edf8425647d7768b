/** Writes stored numbers with thousands separators, unless they are labels and not amounts. */
import { withSign } from './quantities.ts';

/** Headings of numbers that label something. */
const LABEL_HEADING =
  /(?:^|[^a-z])(?:(?:id|uid|key|code|ref|sku|isbn|ean|upc|zip|postcode|phone|tel|year|date|parent|manager|serial)s?(?![a-z])|(?:no|nr|number)\.?$)|#/;

/** `digits` is the number as it is stored. Four digits with no unit stay as they are, since they may be a year. */
export function storedNumberText(digits: string, property: string, sign?: string): string {
  const whole = /^-?[1-9]\d*(?=(?:\.\d+)?$)/.exec(digits)?.[0] ?? '';
  const grouped = whole.replace(/\B(?=(?:\d{3})+$)/g, ',') + digits.slice(whole.length);
  if (sign !== undefined) return withSign(grouped, sign);
  const words = property.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return /^-?\d{4}$/.test(digits) || LABEL_HEADING.test(words) ? digits : grouped;
}
