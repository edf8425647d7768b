import { makesWebs } from '../../../layout/definition.ts';
import { ORIGIN, type Point3 } from '../../../layout/geometry.ts';
import { translatePoint } from '../../../render/camera-moves.ts';
import type { Point } from '../../../render/camera.ts';
import { distance } from '../../../render/geometry.ts';
import { NO_ID, type Id } from '../../../world/records.ts';
import { isWithin } from '../../../world/tree.ts';
import { bringIntoView } from '../../actions/camera.ts';
import { movableNodes, moveBranches } from '../../actions/moving.ts';
import { placeByHand } from '../../actions/placing.ts';
import type { Editor } from '../../editor.ts';
import type { Guide } from '../../view/viewport.ts';
import type { Gesture, Pointer } from '../gesture.ts';
import { GroupFinder } from './group-finder.ts';
import { HoverFolds, UNFOLD_DELAY_MS } from './hover-folds.ts';
import { restingBoxOf } from './sibling-row.ts';
import { SlotFinder, type Slot } from './slot-finder.ts';
import { snapBox } from './snapping.ts';

/** A dragged node snaps to this many of its nearest neighbours. */
const MAX_SNAP_TARGETS = 40;

/**
 * Drags the selected branches in the plane that faces the camera. The world stays as it is until the drop, which puts
 * them in the slot that the marker shows or, if there is none, pins them where they are, in or out of a group's frame.
 */
export class MoveDrag implements Gesture {
  readonly pansAtEdge = true;
  readonly #editor: Editor;
  readonly #slots: SlotFinder;
  readonly #groups: GroupFinder;
  readonly #grabbed: Id;
  /** By dragged node: its centre in world space, from the point that the pointer holds. */
  readonly #grips = new Map<Id, Point3>();
  /** The point that the pointer holds. It keeps its depth in view space while the camera pans. */
  #held: Point3;
  #centres: ReadonlyMap<Id, Point3> = new Map();
  #slot: Slot | undefined;
  #slotSince = 0;
  #newParents: ReadonlyMap<Id, Id> = new Map();
  readonly #folds: HoverFolds;

  constructor(editor: Editor, pressed: Id, start: Point) {
    const { layoutModel, viewport, world } = editor;
    if (!editor.state.selection.includes(pressed)) editor.select([pressed]);
    const nodes = movableNodes(editor);
    this.#editor = editor;
    this.#folds = new HoverFolds(editor);
    this.#grabbed = nodes.find((node) => isWithin(world, pressed, node)) ?? pressed;
    this.#slots = new SlotFinder(editor, nodes, this.#grabbed);
    this.#groups = new GroupFinder(editor, nodes, this.#grabbed);
    this.#held = viewport.frame.projection.unproject(start, viewport.frame.nodes.get(pressed).viewZ);
    for (const node of nodes)
      this.#grips.set(node, translatePoint(layoutModel.centre(node), this.#held, ORIGIN));
  }

  move(pointer: Pointer): void {
    const { viewport, layoutRunner, layoutModel } = this.#editor;
    // Another tab may remove a branch meanwhile.
    if (layoutRunner.isBusy || !this.#isIntact()) return;
    const { projection } = viewport.frame;
    this.#held = projection.unproject(pointer, projection.project(this.#held).viewZ);
    const slot = pointer.isAltHeld ? undefined : this.#slots.find(pointer);
    const isLoose = !slot && !pointer.isAltHeld;
    this.#newParents = isLoose ? this.#groups.newParentsAt(pointer) : new Map();
    const newParent = this.#newParents.get(this.#grabbed);
    const snapped = isLoose ? this.#snap() : undefined;
    const held = snapped?.held ?? this.#held;
    this.#centres = new Map(
      Array.from(this.#grips, ([node, grip]) => [node, translatePoint(grip, ORIGIN, held)]),
    );

    const old = this.#slot;
    const isNew =
      slot?.row !== old?.row || slot?.index !== old?.index || slot?.isOnParent !== old?.isOnParent;
    if (isNew) [this.#slot, this.#slotSince] = [slot, pointer.time];
    const isHome = slot !== undefined && this.#slots.isHome(slot);
    const isGroup = (id: Id | undefined): boolean =>
      id !== undefined && layoutModel.placement.groupingOf(id)?.isGroup === true;
    // A group that is to take the branches is lit, frame and all, which says enough.
    const hasMarker =
      slot &&
      !makesWebs(layoutModel.placement.layoutOf(slot.row.parent)) &&
      !(slot.isOnParent && isGroup(slot.row.parent));
    const box = !hasMarker
      ? undefined
      : isHome
        ? restingBoxOf(this.#editor, this.#grabbed)
        : slot.row.markerAt(slot.index);
    const shifted = hasMarker && !isHome ? slot.row.shiftsFor(slot.index) : new Map<Id, Point3>();
    if (isNew) viewport.animateLayoutChange();
    viewport.setOverlay({
      isDragging: true,
      preview: { lifted: this.#centres, shifted, isDetached: slot !== undefined || newParent !== undefined },
      marker: slot && box && { parent: slot.row.parent, box },
      dropTarget: slot?.isOnParent ? slot.row.parent : isGroup(newParent) ? newParent : undefined,
      guides: snapped?.guides,
    });
  }

  wait(pointer: Pointer): void {
    const editor = this.#editor;
    const parent = this.#slot?.isOnParent ? this.#slot.row.parent : undefined;
    if (parent === undefined || pointer.time - this.#slotSince < UNFOLD_DELAY_MS) return;
    if (!this.#folds.open(parent)) return;
    editor.layoutRunner.whenDone(() => editor.viewport.overlay.preview && this.move(pointer));
  }

  end(pointer: Pointer): void {
    const editor = this.#editor;
    this.move(pointer);
    const slot = this.#slot;
    if (!this.#isIntact() || (slot && (!editor.world.get(slot.row.parent) || this.#slots.isHome(slot))))
      return this.cancel();
    const merge = {};
    if (slot) {
      const { parent } = slot.row;
      const destination = this.#slots.destinationOf(slot);
      this.#folds.keepOpenAbove(parent, merge);
      moveBranches(editor, [...this.#grips.keys()], destination, merge);
      this.#folds.close(parent);
      bringIntoView(editor, this.#grabbed);
    } else {
      placeByHand(editor, this.#centres, merge, this.#newParents);
      this.#folds.close(this.#grabbed);
    }
    editor.viewport.animateLayoutChange();
  }

  cancel(): void {
    this.#folds.close();
    this.#editor.viewport.animateLayoutChange();
  }

  #isIntact(): boolean {
    const cache = new Map<Id, boolean>();
    return [...this.#grips.keys()].every((node) => this.#editor.layoutModel.tree.isShown(node, cache));
  }

  /** Snaps a node of a diagram to the others. One that is leaving its slot goes exactly where it is put. */
  #snap(): { held: Point3; guides: Guide[] } | undefined {
    const { layoutModel, viewport } = this.#editor;
    const { tree, placement } = layoutModel;
    const { projection, nodes } = viewport.frame;
    const grabbed = this.#grabbed;
    const isInDiagram = (id: Id): boolean => placement.isPinned(id) || tree.parent(id) === NO_ID;
    if (layoutModel.dimensions === 3 || !isInDiagram(grabbed)) return undefined;
    const centre = translatePoint(this.#grips.get(grabbed)!, ORIGIN, this.#held);
    const box = { ...nodes.get(grabbed), ...projection.project(centre) };
    const neighbours = nodes.all
      .filter(
        (node) =>
          node.isOnScreen && !node.isLifted && (isInDiagram(node.id) || node.id === tree.parent(grabbed)),
      )
      .sort((a, b) => distance(a, box) - distance(b, box))
      .slice(0, MAX_SNAP_TARGETS)
      .map(({ id }) => restingBoxOf(this.#editor, id));
    const snapped = snapBox(box, neighbours);
    return {
      held: translatePoint(this.#held, centre, projection.unproject(snapped.centre)),
      guides: snapped.guides,
    };
  }
}
