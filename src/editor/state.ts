import type { Dimensions } from '../layout-model/layout-model.ts';
import type { Visibility } from '../layout-model/shown/visibility.ts';
import type { Problem } from '../syntax/problem.ts';
import type { Id } from '../world/records.ts';
import type { TextLines } from '../world/text/text-lines.ts';
import type { World } from '../world/world.ts';

/** Text in the text pane that does not parse. The map keeps its last good state meanwhile. */
export interface Draft {
  readonly lines: TextLines;
  /** The lines, joined afresh each time, so that the history holds no copy. */
  readonly text: string;
  readonly problem: Problem;
}

/** A text or label being edited in place. */
export interface Typing {
  readonly id: Id;
  /** Merges the keystrokes into one undo step. */
  readonly step: object;
  readonly isNew: boolean;
  /** What the field starts with, selected; absent if typing replaces the text. */
  readonly text: string | undefined;
}

export interface Notice {
  readonly kind: 'refusal' | 'news';
  readonly message: string;
}

export interface Question {
  readonly title: string;
  readonly message: string;
  readonly confirmLabel: string;
  confirm(): void;
}

/** The next node or link that is pointed at goes to `choose`, and not into the selection. */
export interface Choosing {
  readonly prompt: string;
  /** Where the line that follows the pointer starts. */
  readonly from?: Id;
  choose(id: Id): void;
}

export interface Progress {
  readonly label: string;
  readonly fraction: number;
  /** Stops the work. It never changes the document, so any code may call it. */
  readonly cancel?: () => void;
  /** For work that must finish: undoes what caused it. Only the user may ask for this. */
  readonly takeBack?: () => void;
}

export interface EditorState {
  /** The nodes and links. The table changes in place; each record is immutable, so select records from it. */
  readonly world: World;
  /** Rises with every change to the world, its text or its lens. */
  readonly revision: number;
  /** The last is the one that keys act from. It may hold stand-ins for properties, which the world does not. */
  readonly selection: readonly Id[];
  readonly typing: Typing | undefined;
  readonly draft: Draft | undefined;
  /** Whether something typed has not reached the world yet. See `Editor.defer`. */
  readonly isUnsettled: boolean;
  readonly visibility: Visibility;
  readonly dimensions: Dimensions;
  /** What undo and redo would do. */
  readonly undoLabel: string | undefined;
  readonly redoLabel: string | undefined;
  /** Why the world cannot be edited, if it cannot. */
  readonly readOnly: string | undefined;
  /** The hits of a search, to mark on the map. */
  readonly marked: ReadonlySet<Id>;
  readonly notice: Notice | undefined;
  readonly question: Question | undefined;
  readonly choosing: Choosing | undefined;
  readonly progress: Progress | undefined;
}
