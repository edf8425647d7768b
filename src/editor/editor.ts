import { createStore, type StoreApi } from 'zustand/vanilla';
import type { LayoutModel } from '../layout-model/layout-model.ts';
import { DEFAULT_VISIBILITY, type Visibility } from '../layout-model/shown/visibility.ts';
import type { Evaluator } from '../meta/evaluator.ts';
import type { LinePatch } from '../syntax/line-patch.ts';
import { invert, Refusal, type Change } from '../world/change.ts';
import { checkLimits } from '../world/limits.ts';
import { NO_ID, type Id } from '../world/records.ts';
import type { TextLines } from '../world/text/text-lines.ts';
import type { World } from '../world/world.ts';
import { History, type Moment } from '../document/history.ts';
import type { Draft, EditorState } from './state.ts';
import { holdStill } from './view/hold-still.ts';
import { Placer } from './view/placer.ts';
import { Viewport } from './view/viewport.ts';
import type { WorldText } from '../document/world-text.ts';

export type Origin = 'canvas' | 'text pane' | 'history' | 'outside';

export interface EditEvent {
  readonly label: string;
  readonly origin: Origin;
  readonly change: Change;
  /** From the world's text before to its text now. A draft is no part of that text. */
  readonly patches: readonly LinePatch[];
}

export interface EditOptions {
  /** Edits in a row with the same object are one undo step, which `cancel` can take back. */
  readonly merge?: object;
  /** For what follows the pointer: nothing glides, and the camera stays. */
  readonly isLive?: boolean;
}

/** Where the text leads and the world follows. */
export interface TextEdit extends EditOptions {
  readonly origin: Origin;
  readonly typed: TextLines | undefined;
  readonly draft: Draft | undefined;
}

/** What the view does about a change. */
interface Aftermath extends EditOptions {
  /** From `holdStill`. */
  readonly restore: (() => void) | undefined;
  /** What Cancel does while the change is being laid out. */
  readonly takeBack?: () => void;
}

/** Changes the world, and may return what to select. To refuse, it throws a Refusal. */
export type Edit = (world: World) => readonly Id[] | void;

const DRAFT_IN_THE_WAY =
  'The text has an error. Mend it or discard it in the Text panel, and the map can change again.';

/** One open world. Every edit goes through here as one reversible change; what the edits are is in `actions/`. */
export class Editor {
  readonly store: StoreApi<EditorState>;
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly layoutModel: LayoutModel;
  readonly text: WorldText;
  readonly viewport: Viewport;
  readonly placer: Placer;
  readonly #history = new History();
  readonly #listeners = new Set<(event: EditEvent) => void>();
  #deferred: (() => void) | undefined;

  constructor(layoutModel: LayoutModel, text: WorldText, readOnly: string | undefined) {
    this.layoutModel = layoutModel;
    this.world = layoutModel.world;
    this.evaluator = layoutModel.evaluator;
    this.text = text;
    this.viewport = new Viewport(layoutModel);
    this.store = createStore<EditorState>(() => ({
      world: this.world,
      revision: 0,
      selection: [this.world.title.id],
      typing: undefined,
      draft: undefined,
      isUnsettled: false,
      visibility: DEFAULT_VISIBILITY,
      dimensions: layoutModel.dimensions,
      undoLabel: undefined,
      redoLabel: undefined,
      readOnly,
      marked: new Set(),
      notice: undefined,
      question: undefined,
      choosing: undefined,
      progress: undefined,
    }));
    this.placer = new Placer(this.store);
    layoutModel.runPlacing = (work) => this.placer.run(work);
  }

  get state(): EditorState {
    return this.store.getState();
  }

  onEdit(listener: (event: EditEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Why the map cannot be edited now, if it cannot. */
  get obstacle(): string | undefined {
    return this.state.readOnly ?? (this.state.draft && DRAFT_IN_THE_WAY);
  }

  /** False if it was refused, in which case the user has been told why and nothing has changed. */
  edit(label: string, edit: Edit, options: EditOptions = {}): boolean {
    this.settle();
    if (this.obstacle) return this.refuse(this.obstacle);
    return this.editText(label, edit, { ...options, origin: 'canvas', typed: undefined, draft: undefined });
  }

  editText(label: string, edit: Edit, { origin, typed, draft, merge, isLive }: TextEdit): boolean {
    const { world } = this;
    const before = this.#moment();
    const restore = isLive ? undefined : holdStill(this);
    let selection = before.selection;
    const mutate = (): Change =>
      world.transact(
        () => void (selection = edit(world) ?? selection),
        (change) => checkLimits(world, change),
      );
    try {
      const { change, patches } = this.text.follow(mutate, typed, origin === 'canvas');
      const after = { selection, typed: this.text.typed, draft };
      if (change.size === 0 && patches.length === 0 && draft === before.draft) {
        this.select(selection);
        return true;
      }
      this.#history.record({ label, change, before, after, merge });
      this.#publish({ label, origin, change, patches }, after, {
        restore,
        merge,
        takeBack: () => this.undo(),
      });
      return true;
    } catch (error) {
      if (error instanceof Refusal) return this.refuse(error.message);
      throw error;
    }
  }

  undo(): void {
    this.settle();
    const step = this.#history.undo();
    if (step)
      this.#travel(`Undo: ${step.label}`, invert(step.change), step.before, { takeBack: () => this.redo() });
  }

  redo(): void {
    this.settle();
    const step = this.#history.redo();
    if (step) this.#travel(`Redo: ${step.label}`, step.change, step.after, { takeBack: () => this.undo() });
  }

  /** Takes back the edits made with this `merge`, and leaves no trace in the history. */
  cancel(merge: object, options: EditOptions = {}): void {
    const step = this.#history.cancel(merge);
    if (step) this.#travel(`Cancel: ${step.label}`, invert(step.change), step.before, options);
  }

  /** Holds one edit that is too costly to make on every key. It is made before any other, and before leaving. */
  defer(edit: (() => void) | undefined): void {
    this.#deferred = edit;
    this.store.setState({ isUnsettled: edit !== undefined });
  }

  settle(): void {
    const edit = this.#deferred;
    if (!edit) return;
    this.#deferred = undefined;
    edit();
    this.store.setState({ isUnsettled: false });
  }

  select(selection: readonly Id[]): void {
    const { selection: old, typing } = this.state;
    if (old.length === selection.length && old.every((id, index) => id === selection[index])) return;
    this.store.setState({ selection, typing: typing && selection.includes(typing.id) ? typing : undefined });
  }

  setVisibility(changes: Partial<Visibility>): void {
    const visibility = { ...this.state.visibility, ...changes };
    const restore = holdStill(this);
    const before = this.state.visibility;
    this.layoutModel.setVisibility(visibility);
    this.#afterPlacing({ restore, takeBack: () => this.setVisibility(before) });
    const selection = this.#surviving(this.state.selection);
    this.store.setState({ visibility, selection, revision: this.state.revision + 1 });
  }

  refuse(message: string): false {
    this.store.setState({ notice: { kind: 'refusal', message } });
    return false;
  }

  tell(message: string): void {
    this.store.setState({ notice: { kind: 'news', message } });
  }

  #moment(): Moment {
    return { selection: this.state.selection, typed: this.text.typed, draft: this.state.draft };
  }

  #travel(label: string, change: Change, to: Moment, { isLive, takeBack }: Omit<Aftermath, 'restore'>): void {
    const restore = isLive ? undefined : holdStill(this);
    const replay = (): Change => {
      this.world.apply(change);
      return change;
    };
    const { patches } = this.text.follow(replay, to.typed, false);
    this.#publish({ label, origin: 'history', change, patches }, to, { restore, takeBack });
  }

  #publish(event: EditEvent, to: Moment, aftermath: Aftermath): void {
    // Saving listens here, and goes first: whatever fails in formulas or layout, the edit is kept.
    for (const listener of this.#listeners) listener(event);
    this.layoutModel.update(event.change, this.evaluator.update(event.change));
    this.#afterPlacing(aftermath);
    const { typing, revision } = this.state;
    this.store.setState({
      revision: revision + 1,
      selection: this.#surviving(to.selection),
      typing: typing?.step === aftermath.merge ? typing : undefined,
      draft: to.draft,
      visibility: this.layoutModel.tree.visibility,
      undoLabel: this.#history.undoLabel,
      redoLabel: this.#history.redoLabel,
    });
  }

  #afterPlacing({ restore, takeBack }: Aftermath): void {
    this.placer.takeBack = takeBack;
    this.placer.whenPlaced(restore ?? (() => this.viewport.invalidate()));
    this.viewport.invalidate();
  }

  /** What is gone drops out, and what is hidden gives way to the node that hides it. */
  #surviving(selection: readonly Id[]): readonly Id[] {
    const { tree } = this.layoutModel;
    const known = new Map<Id, boolean>();
    if (selection.every((id) => tree.isShown(id, known))) return selection;
    const shown = selection.filter((id) => tree.find(id)).map((id) => tree.nearestShown(id));
    return [...new Set(shown)].filter((id) => id !== NO_ID);
  }
}
