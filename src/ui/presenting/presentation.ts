import type { Editor } from '../../editor/editor.ts';
import type { Camera, Size } from '../../render/camera.ts';
import { fitCamera } from '../../render/fit.ts';
import type { Visibility } from '../../layout-model/shown/visibility.ts';
import type { ShownTree } from '../../layout-model/shown/shown-tree.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { OVERVIEW } from './stops.ts';

const FLIGHT_MS = 700;
/** A branch may be shown as large as if the screen's shorter side were this many pixels. */
const SMALLEST_VIEW = 440;
const MARGIN = 0.05;
/** In pixels, for the position at the foot. */
const FOOT_ROOM = 64;

/** The nodes from the top of the map down to a stop. None for the overview, or if another tab has removed it. */
export function pathTo(tree: ShownTree, stop: Id): Id[] {
  if (stop === OVERVIEW || !tree.find(stop)) return [];
  const path: Id[] = [];
  for (let at = stop; at !== NO_ID; at = tree.parent(at)) path.push(at);
  return path.reverse();
}

/** Shows one stop at a time, through the lens and the camera alone, and puts both back when it ends. */
export class Presentation {
  readonly #editor: Editor;
  readonly #before: {
    readonly visibility: Visibility;
    readonly selection: readonly Id[];
    readonly camera: Camera;
  };
  #opened: readonly Id[] = [];
  #stop: Id = OVERVIEW;

  constructor(editor: Editor) {
    const { visibility, selection } = editor.state;
    this.#editor = editor;
    this.#before = { visibility, selection, camera: editor.viewport.destination };
    editor.select([]);
    editor.viewport.setOverlay({});
  }

  show(stop: Id): void {
    const editor = this.#editor;
    const before = this.#opened;
    this.#stop = stop;
    this.#opened = pathTo(editor.layoutModel.tree, stop).filter(
      (id) => before.includes(id) || editor.layoutModel.tree.isFolded(id),
    );
    if (before.join() !== this.#opened.join()) {
      const folds = new Map(this.#before.visibility.foldOverrides);
      for (const id of this.#opened) folds.set(id, false);
      editor.setVisibility({ foldOverrides: folds });
    }
    this.aim();
  }

  /** Flies to the stop. Call it again when the screen's size changes. */
  aim(): void {
    const { layoutModel, viewport } = this.#editor;
    const path = pathTo(layoutModel.tree, this.#stop);
    // Fitting never passes 100%, so the branch is fitted to a smaller screen, which is then magnified.
    const factor = Math.max(1, Math.min(viewport.size.width, viewport.size.height) / SMALLEST_VIEW);
    const size: Size = { width: viewport.size.width / factor, height: viewport.size.height / factor };
    const edge = Math.min(size.width, size.height) * MARGIN;
    const padding = { left: edge, top: edge, right: edge, bottom: Math.max(edge, FOOT_ROOM / factor) };
    const roots = path.length > 0 ? path.slice(-1) : undefined;
    const camera = fitCamera(layoutModel, viewport.destination, { size, padding, roots });
    viewport.flyTo({ ...camera, zoom: camera.zoom * factor }, FLIGHT_MS);
  }

  end(): void {
    const editor = this.#editor;
    const { visibility, selection, camera } = this.#before;
    if (this.#opened.length > 0) editor.setVisibility({ foldOverrides: visibility.foldOverrides });
    const known = new Map<Id, boolean>();
    editor.select(selection.filter((id) => editor.layoutModel.tree.isShown(id, known)));
    editor.viewport.flyTo(camera);
  }
}
