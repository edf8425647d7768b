import { awaitsLibrary, onLibraryLoad } from '../../markup/libraries.ts';
import type { Editor } from '../editor.ts';

const LOAD_FAILURE =
  'Formatting or maths could not be loaded, and shows as it was typed. Reload the page to try again.';

/** Measures markup and maths again when the code for them arrives. Returns a function that stops that. */
export function followMarkupLibraries(editor: Editor): () => void {
  const { awaitingLibrary } = editor.layoutModel.appearance;
  const catchUp = (error?: unknown): void => {
    if (error) return void editor.refuse(LOAD_FAILURE);
    const ids = [...awaitingLibrary.keys()];
    awaitingLibrary.clear();
    if (ids.length > 0) editor.remeasure(ids);
    // Lists also show the words of nodes that have never been measured.
    else editor.store.setState({ revision: editor.state.revision + 1 });
  };
  // A library may have arrived while the world was being laid out.
  if ([...awaitingLibrary.values()].some((markup) => !awaitsLibrary(markup))) queueMicrotask(catchUp);
  return onLibraryLoad(catchUp);
}
