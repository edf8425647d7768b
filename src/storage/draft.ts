import { keyRange, KIND, readEntries } from './records.ts';

/** Text from the Text panel that does not parse yet. Each writer stores its own, so no tab overwrites another's. */
export interface StoredDraft {
  readonly text: string;
  /** The world's revision when the draft was saved. */
  readonly revision: number;
  readonly time: number;
  readonly writer: string;
}

/** Stored in recovery records: the field names must never change. */
export interface DraftChange {
  /** Absent once the Text panel has no errors. */
  readonly text?: string;
  /** The writer of the draft that the world was opened with, which is deleted when this change is written. */
  readonly replaces?: string;
}

export async function readNewestDraft(store: IDBObjectStore, id: string): Promise<StoredDraft | undefined> {
  const values = (await readEntries(store, keyRange(KIND.draft, id))).map(({ value }) => value);
  return values.filter(isStoredDraft).sort((a, b) => b.time - a.time)[0];
}

export function writeDraft(
  store: IDBObjectStore,
  id: string,
  { text, replaces }: DraftChange,
  details: Omit<StoredDraft, 'text'>,
): void {
  if (replaces) store.delete([KIND.draft, id, replaces]);
  if (text === undefined) store.delete([KIND.draft, id, details.writer]);
  else store.put({ text, ...details } satisfies StoredDraft, [KIND.draft, id, details.writer]);
}

function isStoredDraft(stored: unknown): stored is StoredDraft {
  const { text, writer }: Partial<StoredDraft> = stored ?? {};
  return typeof text === 'string' && typeof writer === 'string';
}
