/** What the browser tests and the benchmark know of an editor. It takes and returns plain data only. */
import type { Editor } from '../../editor/editor.ts';
import { foldButtonsOf } from '../../editor/view/fold-button.ts';
import { handlesOf, type Handle } from '../../editor/view/handles.ts';
import type { Camera } from '../../render/camera.ts';
import type { Badge } from '../../render/frame.ts';
import { captionOf, NO_ID, type Id } from '../../world/records.ts';

/** A node or link, by its caption, or a node by its path of child indexes from the title. */
export type Target = string | readonly number[];
export type Probe = ReturnType<typeof createProbe>;

/**
 * Puts a function on the stage element that returns the probe, or undefined once the editor has been garbage
 * collected. The reference is weak so that neither the element nor a test keeps a closed world in memory.
 */
export function installProbe(stage: HTMLElement, editor: Editor): void {
  const reference = new WeakRef(editor);
  const getProbe = (): Probe | undefined => {
    const current = reference.deref();
    return current && createProbe(current);
  };
  Object.assign(stage, { [Symbol.for('thinker.probe')]: getProbe });
}

/** Returns the target's id, or NO_ID. Of several entities with one caption, a shown one is preferred. */
function idOf({ world, layoutModel: { tree } }: Editor, target: Target): Id {
  if (typeof target !== 'string')
    return target.reduce((id, index) => tree.children(id)[index], world.title.id);
  let hidden = NO_ID;
  for (let id = 1; id < tree.idLimit; id++) {
    const entity = tree.find(id);
    if (!entity || captionOf(entity) !== target) continue;
    if (tree.isShown(id)) return id;
    hidden = id;
  }
  return hidden;
}

// oxlint-disable-next-line typescript/explicit-function-return-type -- `Probe` is inferred from the result.
function createProbe(editor: Editor) {
  const { doc, world, evaluator, layoutModel, viewport } = editor;
  /** Screen coordinates are CSS pixels from the map's top left corner. */
  const read = {
    text: () => doc.text.whole(),
    framesDrawn: () => viewport.framesDrawn,
    revision: () => editor.state.revision,
    dimensions: () => editor.state.dimensions,
    undoLabel: () => editor.state.undoLabel,
    redoLabel: () => editor.state.redoLabel,
    isTypeset: () => editor.layoutModel.appearance.awaitingLibrary.size === 0 && !editor.layoutRunner.isBusy,
    nodeCount: () => world.nodeCount,
    evaluationCount: () => evaluator.evaluations,
    selectedIds: () => editor.state.selection,
    selectedCaptions: () => editor.state.selection.map((id) => captionOf(layoutModel.tree.entity(id))),
    property: (target: Target, name: string): unknown => evaluator.get(idOf(editor, target), name),
    camera: () => viewport.camera,
    /** How much of each side of the screen the panels cover. */
    padding: () => viewport.padding,
    /** A node's centre in world coordinates. */
    position: (target: Target) => layoutModel.centre(idOf(editor, target)),
    /** Where a node, or a link's dot, is on the screen. Undefined if it is hidden or does not exist. */
    box(target: Target) {
      const id = idOf(editor, target);
      return id === NO_ID ? undefined : viewport.frame.find(id);
    },
    /** Where the marker of a drag is on the screen. */
    marker: () => viewport.overlay.marker?.box,
    /** Where a handle of the selected node or link is on the screen. */
    handle: (kind: Handle['kind']) => handlesOf(editor).find((handle) => handle.kind === kind),
    /** Where a node's fold button is, while that is shown. */
    foldButton: (target: Target) => foldButtonsOf(editor).find(({ owner }) => owner === idOf(editor, target)),
    /** Where a badge of a shown node is on the screen. */
    badge(target: Target, kind: Badge['kind']) {
      const { frame } = viewport;
      return frame.badges(frame.nodes.get(idOf(editor, target))).find((badge) => badge.kind === kind);
    },
  };

  /** For the benchmark alone, which moves each subject's camera by a call. Tests use real input. */
  const control = {
    select: (target: Target) => editor.select([idOf(editor, target)]),
    moveCamera: (changes: Partial<Camera>) => viewport.jumpTo({ ...viewport.camera, ...changes }),
  };
  return { read, control };
}
