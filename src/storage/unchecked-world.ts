import { applyPatches, type LinePatch } from '../syntax/line-patch.ts';
import { tryOrUndefined } from './failure.ts';
import { keyRange, KIND, readEntries, WORLD_KINDS, type Sealed } from './records.ts';

/** Takes the place of a lost chunk in a world's text. */
export const LOST_LINES_COMMENT = '# Some lines could not be recovered here.';

/** What can still be read of a world that does not open. */
export interface UncheckedWorld {
  /** May be incomplete, and may not parse. */
  readonly text: string;
  /** The world's records exactly as stored, as a JSON list of `{ key, value }`. */
  readonly records: string;
}

/** Ignores checksums and storage versions, and changes nothing. */
export async function readUncheckedWorld(store: IDBObjectStore, id: string): Promise<UncheckedWorld> {
  const reads = WORLD_KINDS.map((kind) => readEntries(store, keyRange(kind, id)));
  const entries = (await Promise.all(reads)).flat();
  const findAll = (kind: string): typeof entries => entries.filter(({ key }) => key[0] === kind);

  const chunkByHash = new Map<unknown, unknown>(findAll(KIND.chunk).map(({ key, value }) => [key[2], value]));
  const hashes = readList(findAll(KIND.snapshot)[0]?.value, 'pieces') ?? [...chunkByHash.keys()];
  const chunks = hashes
    .map((hash) => chunkByHash.get(hash))
    .map((text) => (typeof text === 'string' ? text : LOST_LINES_COMMENT));
  const patches = findAll(KIND.journal).flatMap(({ value }) => readPatches(value));
  // After a lost chunk, patches would overwrite the wrong lines, so their lines go to the end as comments.
  const text = chunks.includes(LOST_LINES_COMMENT)
    ? chunks.concat(patches.flatMap(({ lines }) => lines.map((line) => `# ${line}`))).join('\n')
    : applyPatches(chunks.join('\n'), patches);
  return { text, records: JSON.stringify(entries, toJsonValue, 1) };
}

/** Returns a field of a sealed value's content, if it can be read and is a list. */
function readList(stored: unknown, field: string): unknown[] | undefined {
  const list: unknown = tryOrUndefined(() => JSON.parse((stored as Sealed).json)[field]);
  return Array.isArray(list) ? list : undefined;
}

function readPatches(stored: unknown): LinePatch[] {
  return (readList(stored, 'patches') ?? []).filter((value): value is LinePatch => {
    const { from, to, lines }: Partial<LinePatch> = value ?? {};
    return Number.isInteger(from) && Number.isInteger(to) && Array.isArray(lines);
  });
}

/** A later storage version may hold bytes or big integers, which JSON cannot. */
function toJsonValue(_key: string, value: unknown): unknown {
  if (value instanceof ArrayBuffer) return Array.from(new Uint8Array(value));
  return typeof value === 'bigint' ? String(value) : value;
}
