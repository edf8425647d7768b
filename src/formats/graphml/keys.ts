/** GraphML's `<key>`s, which declare the name, type and default of each kind of `<data>`. */
import { parseJsonNumber, type Data } from '../../syntax/data.ts';
import { Budget } from '../graphs/limits.ts';
import { childNamed, childrenNamed, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';

interface Key {
  readonly name: string;
  readonly type: string;
  readonly domain: string;
  readonly fallback: string | undefined;
}

/** What an element's `<data>` say. */
export interface Values {
  /** By their keys' names, with the defaults. */
  readonly data: Map<string, Data>;
  /** The elements in `<data>` that hold XML, as yEd's graphics do. */
  readonly markup: XmlElement[];
}

const NUMBER_TYPE = /^(?:int|integer|long|short|float|double)$/;
/** As C's `%a` writes a number. */
const HEX_FLOAT = /^([+-]?)0x([\da-f]{1,20})(?:\.([\da-f]{0,20}))?p([+-]?\d+)$/i;

/** Returns NaN for a text that is no finite number. */
export function parseNumber(text: string): number {
  const [, sign, whole, fraction = '', exponent] = HEX_FLOAT.exec(text.trim()) ?? [];
  const number = whole
    ? Number(`${sign}1`) * parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length)
    : Number(text.trim() || NaN);
  return Number.isFinite(number) ? number : NaN;
}

export class Keys {
  readonly #byId = new Map<string | undefined, Key>();
  readonly #withDefaults: Key[];
  readonly #budget = new Budget();
  readonly #report: Report;

  constructor(root: XmlElement, report: Report) {
    this.#report = report;
    for (const element of childrenNamed(root, 'key')) {
      const { attributes } = element;
      this.#byId.set(attributes.get('id'), {
        name: attributes.get('attr.name') ?? attributes.get('id') ?? '',
        type: attributes.get('attr.type') ?? 'string',
        domain: attributes.get('for') ?? 'all',
        fallback: childNamed(element, 'default')?.text,
      });
    }
    this.#withDefaults = [...this.#byId.values()].filter(({ fallback }) => fallback?.trim());
  }

  has(id: string): boolean {
    return this.#byId.has(id);
  }

  valuesOf(element: XmlElement): Values {
    const values: Values = { data: new Map(), markup: [] };
    this.#budget.spend('attributes', this.#withDefaults.length);
    for (const { name, type, domain, fallback = '' } of this.#withDefaults) {
      if (domain !== element.name && domain !== 'all') continue;
      this.#budget.spend('characters', fallback.length);
      values.data.set(name, this.#parse(fallback, type));
    }
    for (const { attributes, children, text } of childrenNamed(element, 'data')) {
      const id = attributes.get('key');
      const key = this.#byId.get(id);
      if (!key) this.#report.repaired('data whose key is not declared');
      if (children.length > 0) for (const child of children) values.markup.push(child);
      else values.data.set(key?.name ?? id ?? '', this.#parse(text, key?.type ?? 'string'));
    }
    return values;
  }

  #parse(text: string, type: string): Data {
    const word = text.trim();
    if (type !== 'boolean' && !NUMBER_TYPE.test(type)) return text;
    if (word === '') return word;
    if (type === 'boolean' && /^(?:true|false|[01])$/i.test(word)) return /^[t1]/i.test(word);
    // A whole number keeps its digits, which may be more than a double holds.
    const number = (/^-?\d+$/.test(word) ? parseJsonNumber(word) : undefined) ?? parseNumber(word);
    if (type !== 'boolean' && !Number.isNaN(number)) return number;
    this.#report.changed('values that are not of their declared type, kept as text');
    return text;
  }
}
