import { patchesBetween, type LinePatch } from '../syntax/line-patch.ts';
import { randomId } from './checksum.ts';
import { writeDraft, type DraftChange } from './draft.ts';
import { StorageFailure } from './failure.ts';
import type { WorldRepository, OpenedWorld } from './repository.ts';
import { cutText, joinPieces, lineCount, patchPieces, textLength, type Pieces } from './pieces.ts';
import { orDataFault, readHead, writeWorld, type StoredWorld } from './stored-world.ts';
import { dropUnsent, unsentRecord } from './unsent.ts';

/** The stored state that edits build on. Revision 0 means that nothing is stored yet. */
interface Base {
  readonly revision: number;
  readonly title: string;
  readonly pieces: Pieces;
  readonly snapshot: readonly string[];
}

const NOTHING_STORED: Base = { revision: 0, title: '', pieces: cutText(''), snapshot: [] };

const baseOf = ({ head: { revision, title }, pieces, snapshot }: StoredWorld): Base => ({
  revision,
  title,
  pieces,
  snapshot,
});

/** One tab's state of a world, how it differs from what is stored, and the transactions that store it. */
export class WorkingCopy {
  readonly writer = randomId();
  id: string;
  title: string;
  pieces: Pieces;
  base: Base;
  readonly #repository: WorldRepository;
  #patches: LinePatch[] = [];
  /** Counted, not compared: a title that is changed back during its write has to be written again. */
  #retitlings = 0;
  #copyOf: string | undefined;
  /** Compared by identity, so that a change during a write is not taken for written. */
  #draft: DraftChange;
  #storedDraft: DraftChange | undefined;
  #timesLeft = 0;
  #timesLeftAtWrite = 0;

  constructor(repository: WorldRepository, world: OpenedWorld | { text: string; title: string }) {
    const opened = 'stored' in world ? world : undefined;
    this.#repository = repository;
    this.id = opened?.id ?? randomId();
    this.title = world.title;
    this.pieces = opened?.stored.pieces ?? cutText(world.text);
    this.base = opened ? baseOf(opened.stored) : NOTHING_STORED;
    this.#draft = this.#storedDraft = { text: opened?.draft?.text, replaces: opened?.draft?.writer };
  }

  get isEdited(): boolean {
    return this.#patches.length > 0 || this.#retitlings > 0 || this.base.revision === 0;
  }

  get needsWrite(): boolean {
    return this.isEdited || this.#draft !== this.#storedDraft || this.#timesLeft !== this.#timesLeftAtWrite;
  }

  /** False, and nothing changes, if the patches do not fit the text. */
  patch(patches: readonly LinePatch[]): boolean {
    const pieces = patchPieces(this.pieces, patches);
    if (!pieces) return false;
    // Patches may leave no lines at all, but the next ones count an empty text as one line.
    const emptying = [{ from: 0, to: lineCount(this.pieces), lines: [''] }];
    for (const patch of textLength(pieces) === 0 ? emptying : patches) this.#patches.push(patch);
    this.pieces = pieces;
    return true;
  }

  setText(text: string): void {
    this.patch(patchesBetween(joinPieces(this.pieces), text));
  }

  setTitle(title: string): void {
    if (title !== this.title) this.#retitlings++;
    this.title = title;
  }

  setDraft(text: string | undefined): void {
    if (text !== this.#draft.text) this.#draft = { ...this.#draft, text };
  }

  /** Drops this tab's edits, and builds on a later stored state. */
  resetTo(world: StoredWorld): void {
    this.base = baseOf(world);
    this.pieces = world.pieces;
    this.title = world.head.title;
    this.#patches = [];
    this.#retitlings = 0;
  }

  /** Leaves the stored world as it is. The next write makes a new one. */
  becomeNewWorld(): void {
    this.#copyOf = this.id;
    this.id = randomId();
    this.base = NOTHING_STORED;
    this.#storedDraft = undefined;
  }

  /** Checks the revision and writes, in one transaction. Only one may run at a time. */
  async write(): Promise<'written' | 'unbinned' | 'refused'> {
    const { id, title, pieces, base, writer, isEdited } = this;
    const patches = this.#patches.slice();
    const draft = this.#draft;
    const retitlings = this.#retitlings;
    const timesLeft = this.#timesLeft;
    const next = { title, pieces, patches, writer, time: this.#repository.clock.now(), copyOf: this.#copyOf };
    const hasLeft = timesLeft !== this.#timesLeftAtWrite;
    const { worlds, worldsAndUnsent } = this.#repository.database;
    const done = await (hasLeft ? worldsAndUnsent : worlds)('readwrite', async (store) => {
      const found = await orDataFault(readHead(store, id));
      if (found instanceof StorageFailure && found.cause !== 'missing') return undefined;
      const head = found instanceof StorageFailure ? undefined : found;
      if ((head?.revision ?? 0) !== base.revision) return undefined;
      const { revision, snapshot = base.snapshot } = isEdited
        ? await writeWorld(store, id, head, next)
        : base;
      if (draft !== this.#storedDraft) writeDraft(store, id, draft, { revision, writer, time: next.time });
      if (hasLeft) await dropUnsent(store, writer, { sequence: timesLeft, time: next.time });
      return { revision, snapshot, unbinned: isEdited && head?.binned };
    });
    if (!done) return 'refused';
    this.base = { revision: done.revision, title, pieces, snapshot: done.snapshot };
    this.#patches = this.#patches.slice(patches.length);
    this.#retitlings -= retitlings;
    this.#storedDraft = draft;
    this.#timesLeftAtWrite = timesLeft;
    if (hasLeft && timesLeft === this.#timesLeft) this.#repository.spares.remove(writer);
    if (isEdited) this.#repository.announce({ id, writer });
    return done.unbinned ? 'unbinned' : 'written';
  }

  /** Starts and commits a transaction that needs no callback, and so outlives the page. A later `write` tidies up. */
  leave(mayBeStale: boolean): Promise<void> {
    const { id, title, pieces, base, isEdited } = this;
    const draft = this.#draft === this.#storedDraft ? undefined : this.#draft;
    const time = this.#repository.clock.now();
    const origin = { id, title, revision: base.revision, time, copyOf: this.#copyOf, isEdited, draft };
    const sequence = ++this.#timesLeft;
    const record = unsentRecord({ ...origin, sequence }, pieces, mayBeStale ? [] : base.snapshot);
    this.#repository.spares.put(this.writer, record);
    return this.#repository.database.unsent('readwrite', (store) => {
      store.put(record, ['unsent', this.writer]);
      store.transaction.commit();
    });
  }
}
