/** The user's own data in a format whose attributes also say how a graph is drawn. */
import { parseJsonNumber, type Data } from '../../syntax/data.ts';

const PREFIX = 'data_';
const PREFIXES = /^(?:data_)+/;
const DECIMAL = /^[+-]?(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** Returns a name that the format takes for data. `hasMeaning` says which names the format uses itself. */
export function toDataName(name: string, hasMeaning: (name: string) => boolean): string {
  return hasMeaning(name.replace(PREFIXES, '')) ? PREFIX + name : name;
}

/** The inverse of `toDataName`. */
export function fromDataName(name: string, hasMeaning: (name: string) => boolean): string {
  return name.startsWith(PREFIX) && hasMeaning(name.replace(PREFIXES, '')) ? name.slice(PREFIX.length) : name;
}

/** Reads a value that has no declared type. A code such as `007` stays text. */
export function parseUntyped(text: string): Data {
  if (text === 'true' || text === 'false') return text === 'true';
  return parseJsonNumber(text) ?? (DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : text);
}
