import type { Visibility } from '../layout-model/shown/visibility.ts';
import { NO_ID, type Id } from '../world/records.ts';
import { findEntity, isWithin } from '../world/tree.ts';
import { goTo } from './actions/selection.ts';
import type { Editor } from './editor.ts';

/** Selects the entity under a moving text cursor. A fold that opens for this closes again when the cursor leaves it. */
export class CursorSelection {
  readonly #editor: Editor;
  #opened: { readonly under: Id; readonly before: Visibility; readonly after: Visibility } | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  select(id: Id): void {
    const editor = this.#editor;
    const opened = this.#keepOrCloseFold(id);
    const before = opened?.before ?? editor.state.visibility;
    const under = opened?.under ?? editor.layoutModel.tree.nearestShown(id);
    goTo(editor, id);
    const after = editor.state.visibility;
    this.#opened = after === before || under === NO_ID ? undefined : { under, before, after };
  }

  /** Returns the fold that was opened if `id` is inside it. Otherwise closes that fold. */
  #keepOrCloseFold(id: Id): { under: Id; before: Visibility } | undefined {
    const { world, state } = this.#editor;
    const opened = this.#opened;
    // If the user has changed the visibility since, it is left alone.
    if (opened?.after !== state.visibility || !findEntity(world, opened.under)) return undefined;
    if (id !== opened.under && isWithin(world, id, opened.under)) return opened;
    const { foldOverrides, metaLinksShownFor } = opened.before;
    this.#editor.setVisibility({ foldOverrides, metaLinksShownFor });
    return undefined;
  }
}
