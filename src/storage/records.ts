/** The keys of stored records, and the checked form that values are stored in. docs/storage-format.md describes each record. */
import { promisifyRequest } from 'idb-keyval';
import { checksum } from './checksum.ts';
import { StorageFailure, tryOrUndefined } from './failure.ts';

const STORAGE_VERSION = 1;

/**
 * The first part of a record's key; the strings are stored and must never change. The second part is the id of a world
 * or a writer, and a third tells apart the records of a kind of which a world has several.
 */
export const KIND = {
  metadata: 'head',
  snapshot: 'snapshot',
  chunk: 'piece',
  journal: 'edit',
  draft: 'draft',
  view: 'view',
  diskFile: 'file',
  version: 'version',
  recovery: 'unsent',
  receipt: 'receipt',
} as const;

type Kind = (typeof KIND)[keyof typeof KIND];
type Entry = { key: string[]; value: unknown };

/** The kinds that make up one world in the `worlds` store, apart from `diskFile`, whose value is not JSON. */
export const WORLD_KINDS = [KIND.metadata, KIND.snapshot, KIND.chunk, KIND.journal, KIND.draft, KIND.view];

/** A value as it is stored: JSON, with what is needed to detect damage or a later format. */
export interface Sealed {
  readonly storageVersion: number;
  readonly json: string;
  readonly checksum: string;
}

export function seal(content: unknown): Sealed {
  const json = JSON.stringify(content);
  return { storageVersion: STORAGE_VERSION, json, checksum: checksum(json) };
}

/**
 * Returns the content of a sealed value. Throws if it is missing, damaged or from a newer storage version; `subject`
 * names the record in the message. Migrations from older storage versions belong here.
 */
export function unseal<Content>(stored: unknown, subject: string): Content {
  const { storageVersion, json, checksum: expected }: Partial<Sealed> = stored ?? {};
  if (typeof storageVersion === 'number' && storageVersion > STORAGE_VERSION)
    throw new StorageFailure('newer');
  if (storageVersion === STORAGE_VERSION && typeof json === 'string' && checksum(json) === expected) {
    return JSON.parse(json) as Content;
  }
  throw createDamageFailure(subject, stored);
}

export function tryUnseal<Content>(stored: unknown): Content | undefined {
  return tryOrUndefined(() => unseal<Content>(stored, 'A record'));
}

export function createDamageFailure(subject: string, stored: unknown): StorageFailure {
  const problem = stored === undefined ? 'is missing' : 'fails its check';
  return new StorageFailure('damaged', `${subject} ${problem}.`);
}

/** The range of all keys that start with these parts. It ends at `[]`, which sorts after every string and number. */
export function keyRange(kind: Kind, ...id: [] | [string]): IDBKeyRange {
  return IDBKeyRange.bound([kind, ...id], [kind, ...id, []]);
}

export function readValue(store: IDBObjectStore, key: IDBValidKey): Promise<unknown> {
  return promisifyRequest<unknown>(store.get(key));
}

export async function readKeys(store: IDBObjectStore, range: IDBKeyRange): Promise<string[][]> {
  return (await promisifyRequest(store.getAllKeys(range))) as string[][];
}

export async function readEntries(store: IDBObjectStore, range: IDBKeyRange): Promise<Entry[]> {
  const [keys, values] = await Promise.all([readKeys(store, range), promisifyRequest(store.getAll(range))]);
  return keys.map((key, index) => ({ key, value: values[index] }));
}
