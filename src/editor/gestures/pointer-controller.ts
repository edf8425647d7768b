import { panCamera } from '../../render/camera-moves.ts';
import type { Camera, Point } from '../../render/camera.ts';
import { distance, lerpPoint } from '../../render/geometry.ts';
import type { Id } from '../../world/records.ts';
import { addChild, addFreeNode } from '../actions/adding.ts';
import { selectBoundary, selectedBoundary } from '../actions/boundaries.ts';
import { computeZoomedCamera } from '../actions/camera.ts';
import { toggleMetaLinks } from '../actions/folding.ts';
import { canMove } from '../actions/moving.ts';
import { setOnNodes, toggleDone } from '../actions/node-settings.ts';
import { toggleSelected } from '../actions/selection.ts';
import { endTyping, startTyping } from '../actions/typing.ts';
import type { Editor } from '../editor.ts';
import { selectedSpan } from '../view/enclosures.ts';
import { isApproaching, pressFoldButton } from '../view/fold-button.ts';
import { cameraFromGizmo } from '../view/gizmo.ts';
import { pick, pickEntity, shownPropertyAt, type Hit } from '../view/pick.ts';
import { panAtEdge } from './edge-pan.ts';
import type { Gesture, Pointer } from './gesture.ts';
import { startAddDrag, startLinkEndDrag } from './link-drags.ts';
import { MoveDrag } from './move/move-drag.ts';
import { startBendDrag, startResizeDrag } from './resize-and-bend-drags.ts';
import { startSpanDrag } from './span-drag.ts';
import { startCameraDrag, startMarqueeDrag } from './view-drags.ts';
import { startWidthDrag } from './width-drag.ts';

/** The actions of a click that need the interface around the map. */
export interface PointerHost {
  openMenu(at: Point): void;
  /** Opens an address in a caption, or else the entity's `url`. */
  openUrl(id: Id, address?: string): void;
  openNote(node: Id): void;
  /** Edits a property that a node shows under its text, or what that comes from. */
  editShown(node: Id, property: string): void;
}

interface Press {
  readonly start: Pointer;
  readonly hit: Hit | undefined;
  /** Set once the pointer has moved far enough for a drag. */
  gesture?: Gesture;
  /** The camera at the last tick. */
  camera?: Camera;
}

/** Distances are in pixels. */
const DRAG_THRESHOLD = { mouse: 4, touch: 9 };
const DOUBLE_TAP = { ms: 400, mouse: 6, touch: 28 };

/** Whether a click opens the link in a caption: with Mod, or once its entity is selected alone. */
export function opensAddress({ state: { selection } }: Editor, hit: Hit, pointer: Pointer): boolean {
  if (hit.address === undefined) return false;
  return (
    pointer.isModHeld || (!pointer.extendsSelection && selection.length === 1 && selection[0] === hit.id)
  );
}

/** Turns pointer events into clicks, drags and pinches. */
export class PointerController {
  readonly #editor: Editor;
  readonly #host: PointerHost;
  readonly #pressed = new Map<number, Pointer>();
  #press: Press | undefined;
  #lastTap: { at: Pointer; id: Id | undefined } | undefined;
  /** Opens a clicked link, unless another press comes first. */
  #openTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(editor: Editor, host: PointerHost) {
    this.#editor = editor;
    this.#host = host;
  }

  down(pointer: Pointer): void {
    const editor = this.#editor;
    clearTimeout(this.#openTimer);
    editor.viewport.isTouchInput = pointer.isTouch;
    this.#pressed.set(pointer.id, pointer);
    if (this.#pressed.size > 1) return void this.cancel();
    // The pick comes first, because ending the typing shows handles that the user has not seen yet.
    this.#press = { start: pointer, hit: pick(editor, pointer) };
    endTyping(editor);
  }

  /** Returns what the pointer is over, unless it is pressed. */
  move(pointer: Pointer): Hit | undefined {
    const last = this.#pressed.get(pointer.id);
    if (!last) return this.#hover(pointer);
    this.#pressed.set(pointer.id, pointer);
    const press = this.#press;
    if (this.#pressed.size === 2) this.#pinch(last, pointer);
    else if (press?.gesture) press.gesture.move(pointer);
    else if (press && distance(press.start, pointer) > DRAG_THRESHOLD[pointer.isTouch ? 'touch' : 'mouse']) {
      this.#editor.viewport.setOverlay({});
      press.gesture = this.#startGesture(press);
      press.gesture.move(pointer);
    }
    return undefined;
  }

  up(pointer: Pointer): void {
    this.#pressed.delete(pointer.id);
    const press = this.#press;
    if (press?.start.id !== pointer.id) return;
    this.#press = undefined;
    if (press.gesture) press.gesture.end?.(pointer);
    else if (press.start.button === 2) this.#openMenu(press);
    else if (press.start.button === 0) this.#tap(press);
    const { hit, gesture } = press;
    this.#approach(hit && !gesture && (hit.part === 'fold' || !pointer.isTouch) ? hit.id : undefined);
  }

  /**
   * Call this often while `isDragging`, with the milliseconds since the last call. Returns whether the view is moving
   * under the pointer, in which case it is to be called on every frame.
   */
  tick(time: number, elapsed: number): boolean {
    const { viewport } = this.#editor;
    const press = this.#press;
    const last = press && this.#pressed.get(press.start.id);
    if (!press?.gesture || !last) return false;
    const pointer = { ...last, time };
    if (press.gesture.pansAtEdge) panAtEdge(this.#editor, press.start, pointer, elapsed);
    // The map has moved under the pointer, by that or by the wheel.
    const hasMoved = press.gesture.pansAtEdge === true && press.camera !== viewport.camera;
    if (hasMoved) press.gesture.move(pointer);
    press.camera = viewport.camera;
    press.gesture.wait?.(pointer);
    return hasMoved;
  }

  /** Call this on `pointercancel`. */
  cancelPointer(pointer: Pointer): void {
    if (this.#pressed.delete(pointer.id)) this.cancel();
  }

  leave(): void {
    const { overlay, isTouchInput } = this.#editor.viewport;
    // A finger leaves after every tap, and the fold button that it tapped must stay.
    const isShown = overlay.hovered !== undefined || (overlay.approached !== undefined && !isTouchInput);
    if (!this.#press && isShown) this.#approach(undefined);
  }

  /** Call this on a long press, which opens the menu. */
  longPress(): void {
    const press = this.#press;
    if (!press || press.gesture) return;
    this.#press = undefined;
    this.#openMenu(press);
  }

  /** Reverts the drag in progress. Returns false if there is none. */
  cancel(): boolean {
    const gesture = this.#press?.gesture;
    this.#press = undefined;
    if (!gesture) return false;
    // A second finger turns a pan into a pinch, which goes on from where the pan got to.
    const { viewport } = this.#editor;
    const { camera } = viewport;
    gesture.cancel?.();
    if (this.#pressed.size > 1) viewport.jumpTo(camera);
    viewport.setOverlay({});
    return true;
  }

  get isDragging(): boolean {
    return this.#press?.gesture !== undefined;
  }

  #hover(pointer: Pointer): Hit | undefined {
    const { viewport, state } = this.#editor;
    const { choosing } = state;
    const hit = choosing ? pickEntity(this.#editor, pointer) : pick(this.#editor, pointer);
    if (choosing) {
      const line = choosing.from === undefined ? undefined : { from: choosing.from, to: pointer };
      viewport.setOverlay({ pendingLink: line, dropTarget: hit?.id });
      return hit;
    }
    const { hovered, approached: last } = viewport.overlay;
    if (hit?.part === 'boundary' || hit?.part === 'first' || hit?.part === 'last') {
      if (hovered !== undefined) this.#approach(last);
      return hit;
    }
    const isOnNode = hit !== undefined && this.#editor.layoutModel.tree.entity(hit.id).kind === 'node';
    const isNearLast = !isOnNode && last !== undefined && isApproaching(this.#editor, last, pointer);
    const approached = isOnNode ? hit.id : isNearLast ? last : undefined;
    if (hit?.id !== hovered || approached !== last) this.#approach(approached, hit?.id);
    return hit;
  }

  /** Replaces the overlay with one that shows this node's fold button. */
  #approach(approached: Id | undefined, hovered?: Id): void {
    const { viewport } = this.#editor;
    if (viewport.heldSide && viewport.heldSide.node !== approached) {
      viewport.heldSide = undefined;
      viewport.invalidate();
    }
    viewport.setOverlay({ approached, hovered });
  }

  #pinch(last: Pointer, now: Pointer): void {
    const { viewport } = this.#editor;
    const other = [...this.#pressed.values()].find(({ id }) => id !== now.id) ?? now;
    const factor = Math.max(1, distance(now, other)) / Math.max(1, distance(last, other));
    const camera = computeZoomedCamera(this.#editor, viewport.camera, factor, lerpPoint(last, other, 0.5));
    viewport.jumpTo(panCamera(camera, viewport.size, { x: (now.x - last.x) / 2, y: (now.y - last.y) / 2 }));
  }

  #startGesture({ start, hit }: Press): Gesture {
    const editor = this.#editor;
    if (start.button !== 0) return startCameraDrag(editor, start, 'pan');
    if (start.extendsSelection && hit?.part !== 'node') return startMarqueeDrag(editor, start);
    if (hit && editor.layoutModel.tree.find(hit.id) && !editor.doc.lockReason && !editor.state.choosing) {
      const { id, part } = hit;
      const isOnLink = editor.layoutModel.tree.entity(id).kind === 'link';
      if (part === 'add') return startAddDrag(editor, id, start);
      if (part === 'resize') return startResizeDrag(editor, id, start);
      if (part === 'text width' || part === 'image width') return startWidthDrag(editor, id, part, start);
      if (part === 'source' || part === 'target') return startLinkEndDrag(editor, id, part);
      const span = part === 'first' || part === 'last' ? selectedSpan(editor) : undefined;
      if (span) return startSpanDrag(editor, span, part === 'first' ? 'first' : 'last', start);
      // A finger that means to pan often lands on a link, so touch bends only a selected link.
      const mayBend = editor.state.selection.includes(id) || (part === 'dot' && !start.isTouch);
      if (isOnLink && mayBend && editor.world.get(id)) return startBendDrag(editor, id);
      const members =
        part === 'boundary' ? editor.viewport.frame.enclosures.boundaryOf(id)?.members : undefined;
      const mayMove =
        !isOnLink && canMove(editor, id) && (!members || !start.isTouch || selectedBoundary(editor) === id);
      if (mayMove && members) editor.select(members);
      if (mayMove) return new MoveDrag(editor, id, start);
    }
    return startCameraDrag(editor, start, editor.state.dimensions === 3 ? 'orbit' : 'pan');
  }

  #openMenu({ start }: Press): void {
    const editor = this.#editor;
    const { id, part } = pickEntity(editor, start) ?? {};
    if (part === 'boundary') selectBoundary(editor, id!);
    else if (id === undefined || !editor.state.selection.includes(id) || selectedBoundary(editor) === id)
      editor.select(id === undefined ? [] : [id]);
    this.#host.openMenu(start);
  }

  #tap({ start, hit }: Press): void {
    const editor = this.#editor;
    const { choosing } = editor.state;
    const last = this.#lastTap;
    this.#lastTap = undefined;
    const alongAxis = editor.state.dimensions === 3 ? cameraFromGizmo(editor.viewport, start) : undefined;
    if (alongAxis) return editor.viewport.flyTo(alongAxis);
    if (choosing) {
      const chosen = pickEntity(editor, start);
      editor.store.setState({ choosing: undefined });
      if (chosen) choosing.choose(chosen.id);
      return;
    }
    if (hit && !editor.layoutModel.tree.find(hit.id)) return;
    const isDouble =
      last !== undefined &&
      last.id === hit?.id &&
      start.time - last.at.time < DOUBLE_TAP.ms &&
      distance(start, last.at) < DOUBLE_TAP[start.isTouch ? 'touch' : 'mouse'];
    const opens = hit !== undefined && opensAddress(editor, hit, start);
    if (hit && (start.extendsSelection ? opens : hit.part === 'url')) {
      this.#lastTap = { at: start, id: hit.id };
      if (!isDouble) this.#host.openUrl(hit.id, hit.address);
      return;
    }
    if (hit && start.extendsSelection) return toggleSelected(editor, hit.id);
    if (hit && this.#clickButton(hit)) return;
    if (!isDouble) {
      if (opens) this.#openTimer = setTimeout(() => this.#host.openUrl(hit.id, hit.address), DOUBLE_TAP.ms);
      this.#lastTap = { at: start, id: hit?.id };
      if (hit?.part === 'boundary') selectBoundary(editor, hit.id);
      else if (hit?.part === 'first' || hit?.part === 'last') return;
      else if (hit || !start.extendsSelection) editor.select(hit ? [hit.id] : []);
    } else if (hit?.part === 'text width' || hit?.part === 'image width') {
      if (editor.layoutModel.appearance.fittingProperty(hit.id, hit.part) !== undefined)
        setOnNodes(editor, `Reset ${hit.part}`, [hit.id], hit.part);
    } else if (hit && selectedBoundary(editor) === hit.id) startTyping(editor, hit.id);
    else if (hit) this.#editAt(hit.id, start);
    else addFreeNode(editor, editor.viewport.frame.projection.unproject(start));
  }

  #editAt(id: Id, point: Point): void {
    const property = shownPropertyAt(this.#editor, id, point);
    if (property) this.#host.editShown(id, property);
    else startTyping(this.#editor, id);
  }

  /** Acts on a click on a handle, badge or icon. Returns false if the part is not a button. */
  #clickButton({ id, part }: Hit): boolean {
    const editor = this.#editor;
    if (part === 'add') addChild(editor, id);
    else if (part === 'fold') pressFoldButton(editor, id);
    else if (part === 'done' || part === 'todo') toggleDone(editor, [id]);
    else if (part === 'meta' || part === 'note') {
      editor.select([id]);
      if (part === 'meta') toggleMetaLinks(editor, id);
      else this.#host.openNote(id);
    } else return false;
    return true;
  }
}
