import 'fake-indexeddb/auto';
import { IDBFactory, IDBObjectStore } from 'fake-indexeddb';
import { entries } from 'idb-keyval';
import { vi } from 'vitest';
import { applyPatches, type LinePatch } from '../../syntax/line-patch.ts';
import type { Clock } from '../clock.ts';
import type { LocalStorage } from '../local-storage.ts';
import { WorldRepository, type TabChannel, type OpenedWorld } from '../repository.ts';
import { Saver, type SaverHost, type SaverEvent } from '../saver.ts';

export class TestClock implements Clock {
  time = Date.UTC(2026, 0, 1);
  readonly #timers = new Set<{ at: number; call: () => void }>();

  now(): number {
    return this.time;
  }

  after(milliseconds: number, call: () => void): () => void {
    const timer = { at: this.time + milliseconds, call };
    this.#timers.add(timer);
    return () => this.#timers.delete(timer);
  }

  advance(milliseconds: number): void {
    const end = this.time + milliseconds;
    for (;;) {
      const [next] = [...this.#timers].sort((a, b) => a.at - b.at);
      if (!next || next.at > end) break;
      this.#timers.delete(next);
      this.time = Math.max(this.time, next.at);
      next.call();
    }
    this.time = end;
  }
}

export class TestPage extends EventTarget {
  readonly document = Object.assign(new EventTarget(), { visibilityState: 'visible' });

  show(state: 'visible' | 'hidden'): void {
    this.document.visibilityState = state;
    this.document.dispatchEvent(new Event('visibilitychange'));
  }
}

/** A localStorage over `items`. Once `isDead`, it removes nothing, as a page that is gone would not. */
export function createLocalStorage(items = new Map<string, string>(), isDead = () => false): LocalStorage {
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => (isDead() ? undefined : void items.delete(key)),
    key: (index) => [...items.keys()][index],
    get length() {
      return items.size;
    },
  };
}

/** Stands in for the editor. */
export class TestEditor implements SaverHost {
  readonly events: SaverEvent[] = [];
  readonly replacements: string[] = [];
  saver!: Saver;
  content: string;
  title: string;
  isAccepting = true;

  constructor(content: string, title: string) {
    this.content = content;
    this.title = title;
  }

  getText = () => this.content;
  canParse = () => this.isAccepting;
  onEvent = (event: SaverEvent) => void this.events.push(event);
  recordTyping?: () => void;

  replaceText(text: string, title: string, how: string): void {
    this.content = text;
    this.title = title;
    this.replacements.push(how);
  }

  apply(patches: LinePatch[]): void {
    this.content = applyPatches(this.content, patches);
    this.saver.recordEdit(patches, this.title);
  }

  setLine(index: number, line: string): void {
    this.apply([{ from: index, to: index + 1, lines: [line] }]);
  }

  async close(): Promise<void> {
    await this.saver.save();
    this.saver.stop();
  }

  get status(): string {
    return this.saver.getState().status;
  }
}

/** One origin's storage, and the tabs that share it. */
export class TestBrowser {
  readonly indexedDB = new IDBFactory();
  readonly clock = new TestClock();
  readonly localStorage = new Map<string, string>();
  readonly connections: IDBDatabase[] = [];
  isBroadcasting = true;
  isBlocked = false;
  readonly repository: WorldRepository;
  readonly #channels: TabChannel[] = [];
  #pendingCount = 0;

  constructor() {
    this.repository = this.openTab();
  }

  /** `isDead` makes the tab's later transactions fail, as if its page were gone. */
  openTab(isDead = () => false): WorldRepository {
    const channel: TabChannel = {
      onmessage: null,
      postMessage: (data: unknown) => {
        for (const other of this.isBroadcasting ? this.#channels : []) {
          if (other !== channel) other.onmessage?.call(other as BroadcastChannel, { data } as MessageEvent);
        }
      },
    };
    this.#channels.push(channel);
    const open = (name: string) => {
      if (this.isBlocked || isDead()) throw new DOMException('Denied', 'SecurityError');
      const request = this.indexedDB.open(name);
      this.#pendingCount++;
      request.addEventListener('success', () => {
        this.#pendingCount--;
        this.#trackTransactions(request.result, isDead);
      });
      return request;
    };
    const localStorage = createLocalStorage(this.localStorage, isDead);
    return new WorldRepository({
      indexedDB: { open } as IDBFactory,
      clock: this.clock,
      channel,
      localStorage,
    });
  }

  #trackTransactions(connection: IDBDatabase, isDead: () => boolean): void {
    this.connections.push(connection);
    const begin = connection.transaction.bind(connection);
    connection.transaction = (...parameters) => {
      if (isDead()) throw new DOMException('Gone', 'InvalidStateError');
      const transaction = begin(...parameters);
      this.#pendingCount++;
      for (const end of ['complete', 'abort']) transaction.addEventListener(end, () => this.#pendingCount--);
      return transaction;
    };
  }

  /** Resolves when no transaction is running and none follows. */
  async waitUntilIdle(): Promise<void> {
    do await new Promise((resolve) => setImmediate(resolve));
    while (this.#pendingCount > 0);
  }

  /** Moves the clock on, and waits for the work that this starts. */
  async advance(milliseconds: number): Promise<void> {
    this.clock.advance(milliseconds);
    await this.waitUntilIdle();
  }

  async open(id: string, repository = this.repository): Promise<OpenedWorld> {
    const world = await repository.open(id);
    if (!world.ok) throw world.failure;
    return world;
  }

  async textOf(id: string): Promise<string> {
    return (await this.open(id)).text;
  }

  async edit(id: string, repository = this.openTab()): Promise<TestEditor> {
    const world = await this.open(id, repository);
    const editor = new TestEditor(world.text, world.title);
    editor.saver = Saver.forOpenedWorld(repository, world, editor);
    await this.waitUntilIdle();
    return editor;
  }

  async dump(store: 'worlds' | 'versions' | 'recovery' = 'worlds'): Promise<[string[], unknown][]> {
    return entries<string[], unknown>(this.repository.database[store]);
  }

  async keysOf(kind: string, store: 'worlds' | 'versions' | 'recovery' = 'worlds'): Promise<string[][]> {
    return (await this.dump(store)).map(([key]) => key).filter((key) => key[0] === kind);
  }
}

/** Until the returned mock is restored, a transaction that writes a `kind` of record aborts without an error, as on a full disk. */
export function fillDisk(kind = 'head') {
  const put = Reflect.get<IDBObjectStore, 'put'>(IDBObjectStore.prototype, 'put');
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (
    this: IDBObjectStore,
    value,
    key,
  ) {
    const request = put.call(this, value, key);
    if ((key as string[])[0] === kind) request.addEventListener('success', () => this.transaction.abort());
    return request;
  });
}

export function sampleText(lines: number, word = 'thought'): string {
  return ['Title', ...Array.from({ length: lines }, (_, index) => ` > ${word} number ${index} of many`)].join(
    '\n',
  );
}

export function seededRandom(seed: number): (below: number) => number {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

export function randomPatches(random: (below: number) => number, text: string): LinePatch[] {
  let total = text.split('\n').length;
  return Array.from({ length: 1 + random(3) }, () => {
    const span = random(12) === 0 ? 4000 : 4;
    const from = random(total + 1);
    const to = Math.min(total, from + random(span));
    const lines = Array.from({ length: random(span) }, () =>
      random(9) ? ` > idea 思 ${random(1e9)} and so on` : '',
    );
    total += lines.length - (to - from);
    return { from, to, lines };
  });
}
