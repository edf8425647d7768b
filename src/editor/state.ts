import type { Draft, MergeToken } from '../document/history.ts';
import type { Dimensions } from '../layout-model/layout-model.ts';
import type { Visibility } from '../layout-model/shown/visibility.ts';
import type { Stretch } from '../markup/restyle.ts';
import type { Emphasis } from '../markup/runs.ts';
import type { Id } from '../world/records.ts';
import type { World } from '../world/world.ts';

/** A caption being edited in place. */
export interface Typing {
  readonly id: Id;
  /** Joins the keystrokes into one undo step. */
  readonly merge: MergeToken;
  /** Whether the node or property was added just now. */
  readonly isNew: boolean;
  /** Whether it is the label of the node's boundary that is typed. */
  readonly isBoundaryLabel?: boolean;
  /** What the field starts with, selected. Undefined if the first key replaces the caption. */
  readonly text: string | undefined;
  /** Set when a formatting command has rewritten `text`: the part of it to select. */
  readonly selected?: Stretch;
  /** Whether the field holds markup, or else literal words that all have these emphases. */
  readonly format: 'markup' | readonly Emphasis[];
  /** What the field held before the first key. */
  readonly before: string;
}

/** A question that the user must answer before an action goes on. */
export interface Confirmation {
  readonly title: string;
  readonly message: string;
  readonly confirmLabel: string;
  confirm(): void;
}

/** A mode in which the next entity that the user points at goes to `choose`, and not into the selection. */
export interface Choosing {
  readonly prompt: string;
  /** The entity from which a line follows the pointer. */
  readonly from?: Id;
  choose(id: Id): void;
}

export interface Progress {
  readonly label: string;
  /** From 0 to 1, or NaN if it is not known. */
  readonly fraction: number;
  /** Stops the work. It never changes the document, so any code may call it. */
  readonly cancel?: () => void;
  /** For work that cannot be stopped: undoes the edit that caused it. Call it only when the user asks. */
  readonly revert?: () => void;
}

/** What React renders from. `draft`, `undoLabel` and `redoLabel` are copies of the document's. */
export interface EditorState {
  /** The world changes in place while each record is immutable, so selectors should return records. */
  readonly world: World;
  /** Rises with every change to the document or to `visibility`. */
  readonly revision: number;
  /** The last id is the active entity, which commands act on. Some ids may be of property nodes, which are not in the world. */
  readonly selection: readonly Id[];
  /** Stale unless this node is the whole selection, so read it with `selectedBoundary`. */
  readonly selectedBoundary?: Id;
  readonly typing?: Typing;
  readonly draft?: Draft;
  /** Whether something typed has not reached the document yet. See `WorldDocument.defer`. */
  readonly hasPendingEdit: boolean;
  readonly visibility: Visibility;
  readonly dimensions: Dimensions;
  readonly undoLabel?: string;
  readonly redoLabel?: string;
  readonly searchHits: ReadonlySet<Id>;
  /** For "Select the next link": the entity whose links are being cycled through, and the one reached so far. */
  readonly linkCycle?: { readonly from: Id; readonly at: Id };
  readonly confirmation?: Confirmation;
  readonly choosing?: Choosing;
  readonly progress?: Progress;
}
