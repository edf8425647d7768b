import type { Editor } from '../../editor/editor.ts';
import type { EditorState } from '../../editor/state.ts';
import type { ShownTree } from '../../layout-model/shown/shown-tree.ts';
import type { Camera, Size } from '../../render/camera.ts';
import { fitCamera } from '../../render/fit.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { OVERVIEW } from './stops.ts';

const FLIGHT_MS = 700;
/** Limits magnification: the screen's shorter side shows at least this many world units. */
const MIN_VIEW_SIZE = 440;
/** As a fraction of the shorter side. */
const MARGIN = 0.05;
/** The pixels to keep clear for the presenter's bar. */
const BOTTOM_INSET = 64;

/** Returns the nodes from a root down to a stop: none for the overview, or for a stop that has been removed. */
export function pathTo(tree: ShownTree, stop: Id): Id[] {
  if (stop === OVERVIEW || !tree.find(stop)) return [];
  const path: Id[] = [];
  for (let id = stop; id !== NO_ID; id = tree.parent(id)) path.push(id);
  return path.reverse();
}

/** Shows one stop at a time. It changes only the view (folds, selection and camera), and restores that at the end. */
export class Presentation {
  readonly #editor: Editor;
  readonly #original: Pick<EditorState, 'visibility' | 'selection'> & { readonly camera: Camera };
  /** The folded nodes that are open for the current stop. */
  #unfolded: readonly Id[] = [];
  #stop: Id = OVERVIEW;

  constructor(editor: Editor) {
    const { visibility, selection } = editor.state;
    this.#editor = editor;
    this.#original = { visibility, selection, camera: editor.viewport.destination };
    editor.select([]);
    editor.viewport.setOverlay({});
  }

  show(stop: Id): void {
    const editor = this.#editor;
    const previous = this.#unfolded;
    this.#stop = stop;
    this.#unfolded = pathTo(editor.layoutModel.tree, stop).filter(
      (id) => previous.includes(id) || editor.layoutModel.tree.isFolded(id),
    );
    if (previous.join() !== this.#unfolded.join()) {
      const foldOverrides = new Map(this.#original.visibility.foldOverrides);
      for (const id of this.#unfolded) foldOverrides.set(id, false);
      editor.setVisibility({ foldOverrides });
    }
    this.flyToStop();
  }

  /** Call this again when the screen's size changes. */
  flyToStop(): void {
    const { layoutModel, viewport } = this.#editor;
    const path = pathTo(layoutModel.tree, this.#stop);
    // Fitting never passes 100%, so the branch is fitted to a smaller screen, which is then magnified.
    const factor = Math.max(1, Math.min(viewport.size.width, viewport.size.height) / MIN_VIEW_SIZE);
    const size: Size = { width: viewport.size.width / factor, height: viewport.size.height / factor };
    const margin = Math.min(size.width, size.height) * MARGIN;
    const padding = {
      left: margin,
      top: margin,
      right: margin,
      bottom: Math.max(margin, BOTTOM_INSET / factor),
    };
    const roots = path.length > 0 ? path.slice(-1) : undefined;
    const camera = fitCamera(layoutModel, viewport.destination, { size, padding, roots });
    viewport.flyTo({ ...camera, zoom: camera.zoom * factor }, FLIGHT_MS);
  }

  end(): void {
    const editor = this.#editor;
    const { visibility, selection, camera } = this.#original;
    if (this.#unfolded.length > 0) editor.setVisibility({ foldOverrides: visibility.foldOverrides });
    const shownCache = new Map<Id, boolean>();
    editor.select(selection.filter((id) => editor.layoutModel.tree.isShown(id, shownCache)));
    editor.viewport.flyTo(camera);
  }
}
