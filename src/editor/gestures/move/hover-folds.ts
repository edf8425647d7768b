import type { MergeToken } from '../../../document/history.ts';
import type { Id } from '../../../world/records.ts';
import { isWithin } from '../../../world/tree.ts';
import { setFolds } from '../../actions/folding.ts';
import type { Editor } from '../../editor.ts';

/** How long the pointer must rest on a folded node for it to open. */
export const UNFOLD_DELAY_MS = 600;

/** The folded nodes that a drag has opened by resting on them. They are open in this view only, until it ends. */
export class HoverFolds {
  readonly #editor: Editor;
  /** Each with the fold that the view had for it, if any. */
  readonly #opened = new Map<Id, boolean | undefined>();

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Returns false if the node is not folded. */
  open(node: Id): boolean {
    const { layoutModel, state } = this.#editor;
    if (!layoutModel.tree.isShown(node) || !layoutModel.tree.isFolded(node)) return false;
    this.#opened.set(node, state.visibility.foldOverrides.get(node));
    const foldOverrides = new Map(state.visibility.foldOverrides).set(node, false);
    this.#editor.setVisibility({ foldOverrides }, node);
    return true;
  }

  /** Unfolds for good those that a drop under `parent` goes into. */
  keepOpenAbove(parent: Id, merge: MergeToken): void {
    const entered = [...this.#opened.keys()].filter((node) => isWithin(this.#editor.world, parent, node));
    for (const node of entered) this.#opened.delete(node);
    setFolds(this.#editor, new Map(entered.map((node) => [node, false])), merge);
  }

  /** Folds the rest again, while `anchor` stays still on the screen. */
  close(anchor?: Id): void {
    if (this.#opened.size === 0) return;
    const foldOverrides = new Map(this.#editor.state.visibility.foldOverrides);
    for (const [node, isFolded] of this.#opened) {
      if (isFolded === undefined) foldOverrides.delete(node);
      else foldOverrides.set(node, isFolded);
    }
    this.#opened.clear();
    this.#editor.setVisibility({ foldOverrides }, anchor);
  }
}
