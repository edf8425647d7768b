/** Converts between `Data` and plain JavaScript values. */
import { DATA_TOO_DEEP, MAX_DATA_DEPTH } from './limits.ts';
import { isBlock, numberOf, type Block, type Data, type Entry, type Plain } from './data.ts';
import { dataFromSyntaxTree, syntaxTreeFromData } from './long-form.ts';
import { parseSyntaxTree } from './parse.ts';
import { writeSyntaxTree } from './write.ts';

/** Reads QTD as plain values. Nodes and links come in their long form. */
export function parse(text: string): Plain {
  return toPlain(dataFromSyntaxTree(parseSyntaxTree(text)));
}

/** Writes a plain record or list as QTD. */
export function stringify(value: unknown): string {
  return writeSyntaxTree(syntaxTreeFromData(fromPlain(value)));
}

export function toPlain(data: Data): Plain {
  const pending: [Block, Plain[] | Record<string, Plain>][] = [];
  const start = (value: Data): Plain => {
    if (!isBlock(value)) return typeof value === 'object' ? (numberOf(value) ?? null) : value;
    const container = value.kind === 'list' ? [] : {};
    pending.push([value, container]);
    return container;
  };
  const root = start(data);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [block, container] = next;
    const items = Array.isArray(container) ? container : undefined;
    for (const { key, value } of block.entries) {
      if (key === null) {
        // Not `items.push`, which a property of the list may have overwritten.
        if (items) items[items.length] = start(value);
      } else if (!items || !(key === 'length' || isIndex(key))) setOwn(container, key, start(value));
    }
  }
  return root;
}

/** Assigning to `__proto__` would change the prototype instead. */
function setOwn(container: object, key: string, value: Plain): void {
  if (key !== '__proto__') (container as Record<string, Plain>)[key] = value;
  else Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
}

function isIndex(key: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(key) && Number(key) < 2 ** 32 - 1;
}

interface OpenValue {
  readonly source: Record<string | number, unknown>;
  readonly keys: readonly (string | number)[];
  readonly entries: Entry[];
  /** The key being read. */
  key?: string | number;
}

/** Throws a TypeError, with the path to the value, for anything that `Data` cannot hold. */
export function fromPlain(root: unknown): Data {
  const open: OpenValue[] = [];
  const ancestors = new Set<unknown>();
  const fail = (what: string): never => {
    const path = open.map(({ key }) => `[${JSON.stringify(key)}]`).join('');
    throw new TypeError(`Data cannot hold ${what}${path && `, found at ${path}`}`);
  };
  const start = (value: unknown): Data => {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') {
      if (Number.isNaN(value)) return fail('NaN');
      // `parse` returns an infinity for a number that is too large, so infinities must be writable.
      if (!Number.isFinite(value)) return { kind: 'numeral', spelling: value > 0 ? '1e999' : '-1e999' };
      return Object.is(value, -0) ? { kind: 'numeral', spelling: '-0' } : value;
    }
    if (typeof value !== 'object') return fail(value === undefined ? 'undefined' : `a ${typeof value}`);
    if (ancestors.has(value)) return fail('a value that contains itself');
    const isList = Array.isArray(value);
    if (!isList && !isPlainObject(value)) fail(`an instance of ${value.constructor?.name || 'a class'}`);
    const keys = isList ? keysOfList(value) : Object.keys(value);
    if (isList && value.length === 0 && keys.length > 0) return fail('a list with properties but no items');
    if (keys.length > 0 && open.length === MAX_DATA_DEPTH) throw new TypeError(DATA_TOO_DEEP);
    const entries: Entry[] = [];
    ancestors.add(value);
    open.push({ source: value as OpenValue['source'], keys, entries });
    return { kind: isList ? 'list' : 'record', entries };
  };
  const data = start(root);
  for (let last = open.at(-1); last; last = open.at(-1)) {
    const { source, keys, entries } = last;
    if (entries.length === keys.length) {
      ancestors.delete(source);
      open.pop();
    } else {
      const key = (last.key = keys[entries.length]);
      entries.push({ key: typeof key === 'number' ? null : key, value: start(source[key]) });
    }
  }
  return data;
}

/** Goes by the length of the prototype chain, so that objects from another realm pass. */
function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function keysOfList(list: readonly unknown[]): (string | number)[] {
  const indexes: (string | number)[] = Array.from({ length: list.length }, (_, index) => index);
  return indexes.concat(Object.keys(list).filter((key) => !isIndex(key)));
}
