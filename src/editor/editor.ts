import { createStore, type StoreApi } from 'zustand/vanilla';
import type { MergeToken } from '../document/history.ts';
import {
  openDocument,
  type DocumentEvent,
  type DocumentView,
  type Edit,
  type EditOptions,
  type WorldDocument,
} from '../document/world-document.ts';
import { LayoutModel, type Dimensions } from '../layout-model/layout-model.ts';
import { DEFAULT_VISIBILITY, type Visibility } from '../layout-model/shown/visibility.ts';
import type { FontMetrics } from '../layout-model/text/font-metrics.ts';
import type { Evaluator } from '../meta/evaluator.ts';
import { withProgressRange, type Coroutine } from '../scheduler/coroutine.ts';
import { Refusal } from '../world/change.ts';
import { NO_ID, type Id } from '../world/records.ts';
import type { TextLines } from '../world/text/text-lines.ts';
import type { World } from '../world/world.ts';
import type { LastCopy } from './clipboard/content.ts';
import { holdSpans } from './holding/hold-spans.ts';
import { prepareHoldStill } from './holding/hold-still.ts';
import { Notifications } from './notifications.ts';
import type { EditorState } from './state.ts';
import { anchorSelection } from './view/anchor.ts';
import { LayoutRunner } from './view/layout-runner.ts';
import { Viewport } from './view/viewport.ts';

export interface EditorOptions {
  readonly metrics?: FontMetrics;
  readonly dimensions?: Dimensions;
  readonly notifications?: Notifications;
}

export interface EditorEditOptions extends EditOptions {
  /** Whether the edit itself leaves the counts of boundaries and summaries right. */
  readonly setsSpans?: boolean;
}

/** Lays a document out, and returns an editor for it. The document must not change meanwhile. */
export function* createEditor(doc: WorldDocument, options: EditorOptions = {}): Coroutine<Editor> {
  const layoutModel = new LayoutModel(doc.world, doc.evaluator, options.metrics);
  yield* layoutModel.layOut(options.dimensions ?? 2);
  return new Editor(doc, layoutModel, options.notifications ?? new Notifications());
}

/** Parses a `.qtd` text and lays it out. `name` is the title of plain data. Throws a ReadError. */
export function* openEditor(text: string, name?: string, options?: EditorOptions): Coroutine<Editor> {
  const doc = yield* withProgressRange(0, 0.4, openDocument(text, name));
  return yield* withProgressRange(0.4, 1, createEditor(doc, options));
}

/**
 * One view of a document: its layout, camera and selection. It follows every change to the document, whoever made
 * it. What users can do is in `actions/`, as functions that take an editor.
 */
export class Editor {
  readonly doc: WorldDocument;
  /** Shorthands for `doc.world` and `doc.evaluator`. */
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly store: StoreApi<EditorState>;
  readonly layoutModel: LayoutModel;
  readonly layoutRunner: LayoutRunner;
  readonly viewport: Viewport;
  readonly notifications: Notifications;

  /** Lets a paste in this editor restore links, which the clipboard cannot carry. */
  lastCopy: LastCopy | undefined;
  /** The field in which a caption is being typed, or last was. */
  typingField: Readonly<Pick<HTMLTextAreaElement, 'value' | 'selectionStart' | 'selectionEnd'>> | undefined;
  /** Formulas that did not parse, by entity and property, kept until their field is shown again. */
  readonly formulaDrafts = new Map<string, string>();
  /** Runs once the layout has caught up with the change in progress. See `anchorSelection`. */
  #restoreAnchor: (() => void) | undefined;
  /** Set while the second part of an edit is made, which keeps the anchor of the first. */
  #isFollowingUp = false;
  readonly #view: DocumentView = {
    getSelection: () => this.state.selection,
    beforeChange: ({ isLive, anchor }) => {
      if (!this.#isFollowingUp) this.#restoreAnchor = isLive ? undefined : anchorSelection(this, anchor);
    },
    afterChange: (event, affected) => this.#afterChange(event, affected),
  };

  constructor(doc: WorldDocument, layoutModel: LayoutModel, notifications: Notifications) {
    this.doc = doc;
    this.world = doc.world;
    this.evaluator = doc.evaluator;
    this.layoutModel = layoutModel;
    this.notifications = notifications;
    this.viewport = new Viewport(layoutModel);
    this.store = createStore<EditorState>(() => ({
      ...this.#documentState(),
      world: doc.world,
      revision: 0,
      selection: [doc.world.title.id],
      hasPendingEdit: false,
      visibility: DEFAULT_VISIBILITY,
      dimensions: layoutModel.dimensions,
      searchHits: new Set(),
    }));
    this.layoutRunner = new LayoutRunner(this.store);
    layoutModel.runLayout = (work) => this.layoutRunner.run(work);
    doc.addView(this.#view);
    this.store.subscribe(({ typing }) =>
      this.#showSourceOf(typing?.format === 'markup' ? typing.id : undefined),
    );
  }

  get state(): EditorState {
    return this.store.getState();
  }

  /**
   * Like `doc.edit`, but undo restores the selection, main branches keep their colours and sides, and boundaries and
   * summaries keep their members. If the edit is refused, shows the reason and returns false.
   */
  edit(label: string, edit: Edit, options?: EditorEditOptions): boolean {
    const { doc } = this;
    doc.applyPendingEdit();
    const { selection: oldSelection } = this.state;
    let selection = oldSelection;
    const oneStep = { ...options, merge: options?.merge ?? {}, view: this.#view };
    const holdStill = prepareHoldStill(this.layoutModel, selection, options?.anchor);
    return this.catchRefusal(() => {
      const change = doc.edit(label, (world) => (selection = edit(world) ?? selection), oneStep);
      if (!change) return this.select(selection, this.state.selectedBoundary);
      const followUp = (next: Edit | undefined): unknown => next && doc.edit(label, next, oneStep);
      this.#isFollowingUp = true;
      try {
        // Sides follow from spans, so those come first.
        if (!options?.setsSpans) followUp(holdSpans(this.world, change, oldSelection));
        followUp(holdStill(change));
      } finally {
        this.#isFollowingUp = false;
      }
    });
  }

  /** Like `doc.editText`, with the same additions as `edit`. */
  editText(text: TextLines | string, merge?: MergeToken): void {
    this.catchRefusal(() => this.doc.editText(text, { merge, view: this.#view }));
  }

  /** Runs an action on the document. If that is refused, shows the reason and returns false. */
  catchRefusal(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      if (error instanceof Refusal) return this.refuse(error.message, error.culprit);
      throw error;
    }
  }

  /** Tells the user why something was not done. */
  refuse(reason: string, culprit?: Id): false {
    this.notifications.show({ kind: 'toast', isError: true, text: reason, culprit });
    return false;
  }

  /** Like `doc.defer`, and keeps `hasPendingEdit` true meanwhile. */
  defer(edit: (() => void) | undefined): void {
    const run = (): void => {
      edit?.();
      this.store.setState({ hasPendingEdit: false });
    };
    this.doc.defer(edit && run);
    this.store.setState({ hasPendingEdit: edit !== undefined });
  }

  /** With `selectedBoundary`, which must be the only node of the selection, that node's boundary is selected in its place. */
  select(selection: readonly Id[], selectedBoundary?: Id): void {
    if (selectedBoundary !== this.state.selectedBoundary) this.store.setState({ selectedBoundary });
    const { selection: old, typing } = this.state;
    if (old.length === selection.length && old.every((id, index) => id === selection[index])) return;
    this.store.setState({ selection, typing: typing && selection.includes(typing.id) ? typing : undefined });
  }

  /** `anchor` is the node that stays still on the screen, by default the active one. */
  setVisibility(changes: Partial<Visibility>, anchor?: Id): void {
    const before = this.state.visibility;
    const visibility = { ...before, ...changes };
    const restoreAnchor = anchorSelection(this, anchor);
    this.layoutModel.setVisibility(visibility);
    this.#redrawAfterLayout(restoreAnchor, () => this.setVisibility(before));
    const selection = this.#shownSelection(this.state.selection);
    this.store.setState({ visibility, selection, revision: this.state.revision + 1 });
  }

  /** Measures entities again whose look has changed, although the world has not. The active node stays still. */
  remeasure(ids: Iterable<Id>): void {
    const restoreAnchor = anchorSelection(this);
    this.layoutModel.remeasure(ids);
    this.#redrawAfterLayout(restoreAnchor, undefined);
    this.store.setState({ revision: this.state.revision + 1 });
  }

  /** Gives a caption the size of its markup while that is typed, so that the field fits it. */
  #showSourceOf(id: Id | undefined): void {
    const { appearance } = this.layoutModel;
    const last = appearance.sourceShownFor;
    appearance.sourceShownFor = id;
    if (id !== last) this.remeasure([last, id].filter((each) => each !== undefined));
  }

  #documentState(): Pick<EditorState, 'draft' | 'undoLabel' | 'redoLabel'> {
    const { draft, history } = this.doc;
    return { draft, undoLabel: history.undoLabel, redoLabel: history.redoLabel };
  }

  #afterChange(event: DocumentEvent, affected: ReadonlySet<Id> | 'all'): void {
    const { change, origin, merge, view } = event;
    const renumber = this.layoutModel.update(change, affected);
    const revert = (): void => (origin === 'undo' ? this.doc.redo() : this.doc.undo());
    this.#redrawAfterLayout(this.#restoreAnchor, origin === 'cancel' ? undefined : revert);
    const { typing, revision, draft, selection: oldSelection } = this.state;
    let selection = (view === this.#view ? event.selection : undefined) ?? oldSelection;
    if (renumber && selection === oldSelection) selection = selection.map(renumber);
    // The draft is gone, so a toast that says it blocks edits is out of date.
    if (draft && !this.doc.draft)
      this.notifications.dismiss(({ kind, isError }) => kind === 'toast' && !!isError);
    this.store.setState({
      ...this.#documentState(),
      revision: revision + 1,
      selection: this.#shownSelection(selection),
      typing: typing?.merge === merge ? typing : undefined,
      visibility: this.layoutModel.tree.visibility,
    });
  }

  #redrawAfterLayout(restoreAnchor: (() => void) | undefined, revert: (() => void) | undefined): void {
    this.layoutRunner.revert = revert;
    this.layoutRunner.whenDone(restoreAnchor ?? (() => this.viewport.invalidate()));
    this.viewport.invalidate();
  }

  /** Drops the ids that no longer exist, and replaces each hidden one with its nearest shown ancestor. */
  #shownSelection(selection: readonly Id[]): readonly Id[] {
    const { tree } = this.layoutModel;
    const shownCache = new Map<Id, boolean>();
    if (selection.every((id) => tree.isShown(id, shownCache))) return selection;
    const shown = selection.filter((id) => tree.find(id)).map((id) => tree.nearestShown(id));
    return [...new Set(shown)].filter((id) => id !== NO_ID);
  }
}
