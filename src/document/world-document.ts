import { Evaluator } from '../meta/evaluator.ts';
import { withProgressRange, type Coroutine } from '../scheduler/coroutine.ts';
import type { LinePatch } from '../syntax/line-patch.ts';
import { parseInSteps } from '../syntax/parse.ts';
import { ReadError } from '../syntax/problem.ts';
import { invert, Refusal, type Change } from '../world/change.ts';
import { setCaption } from '../world/edits.ts';
import { checkLimits } from '../world/limits.ts';
import type { Id } from '../world/records.ts';
import { loadInSteps } from '../world/text/load.ts';
import { reparse } from '../world/text/reparse.ts';
import type { TextLines } from '../world/text/text-lines.ts';
import { formatVersion } from '../world/text/warnings.ts';
import type { World } from '../world/world.ts';
import { History, type Draft, type MergeToken, type Snapshot, type TextState } from './history.ts';
import { WorldText } from './world-text.ts';

/** `map` is a command, gesture or inspector field; `external` is another tab, a file or a restored version. */
export type ChangeOrigin = 'map' | 'text' | 'external' | 'undo' | 'redo' | 'cancel';

/** Changes the world, and may return the ids to select afterwards. Throws a Refusal to reject the edit. */
export type Edit = (world: World) => readonly Id[] | void;

export interface EditOptions {
  /** Joins this edit to the previous one with the same token. `cancel` reverts them all. */
  readonly merge?: MergeToken;
  /** The edit follows the pointer, so views show it without animation. */
  readonly isLive?: boolean;
  /** The node that views keep still on the screen, in place of their selection. */
  readonly anchor?: Id;
  /** A version of the world should be saved before this edit, however few records it touches. */
  readonly isBulk?: boolean;
  /** The view whose selection undo brings back, by default the first. Other views keep their own selections. */
  readonly view?: DocumentView;
}

export interface DocumentEvent extends EditOptions {
  /** Names the edit to the user. */
  readonly label: string;
  readonly origin: ChangeOrigin;
  readonly change: Change;
  /** The patches that turn the previous text into the current one. A draft is not part of that text. */
  readonly patches: readonly LinePatch[];
  /** What to select now. Absent if the selection should stay. */
  readonly selection?: readonly Id[];
}

/** Something that shows a document, such as an editor. */
export interface DocumentView {
  getSelection(): readonly Id[];
  /** Called before each attempted change. If that is refused or changes nothing, `afterChange` does not follow. */
  beforeChange(options: EditOptions): void;
  /** `affected` holds the entities outside the change whose property values may differ now. */
  afterChange(event: DocumentEvent, affected: ReadonlySet<Id> | 'all'): void;
}

const NO_EDIT: Edit = () => undefined;
const TEXT_EDIT_LABEL = 'Edit the text';
const DRAFT_BLOCKS_EDITS =
  'The text has an error. Fix it or discard it in the Text panel, and the map can change again.';

/** Parses a `.qtd` text. `name` is the title of plain data, which has none of its own. Throws a ReadError. */
export function* openDocument(text: string, name?: string): Coroutine<WorldDocument> {
  const tree = yield* withProgressRange(0, 0.7, parseInSteps(text));
  const world = yield* withProgressRange(0.7, 1, loadInSteps(tree, name));
  return new WorldDocument(world, text);
}

/**
 * An open world with its text, property values and undo history. It needs no view and no browser.
 *
 * Every method that changes it makes one reversible change, or throws a Refusal and changes nothing.
 */
export class WorldDocument {
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly text: WorldText;
  readonly history = new History();
  /** Set if the world is in a format newer than this program writes. */
  readonly readOnlyReason: string | undefined;
  readonly #listeners = new Set<(event: DocumentEvent) => void>();
  readonly #views = new Set<DocumentView>();
  #draft: Draft | undefined;
  #pendingEdit: (() => void) | undefined;

  /** `source` is the text that the world was parsed from, if it came from one. */
  constructor(world: World, source?: string) {
    this.world = world;
    this.evaluator = new Evaluator(world);
    this.text = new WorldText(world, source);
    const version = formatVersion(world);
    if (version > 1)
      this.readOnlyReason = `This world is in format ${version}, from a newer Thinker. It is read-only here, so that nothing in it is lost.`;
  }

  get draft(): Draft | undefined {
    return this.#draft;
  }

  /** What a text editor shows: the draft if there is one, and otherwise the world's text. */
  get editableText(): TextLines {
    return this.#draft?.lines ?? this.text.current;
  }

  /** Why `edit` would be refused now, whatever it did. */
  get lockReason(): string | undefined {
    return this.readOnlyReason ?? (this.#draft && DRAFT_BLOCKS_EDITS);
  }

  /** Listeners run before values and views are updated, so that an edit is saved even if those fail. */
  onChange(listener: (event: DocumentEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  addView(view: DocumentView): () => void {
    this.#views.add(view);
    return () => this.#views.delete(view);
  }

  /** Edits the records, and updates the text to match. Returns the change, or undefined if there was none. */
  edit(label: string, edit: Edit, options: EditOptions = {}): Change | undefined {
    this.applyPendingEdit();
    if (this.lockReason) throw new Refusal(this.lockReason);
    return this.#commit(label, 'map', edit, { verbatim: undefined, draft: undefined }, options);
  }

  /**
   * Takes the whole text from a text editor, and updates the records to match. A text that cannot be taken is kept
   * as the draft. Lines that were patched from `editableText` are the cheapest to compare.
   */
  editText(text: TextLines | string, options: EditOptions = {}): void {
    if (this.readOnlyReason) throw new Refusal(this.readOnlyReason);
    const lines = typeof text === 'string' ? this.editableText.withText(text) : text;
    try {
      const edit = reparse(this.world, this.text.current, lines);
      this.#commit(TEXT_EDIT_LABEL, 'text', edit, { verbatim: lines, draft: undefined }, options);
    } catch (error) {
      if (!(error instanceof ReadError || error instanceof Refusal)) throw error;
      const problem =
        error instanceof ReadError ? error.problem : { line: 1, column: 1, cause: error.message };
      const draft = { lines, problem };
      this.#commit(TEXT_EDIT_LABEL, 'text', NO_EDIT, { ...this.#textState(), draft }, options);
    }
  }

  discardDraft(): void {
    this.applyPendingEdit();
    this.#commit('Discard the draft', 'external', NO_EDIT, { ...this.#textState(), draft: undefined });
  }

  /** Takes a text from another tab, a file or a version, and keeps any draft. Throws a ReadError or a Refusal. */
  replaceText(label: string, text: string): void {
    this.applyPendingEdit();
    const { current } = this.text;
    const verbatim = current.withText(text);
    this.#commit(label, 'external', reparse(this.world, current, verbatim), { verbatim, draft: this.#draft });
  }

  /** Sets the title of plain data, which is kept beside its text and not in it. */
  renamePlainData(label: string, name: string): void {
    this.#commit(label, 'external', (world) => setCaption(world, world.title.id, name), this.#textState());
  }

  undo(): void {
    this.applyPendingEdit();
    const step = this.history.undo();
    if (step) this.#replay(`Undo: ${step.label}`, 'undo', invert(step.change), step.before);
  }

  redo(): void {
    this.applyPendingEdit();
    const step = this.history.redo();
    if (step) this.#replay(`Redo: ${step.label}`, 'redo', step.change, step.after);
  }

  /** Reverts the latest edits if they were made with this token, and removes them from the history. */
  cancel(merge: MergeToken, options?: EditOptions): void {
    const step = this.history.cancel(merge);
    if (step) this.#replay(`Cancel: ${step.label}`, 'cancel', invert(step.change), step.before, options);
  }

  /** Postpones an edit that is too costly to make on every key. It replaces any pending edit, which is dropped. See `applyPendingEdit`. */
  defer(edit: (() => void) | undefined): void {
    this.#pendingEdit = edit;
  }

  /** Makes the pending edit. This happens before any other edit, and must be done before saving or exporting. */
  applyPendingEdit(): void {
    const edit = this.#pendingEdit;
    this.#pendingEdit = undefined;
    edit?.();
  }

  #textState(): TextState {
    return { verbatim: this.text.verbatim, draft: this.#draft };
  }

  #commit(
    label: string,
    origin: ChangeOrigin,
    edit: Edit,
    next: TextState,
    options: EditOptions = {},
  ): Change | undefined {
    const { world } = this;
    const [firstView] = this.#views;
    const { view = firstView } = options;
    let selection = view?.getSelection();
    const snapshot = (): Snapshot => ({ ...this.#textState(), selection, view });
    const before = snapshot();
    for (const each of this.#views) each.beforeChange(options);
    const mutate = (): Change =>
      world.transact(
        () => void (selection = edit(world) ?? selection),
        (change) => checkLimits(world, change),
      );
    const { change, patches } = this.text.update(mutate, next.verbatim, origin === 'map');
    if (change.size === 0 && patches.length === 0 && next.draft === before.draft) return undefined;
    this.#draft = next.draft;
    this.history.record({ label, change, before, after: snapshot(), merge: options.merge });
    this.#publish({ ...options, label, origin, change, patches, selection, view });
    return change;
  }

  #replay(label: string, origin: ChangeOrigin, change: Change, to: Snapshot, options?: EditOptions): void {
    for (const view of this.#views) view.beforeChange(options ?? {});
    const mutate = (): Change => {
      this.world.apply(change);
      return change;
    };
    const { patches } = this.text.update(mutate, to.verbatim, false);
    this.#draft = to.draft;
    this.#publish({
      label,
      origin,
      change,
      patches,
      selection: to.selection,
      view: [...this.#views].find((view) => view === to.view),
    });
  }

  #publish(event: DocumentEvent): void {
    for (const listener of this.#listeners) listener(event);
    const affected = this.evaluator.update(event.change);
    for (const view of this.#views) view.afterChange(event, affected);
  }
}
