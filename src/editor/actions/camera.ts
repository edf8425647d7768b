/** Moving the camera, and switching between 2D and 3D. Nothing here changes the document. */
import type { Dimensions, LayoutModel } from '../../layout-model/layout-model.ts';
import type { Point3 } from '../../layout/geometry.ts';
import { MAX_ZOOM, panCamera, retargetCamera, zoomCamera } from '../../render/camera-moves.ts';
import { DEFAULT_ORBIT, FRONT_CAMERA, Projection, type Camera, type Point } from '../../render/camera.ts';
import { distance, lerpPoint } from '../../render/geometry.ts';
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import { clamp } from '../../util/math.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';

/** Below this, text is too small to read, and going to a node zooms in as well. */
export const MIN_READABLE_ZOOM = 0.55;
const MAX_SHOWN_CHILDREN = 100;
const LONG_FLIGHT_MS = 320;
/** In pixels: the gap kept between an entity that is brought into view and the edge. */
const EDGE_MARGIN = 36;
/** The height of the view bar and the touch bar. The touch bar appears on the first touch, even if there is a mouse. */
const TOUCH_BARS_HEIGHT = 126;

/** Returns the zoom at which the whole world is small in the viewport. `bounds` has six numbers for each node. */
function minZoom({ layoutModel, viewport }: Editor): number {
  const { bounds, x, y } = layoutModel.placement;
  let extent = 1;
  for (const root of layoutModel.tree.roots()) {
    const at = root * 6;
    const branchExtent = Math.max(-bounds[at], -bounds[at + 1], bounds[at + 3], bounds[at + 4]);
    extent = Math.max(extent, Math.abs(x[root]) + Math.abs(y[root]) + branchExtent);
  }
  return Math.min(0.1, Math.min(viewport.size.width, viewport.size.height) / extent / 12);
}

/** Returns a camera zoomed about a screen point. In 3D it heads for the nearest node, so the user can fly into a branch. */
export function computeZoomedCamera(editor: Editor, from: Camera, factor: number, about: Point): Camera {
  const { size } = editor.viewport;
  let camera = from;
  if (factor > 1 && from.perspective > 0 && from === editor.viewport.camera) {
    let gap = Infinity;
    for (const node of editor.viewport.frame.nodes.all) {
      if (!node.isOnScreen || node.scale > MAX_ZOOM || distance(node, about) >= gap) continue;
      gap = distance(node, about);
      camera = retargetCamera(from, size, node.viewZ);
    }
  }
  const zoom = Math.max(Math.min(minZoom(editor), camera.zoom), Math.min(MAX_ZOOM, camera.zoom * factor));
  return zoomCamera(camera, size, zoom, about);
}

export function zoomBy(editor: Editor, factor: number): void {
  const { destination, size } = editor.viewport;
  editor.viewport.flyTo(
    computeZoomedCamera(editor, destination, factor, { x: size.width / 2, y: size.height / 2 }),
  );
}

export function fitView({ viewport, layoutRunner, layoutModel }: Editor, roots?: readonly Id[]): void {
  layoutRunner.whenDone(() => {
    if (roots?.some((id) => !layoutModel.tree.isShown(id))) return;
    viewport.flyTo(viewport.computeFit({ roots }), LONG_FLIGHT_MS);
  });
}

/** Returns the camera that a world opens with: everything in view, and the origin at the centre if there is room. */
export function openingCamera({ viewport }: Editor): Camera {
  return viewport.computeFit({ prefersTarget: true }, { ...viewport.destination, x: 0, y: 0, z: 0 });
}

export function goHome(editor: Editor): void {
  editor.select([editor.layoutModel.tree.roots()[0]]);
  editor.viewport.flyTo({ ...editor.viewport.destination, x: 0, y: 0, z: 0 }, LONG_FLIGHT_MS);
}

/** Returns a shown node's centre, or a link's midpoint, in world coordinates. */
export function centreOf(layoutModel: LayoutModel, id: Id): Point3 {
  const { tree, world } = layoutModel;
  const entity = tree.entity(id);
  const from = layoutModel.centre(tree.nearestNode(id));
  const target = entity.kind === 'link' ? targetOf(world, entity) : undefined;
  if (target === undefined || !tree.isShown(target)) return from;
  const to = layoutModel.centre(tree.nearestNode(target));
  return { ...lerpPoint(from, to, 0.5), z: (from.z + to.z) / 2 };
}

/** Centres an entity in the area that the panels leave free, at a readable zoom. */
export function flyToEntity(editor: Editor, id: Id): void {
  const { viewport, layoutModel } = editor;
  const { destination, padding, size } = viewport;
  if (editor.layoutRunner.isBusy) return editor.layoutRunner.whenDone(() => flyToEntity(editor, id));
  if (!layoutModel.tree.isShown(id)) return;
  const zoom = destination.zoom < MIN_READABLE_ZOOM ? 1 : Math.min(destination.zoom, 2);
  const offset = { x: (padding.left - padding.right) / 2, y: (padding.top - padding.bottom) / 2 };
  const centred = { ...destination, ...centreOf(layoutModel, id), zoom };
  viewport.flyTo(panCamera(centred, size, offset), LONG_FLIGHT_MS);
}

/** Pans just enough to show an entity. With `mustBeReadable` it also zooms in if the text is too small. */
export function bringIntoView(editor: Editor, id: Id, mustBeReadable = false): void {
  const { viewport, layoutModel } = editor;
  const { destination, size, padding } = viewport;
  if (editor.layoutRunner.isBusy)
    return editor.layoutRunner.whenDone(() => bringIntoView(editor, id, mustBeReadable));
  if (!layoutModel.tree.isShown(id)) return;
  const { x, y, scale, viewZ } = new Projection(destination, size).project(centreOf(layoutModel, id));
  const { appearance } = layoutModel;
  const isNode = layoutModel.tree.entity(id).kind === 'node';
  const fontSize = isNode ? appearance.nodeBox(id).fontSize : 12;
  if (scale === 0 || (mustBeReadable && scale < MIN_READABLE_ZOOM && scale * fontSize < 8))
    return flyToEntity(editor, id);
  const panInside = (centre: number, half: number, low: number, high: number): number => {
    const margin = Math.min(half * scale + EDGE_MARGIN, (high - low) / 2);
    return Math.max(0, low - centre + margin) + Math.min(0, high - centre - margin);
  };
  const bottom = Math.max(padding.bottom, viewport.isTouchInput ? TOUCH_BARS_HEIGHT : 0) - EDGE_MARGIN / 2;
  const by = {
    x: panInside(x, isNode ? appearance.halfWidth(id) : 0, padding.left, size.width - padding.right),
    y: panInside(y, isNode ? appearance.halfHeight(id) : 0, padding.top - EDGE_MARGIN, size.height - bottom),
  };
  if (by.x !== 0 || by.y !== 0) viewport.flyTo(panCamera(retargetCamera(destination, size, viewZ), size, by));
}

/** Pans just enough to show a node's children, or as many of them as can be seen together with it. */
export function bringChildrenIntoView(editor: Editor, id: Id): void {
  const { viewport, layoutModel, layoutRunner } = editor;
  const { tree, appearance } = layoutModel;
  layoutRunner.whenDone(() => {
    if (!tree.isShown(id) || layoutModel.dimensions === 3) return;
    const { destination, size, padding } = viewport;
    const projection = new Projection(destination, size);
    const boxes = [id, ...tree.children(id).slice(0, MAX_SHOWN_CHILDREN)].map((node) => {
      const { x, y, scale } = projection.project(layoutModel.centre(node));
      return {
        x,
        y,
        half: { x: appearance.halfWidth(node) * scale, y: appearance.halfHeight(node) * scale },
      };
    });
    // The node and its first children have the last word.
    const panAlong = (axis: keyof Point, low: number, high: number): number =>
      boxes.reduceRight(
        (pan, box) => clamp(pan, low - box[axis] + box.half[axis], high - box[axis] - box.half[axis]),
        0,
      );
    const x = panAlong('x', padding.left, size.width - padding.right);
    const y = panAlong('y', padding.top, size.height - padding.bottom);
    if (x !== 0 || y !== 0) viewport.flyTo(panCamera(destination, size, { x, y }));
  });
}

/** A large world is laid out in slices, with progress, while the old view stays in use. */
export async function setDimensions(editor: Editor, dimensions: Dimensions): Promise<void> {
  const { layoutModel, viewport, store } = editor;
  editor.state.progress?.cancel?.();
  if (layoutModel.dimensions === dimensions) return;
  const abort = new AbortController();
  const cancel = (): void => {
    abort.abort();
    store.setState({ progress: undefined });
  };
  function* switchDimensions(): Coroutine<void> {
    let revision = editor.state.revision;
    let work = layoutModel.layOut(dimensions);
    for (let step = work.next(); !step.done; step = work.next()) {
      yield step.value;
      // An edit between two slices makes the layout so far stale, so it starts again.
      if (revision !== editor.state.revision)
        [revision, work] = [editor.state.revision, layoutModel.layOut(dimensions)];
    }
    // Replaces any layout that is still running for the old dimensions.
    editor.layoutRunner.run(layoutModel.placement.startUpdate([]));
    const { yaw, pitch, perspective } = dimensions === 3 ? DEFAULT_ORBIT : FRONT_CAMERA;
    // A wide panel leaves too little space around the canvas's centre to keep the origin there.
    const { padding, size } = viewport;
    const prefersTarget = Math.max(padding.left, padding.right) < size.width / 4;
    const camera = viewport.computeFit({ prefersTarget }, { ...FRONT_CAMERA, yaw, pitch, perspective });
    viewport.animateLayoutChange(undefined, undefined, LONG_FLIGHT_MS);
    viewport.flyTo(camera, LONG_FLIGHT_MS);
    store.setState({ dimensions, progress: undefined });
  }
  const label = `Laying out in ${dimensions}D`;
  const showProgress = (fraction: number): void => store.setState({ progress: { label, fraction, cancel } });
  await runInSlices(switchDimensions(), showProgress, abort.signal);
}
