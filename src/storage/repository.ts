import { get, set } from 'idb-keyval';
import { diffLines } from '../syntax/line-patch.ts';
import { randomId } from './checksum.ts';
import { joinChunks, splitIntoChunks } from './chunked-text.ts';
import { systemClock, type Clock } from './clock.ts';
import { Database } from './database.ts';
import { readNewestDraft, type StoredDraft } from './draft.ts';
import { catchFailure, StorageFailure, toStorageFailure, tryOrUndefined } from './failure.ts';
import { LocalStorageMap, type LocalStorage } from './local-storage.ts';
import { keyRange, KIND, readKeys, readValue, seal, tryUnseal, WORLD_KINDS } from './records.ts';
import { applyRecoveryRecord, FALLBACK_PREFIX, type RecoveredWorld } from './recovery.ts';
import { readMetadata, readStoredWorld, writeRevision } from './stored-world.ts';
import type { StoredWorld, WorldMetadata } from './stored-world.ts';
import { readUncheckedWorld, type UncheckedWorld } from './unchecked-world.ts';

type ListedField = 'title' | 'created' | 'modified' | 'size' | 'changedLines' | 'copyOf';

export interface WorldSummary extends Pick<WorldMetadata, ListedField> {
  readonly id: string;
  readonly isInBin: boolean;
  /** Why the world cannot be read. Listing checks only the metadata, so opening can still find damage. */
  readonly unreadableCause?: 'damaged' | 'newer';
}

export interface OpenedWorld extends Pick<WorldMetadata, 'title' | 'revision'> {
  readonly ok: true;
  readonly id: string;
  readonly text: string;
  readonly isInBin: boolean;
  /** What was last passed to `saveView`. */
  readonly view: unknown;
  readonly draft: StoredDraft | undefined;
  /** The ids of new worlds that hold closed tabs' edits which conflicted with this world. Tell the user of them. */
  readonly recoveredCopyIds: readonly string[];
  readonly stored: StoredWorld;
}

export interface SearchHit {
  readonly world: WorldSummary;
  /** Part of the first line that matches; absent when the title matches. */
  readonly excerpt?: string;
}

/** Says that a world was created, changed or deleted. Tabs of other releases hear it too, so its form must not change. */
interface ChangeMessage {
  readonly id: string;
  readonly writer?: string;
}

export type TabChannel = Pick<BroadcastChannel, 'postMessage' | 'onmessage'>;

/** Each defaults to the browser's own; tests pass substitutes. */
interface Services {
  readonly indexedDB?: IDBFactory;
  readonly localStorage?: LocalStorage;
  readonly clock?: Clock;
  readonly channel?: TabChannel;
}

const LAST_OPENED_KEY = ['last-opened'];
const BLANK_SUMMARY = { created: 0, modified: 0, size: 0, changedLines: 0 };
/** How many characters an excerpt shows on each side of the match. */
const EXCERPT_MARGIN = 40;

/** All the worlds stored in this browser. Methods reject with a `StorageFailure` unless they say otherwise. */
export class WorldRepository {
  readonly database: Database;
  readonly clock: Clock;
  /** The copies of recovery records in localStorage, as JSON by writer (see recovery.ts). */
  readonly fallbacks: LocalStorageMap;
  readonly #channel: TabChannel | undefined;
  readonly #listeners = new Set<(message: ChangeMessage) => void>();

  constructor({ indexedDB, localStorage, clock = systemClock, channel = openChannel() }: Services = {}) {
    this.database = new Database(clock, indexedDB);
    this.clock = clock;
    this.fallbacks = new LocalStorageMap(FALLBACK_PREFIX, localStorage);
    this.#channel = channel;
    if (channel) channel.onmessage = (event: MessageEvent<ChangeMessage>) => this.#callListeners(event.data);
  }

  /** The listener hears of changes made in this tab and in others. */
  subscribe(listener: (message: ChangeMessage) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  broadcast(message: ChangeMessage): void {
    this.#channel?.postMessage(message);
    this.#callListeners(message);
  }

  #callListeners(message: ChangeMessage): void {
    // Deferred, so that a listener that throws cannot make a finished write look failed.
    for (const listener of this.#listeners) queueMicrotask(() => listener(message));
  }

  /** Returns every world, the last modified first, including those in the bin and those that cannot be read. */
  async list(): Promise<WorldSummary[]> {
    await this.recoverUnsavedEdits();
    const worlds = await this.database.worlds('readonly', async (store) => {
      // A damaged world may have only one of the two records.
      const keys = await readKeys(store, keyRange(KIND.metadata));
      const ids = keys.concat(await readKeys(store, keyRange(KIND.snapshot))).map((key) => key[1]);
      return Promise.all(Array.from(new Set(ids), (id) => readSummary(store, id)));
    });
    return worlds.sort((a, b) => b.modified - a.modified);
  }

  /** Returns the new world's id. To edit a new world at once, even without storage, use `Saver.forNewWorld`. */
  async create(text: string, title: string): Promise<string> {
    const id = randomId();
    const update = { title, chunks: splitIntoChunks(text), writer: randomId(), time: this.clock.now() };
    await this.#changeWorld(id, (store) => writeRevision(store, id, undefined, update));
    return id;
  }

  /** Never rejects. After a `damaged` or `newer` failure, `readUnchecked` gives what can still be read. */
  async open(id: string): Promise<OpenedWorld | { readonly ok: false; readonly failure: StorageFailure }> {
    try {
      const recovered = await this.recoverUnsavedEdits();
      return await this.database.worlds('readonly', async (store): Promise<OpenedWorld> => {
        const stored = await readStoredWorld(store, id);
        const { title, revision } = stored.metadata;
        const view = tryUnseal(await readValue(store, [KIND.view, id]));
        const draft = await readNewestDraft(store, id);
        const content = { id, title, revision, text: joinChunks(stored.chunks), view, draft, stored };
        const copyIds = recovered.filter((world) => world.copyOf === id).map((world) => world.id);
        return { ok: true, ...content, isInBin: stored.metadata.binned, recoveredCopyIds: copyIds };
      });
    } catch (error) {
      return { ok: false, failure: toStorageFailure(error) };
    }
  }

  readUnchecked(id: string): Promise<UncheckedWorld> {
    return this.database.worlds('readonly', (store) => readUncheckedWorld(store, id));
  }

  /** Applies the recovery records that closing pages left. A record that cannot be applied now is kept for next time. */
  async recoverUnsavedEdits(): Promise<RecoveredWorld[]> {
    const { database, fallbacks } = this;
    const recovered: RecoveredWorld[] = [];
    const jsonByWriter = new Map(fallbacks.keys().map((writer) => [writer, fallbacks.get(writer)]));
    const keys = await database.recovery('readonly', (store) => readKeys(store, keyRange(KIND.recovery)));
    for (const writer of new Set([...keys.map((key) => key[1]), ...jsonByWriter.keys()])) {
      const json = jsonByWriter.get(writer);
      const world = await catchFailure(
        database.worldsAndRecovery('readwrite', (store) => applyRecoveryRecord(store, writer, json)),
      );
      if (world instanceof StorageFailure) continue;
      // The writer may still be running, and have left a later fallback meanwhile.
      if (json !== undefined && fallbacks.get(writer) === json) fallbacks.delete(writer);
      if (!world) continue;
      recovered.push(world);
      this.broadcast({ id: world.id });
    }
    return recovered;
  }

  /** `rewrite` puts the title into the text, and must be synchronous. Plain data has no title in its text, and needs none. */
  async rename(id: string, title: string, rewrite?: (text: string) => string): Promise<void> {
    await this.recoverUnsavedEdits();
    await this.#changeWorld(id, async (store) => {
      const { metadata, chunks } = await readStoredWorld(store, id);
      const oldText = joinChunks(chunks);
      const text = rewrite?.(oldText) ?? oldText;
      const update = { title, chunks: splitIntoChunks(text), patches: diffLines(oldText, text) };
      await writeRevision(store, id, metadata, { ...update, writer: randomId(), time: this.clock.now() });
    });
  }

  /** Stop the world's saver first: an edit takes a world out of the bin. */
  moveToBin(id: string): Promise<void> {
    return this.#setInBin(id, true);
  }

  restoreFromBin(id: string): Promise<void> {
    return this.#setInBin(id, false);
  }

  #setInBin(id: string, isInBin: boolean): Promise<void> {
    return this.#changeWorld(id, async (store) => {
      const metadata: WorldMetadata = { ...(await readMetadata(store, id)), binned: isInBin };
      store.put(seal(metadata), [KIND.metadata, id]);
    });
  }

  /** Deletes the world's versions too. Works on unreadable worlds, which cannot be moved to the bin. */
  async deletePermanently(id: string): Promise<void> {
    await this.#changeWorld(id, (store) => {
      for (const kind of [...WORLD_KINDS, KIND.diskFile]) store.delete(keyRange(kind, id));
    });
    await this.database.versions('readwrite', (store) => {
      for (const kind of [KIND.version, KIND.chunk]) store.delete(keyRange(kind, id));
    });
  }

  async #changeWorld(id: string, change: (store: IDBObjectStore) => unknown): Promise<void> {
    await this.database.worlds('readwrite', change);
    this.broadcast({ id });
  }

  /** Finds a phrase in any letter case, in the bin too. Title matches come first. On `signal`, returns the hits so far. */
  async search(phrase: string, signal?: AbortSignal): Promise<SearchHit[]> {
    const pattern = new RegExp(phrase.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu');
    const worlds = await this.list();
    const hits: SearchHit[] = worlds.filter(({ title }) => pattern.test(title)).map((world) => ({ world }));
    for (const world of worlds.filter(({ title }) => !pattern.test(title))) {
      if (signal?.aborted) break;
      const stored = await this.database.worlds('readonly', (store) =>
        catchFailure(readStoredWorld(store, world.id)),
      );
      if (stored instanceof StorageFailure) continue;
      const chunk = stored.chunks.find(({ text }) => pattern.test(text));
      if (chunk) hits.push({ world, excerpt: getExcerpt(chunk.text, pattern, phrase.length) });
    }
    return hits;
  }

  /** Stores any JSON beside the world, without a new revision. Never rejects, since losing a view loses no work. */
  async saveView(id: string, view: unknown): Promise<void> {
    const write = this.database.worlds('readwrite', (store) => {
      store.put(seal(view), [KIND.view, id]);
      store.transaction.commit();
    });
    await write.catch(() => undefined);
  }

  /** Never rejects. */
  async setLastOpenedId(id: string): Promise<void> {
    await set(LAST_OPENED_KEY, id, this.database.worlds).catch(() => undefined);
  }

  /** Undefined if that world is now in the bin or deleted. */
  async getLastOpenedId(): Promise<string | undefined> {
    const id = await get<unknown>(LAST_OPENED_KEY, this.database.worlds);
    return (await this.list()).find((world) => world.id === id && !world.isInBin)?.id;
  }
}

/** Where no channel can be opened, a tab still syncs when it becomes visible and when it writes. */
function openChannel(): TabChannel | undefined {
  return tryOrUndefined(() => new BroadcastChannel('thinker'));
}

async function readSummary(store: IDBObjectStore, id: string): Promise<WorldSummary> {
  const metadata = await catchFailure(readMetadata(store, id));
  if (metadata instanceof StorageFailure) {
    const cause = metadata.cause === 'newer' ? 'newer' : 'damaged';
    const title = cause === 'newer' ? 'World from a newer version' : 'Damaged world';
    return { ...BLANK_SUMMARY, id, title, isInBin: false, unreadableCause: cause };
  }
  const { title, created, modified, size, changedLines, copyOf } = metadata;
  return { id, title, created, modified, size, changedLines, isInBin: metadata.binned, copyOf };
}

function getExcerpt(text: string, pattern: RegExp, matchLength: number): string {
  const matchStart = text.search(pattern);
  const before = text.slice(Math.max(0, matchStart - EXCERPT_MARGIN), matchStart);
  const rest = text.slice(matchStart, matchStart + matchLength + EXCERPT_MARGIN);
  return (before.slice(before.lastIndexOf('\n') + 1) + rest.split('\n')[0]).trim();
}
