import { get, set } from 'idb-keyval';
import { patchesBetween } from '../syntax/line-patch.ts';
import { randomId } from './checksum.ts';
import { systemClock, type Clock } from './clock.ts';
import { Database } from './database.ts';
import { readDraft, type Draft } from './draft.ts';
import { asFailure, StorageFailure } from './failure.ts';
import { cutText, joinPieces } from './pieces.ts';
import { read, readKeys, seal, tryUnseal, under, VERSION_KINDS, WORLD_KINDS } from './records.ts';
import { salvageWorld, type Salvage } from './salvage.ts';
import { SpareRecords, type SpareStorage } from './spare-records.ts';
import { orDataFault, readHead, readWorld, writeWorld, type StoredWorld } from './stored-world.ts';
import { settleUnsent } from './unsent.ts';

export interface WorldSummary {
  readonly id: string;
  readonly title: string;
  readonly created: number;
  readonly modified: number;
  /** In characters. */
  readonly size: number;
  readonly changedLines: number;
  readonly binned: boolean;
  /** Set on a world that was made to keep both sides of a conflict: the id of the other side. */
  readonly copyOf?: string;
  /** Listing checks only a world's head, so opening can still find damage. */
  readonly fault?: 'damaged' | 'newer';
}

export interface OpenedWorld {
  readonly ok: true;
  readonly id: string;
  readonly text: string;
  readonly title: string;
  readonly revision: number;
  readonly binned: boolean;
  readonly view: unknown;
  readonly draft: Draft | undefined;
  /** New worlds that hold the last edits of a closed tab, which conflicted with this one. Tell the user. */
  readonly copies: readonly string[];
  /** For the saver. */
  readonly stored: StoredWorld;
}

export type OpenResult = OpenedWorld | { readonly ok: false; readonly failure: StorageFailure };

export interface SearchHit {
  readonly world: WorldSummary;
  /** Part of the first line that matches; absent when the title does. */
  readonly excerpt?: string;
}

/** A world was made, changed, binned, restored or deleted, in this tab or another. */
export interface ChangeNotice {
  readonly id: string;
  readonly writer?: string;
}

export type Channel = Pick<BroadcastChannel, 'postMessage' | 'onmessage'>;

interface Surroundings {
  readonly indexedDB?: IDBFactory;
  readonly clock?: Clock;
  readonly channel?: Channel;
  readonly spares?: SpareStorage;
}

const EXCERPT_MARGIN = 40;

/** All the worlds in this browser. Make one for the page. Calls reject with a `StorageFailure` unless they say otherwise. */
export class WorldRepository {
  readonly database: Database;
  readonly clock: Clock;
  readonly spares: SpareRecords;
  readonly #channel: Channel | undefined;
  readonly #listeners = new Set<(notice: ChangeNotice) => void>();

  constructor({ indexedDB, clock = systemClock, channel = openChannel(), spares }: Surroundings = {}) {
    this.database = new Database(clock, indexedDB);
    this.clock = clock;
    this.spares = new SpareRecords(spares);
    this.#channel = channel;
    if (channel) channel.onmessage = (event: MessageEvent<ChangeNotice>) => this.#tell(event.data);
  }

  subscribe(listener: (notice: ChangeNotice) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  announce(notice: ChangeNotice): void {
    this.#channel?.postMessage(notice);
    this.#tell(notice);
  }

  #tell(notice: ChangeNotice): void {
    // A listener that throws must not make a finished write look failed.
    for (const listener of this.#listeners) queueMicrotask(() => listener(notice));
  }

  /** The last modified come first. Binned and unreadable worlds are included. */
  async list(): Promise<WorldSummary[]> {
    await this.settle();
    const worlds = await this.database.worlds('readonly', async (store) => {
      const keys = [await readKeys(store, under('head')), await readKeys(store, under('snapshot'))];
      return Promise.all(Array.from(new Set(keys.flat().map((key) => key[1])), (id) => summarise(store, id)));
    });
    return worlds.sort((a, b) => b.modified - a.modified);
  }

  /** Returns the new world's id. To edit a new world at once, even without storage, use `Saver.forNewWorld`. */
  async create(text: string, title: string): Promise<string> {
    const id = randomId();
    const next = { title, pieces: cutText(text), writer: randomId(), time: this.clock.now() };
    await this.database.worlds('readwrite', (store) => writeWorld(store, id, undefined, next));
    this.announce({ id });
    return id;
  }

  /** Never rejects. After a `damaged` or `newer` failure, offer `salvage`. */
  async open(id: string): Promise<OpenResult> {
    try {
      const settled = await this.settle();
      return await this.database.worlds('readonly', async (store) => {
        const stored = await readWorld(store, id);
        const { title, revision, binned } = stored.head;
        const view = tryUnseal(await read(store, ['view', id]));
        const draft = await readDraft(store, id);
        const copies = settled.filter((world) => world.copyOf === id).map((world) => world.id);
        const text = joinPieces(stored.pieces);
        return { ok: true, id, text, title, revision, binned, view, draft, copies, stored };
      });
    } catch (error) {
      return { ok: false, failure: asFailure(error) };
    }
  }

  salvage(id: string): Promise<Salvage> {
    return this.database.worlds('readonly', (store) => salvageWorld(store, id));
  }

  /** Takes in what pages left as they closed. What cannot be written now waits for the next time. */
  async settle(): Promise<{ id: string; copyOf?: string }[]> {
    const { unsent, worldsAndUnsent } = this.database;
    const settled = [];
    const spares = this.spares.all();
    const keys = await unsent('readonly', (store) => readKeys(store, under('unsent')));
    for (const writer of new Set([...keys.map((key) => key[1]), ...spares.keys()])) {
      const spare = spares.get(writer);
      const world = await worldsAndUnsent('readwrite', (store) => settleUnsent(store, writer, spare)).then(
        (taken) => {
          if (spare !== undefined) this.spares.remove(writer, spare);
          return taken;
        },
        () => undefined,
      );
      if (!world) continue;
      settled.push(world);
      this.announce({ id: world.id });
    }
    return settled;
  }

  /** `rewrite` puts the title into the text, and must be synchronous. Plain data, whose name is kept beside it, needs none. */
  async rename(id: string, title: string, rewrite?: (text: string) => string): Promise<void> {
    await this.settle();
    await this.database.worlds('readwrite', async (store) => {
      const { head, pieces } = await readWorld(store, id);
      const text = joinPieces(pieces);
      const renamed = rewrite?.(text) ?? text;
      const patches = patchesBetween(text, renamed);
      const next = { title, pieces: cutText(renamed), patches, writer: randomId(), time: this.clock.now() };
      await writeWorld(store, id, head, next);
    });
    this.announce({ id });
  }

  /** Close the world's saver first: an edit takes a world out of the bin. */
  bin(id: string): Promise<void> {
    return this.#setBinned(id, true);
  }

  restore(id: string): Promise<void> {
    return this.#setBinned(id, false);
  }

  async #setBinned(id: string, binned: boolean): Promise<void> {
    await this.database.worlds('readwrite', async (store) => {
      store.put(seal({ ...(await readHead(store, id)), binned }), ['head', id]);
    });
    this.announce({ id });
  }

  /** Takes its versions too. Works on unreadable worlds, which cannot be binned. */
  async deleteForGood(id: string): Promise<void> {
    const { worlds, versions } = this.database;
    await worlds('readwrite', (store) => WORLD_KINDS.forEach((kind) => store.delete(under(kind, id))));
    this.announce({ id });
    await versions('readwrite', (store) => VERSION_KINDS.forEach((kind) => store.delete(under(kind, id))));
  }

  /** Finds a phrase in any case, binned worlds included. Title matches come first. Stops early on `signal`. */
  async search(phrase: string, signal?: AbortSignal): Promise<SearchHit[]> {
    const pattern = new RegExp(phrase.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu');
    const worlds = await this.list();
    const hits: SearchHit[] = worlds.filter(({ title }) => pattern.test(title)).map((world) => ({ world }));
    for (const world of worlds.filter(({ title }) => !pattern.test(title))) {
      if (signal?.aborted) break;
      const stored = await this.database.worlds('readonly', (store) =>
        orDataFault(readWorld(store, world.id)),
      );
      if (stored instanceof StorageFailure) continue;
      const piece = stored.pieces.find(({ text }) => pattern.test(text));
      if (piece)
        hits.push({ world, excerpt: excerpt(piece.text, piece.text.search(pattern), phrase.length) });
    }
    return hits;
  }

  /** Any JSON. Never makes a revision, and never rejects: a lost view is no lost work. */
  async rememberView(id: string, view: unknown): Promise<void> {
    const saving = this.database.worlds('readwrite', (store) => {
      store.put(seal(view), ['view', id]);
      store.transaction.commit();
    });
    await saving.catch(() => undefined);
  }

  /** A saver calls this for its world. Never rejects. */
  async rememberOpened(id: string): Promise<void> {
    await set(['last-opened'], id, this.database.worlds).catch(() => undefined);
  }

  /** The id of the world opened last, unless it has been binned or deleted. */
  async lastOpened(): Promise<string | undefined> {
    const id = await get<unknown>(['last-opened'], this.database.worlds);
    return (await this.list()).find((world) => world.id === id && !world.binned)?.id;
  }
}

function openChannel(): Channel | undefined {
  try {
    return new BroadcastChannel('thinker');
  } catch {
    // Tabs then catch up when they become visible, and when they write.
    return undefined;
  }
}

async function summarise(store: IDBObjectStore, id: string): Promise<WorldSummary> {
  const head = await orDataFault(readHead(store, id));
  if (head instanceof StorageFailure) {
    const fault = head.cause === 'newer' ? 'newer' : 'damaged';
    const title = fault === 'newer' ? 'World from a newer version' : 'Damaged world';
    return { id, title, created: 0, modified: 0, size: 0, changedLines: 0, binned: false, fault };
  }
  const { title, created, modified, size, changedLines, binned, copyOf } = head;
  return { id, title, created, modified, size, changedLines, binned, copyOf };
}

function excerpt(text: string, at: number, length: number): string {
  const before = text.slice(Math.max(0, at - EXCERPT_MARGIN), at);
  const rest = text.slice(at, at + length + EXCERPT_MARGIN);
  return (before.slice(before.lastIndexOf('\n') + 1) + rest.split('\n')[0]).trim();
}
