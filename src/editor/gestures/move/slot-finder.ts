import { makesWebs } from '../../../layout/definition.ts';
import type { Side } from '../../../layout/direction.ts';
import type { Point } from '../../../render/camera.ts';
import { distance, distanceToBox } from '../../../render/geometry.ts';
import { siblingIndex, type ScreenNode } from '../../../render/screen-nodes.ts';
import { NO_ID, type Id } from '../../../world/records.ts';
import { childrenOf, parentLinkOf } from '../../../world/tree.ts';
import type { Destination } from '../../actions/moving.ts';
import type { Editor } from '../../editor.ts';
import { restingBoxOf, SiblingRow, type ScreenBox } from './sibling-row.ts';
import { AxisRow, ColumnRow } from './spine-rows.ts';

/** A place in the tree that the pointer offers to the dragged branches. */
export interface Slot {
  readonly row: SiblingRow;
  readonly index: number;
  /** Whether the pointer is on the parent itself. */
  readonly isOnParent?: boolean;
}

/** In screen pixels: how far from a slot the pointer may be. A node that was placed by hand is less easily drawn in. */
const REACH = { automatic: 44, pinned: 6 };
/** Only nodes this close to the pointer, in screen pixels, can offer a slot. */
const SEARCH_RADIUS = 320;
const MAX_CANDIDATES = 24;
/** Of slots that are about as near, the one with the nearest marker wins: this much of that distance counts. */
const DETOUR = 0.1;
/** In screen pixels. A node with a smaller half height is too small to aim at. */
const MIN_HALF_HEIGHT = 2.5;
/** The part of a node, from its centre toward a neighbour, that means "under this node". The rest means "beside it". */
const CORE = 0.55;

/** Finds the slot nearest to the pointer. It goes by where nodes rest, so the gap that opens never changes the answer. */
export class SlotFinder {
  readonly #editor: Editor;
  readonly #dragged: ReadonlySet<Id>;
  readonly #grabbed: Id;
  readonly #rows = new Map<string, SiblingRow>();
  #revision = -1;

  /** `grabbed` is the one of the dragged nodes that carries the pointer. */
  constructor(editor: Editor, dragged: readonly Id[], grabbed: Id) {
    this.#editor = editor;
    this.#dragged = new Set(dragged);
    this.#grabbed = grabbed;
  }

  find(point: Point): Slot | undefined {
    const { tree, placement } = this.#editor.layoutModel;
    const home = this.#slotOf(this.#grabbed);
    const left = restingBoxOf(this.#editor, this.#grabbed);
    // In 3D, other nodes and slots may lie behind the place that the node has left.
    if (home && distance(left, point) <= CORE * left.halfHeight) return home;
    const nodes = this.#nodesNear(point);
    const under = nodes.find(({ box }) => distanceToBox(box, point) <= 0);
    // A free node is moved about a diagram, and must not join every tree that it passes.
    const isFree = tree.parent(this.#grabbed) === NO_ID;
    if (under)
      return (
        (isFree ? undefined : this.#slotAtEdge(under.id, under.box, point)) ??
        this.#lastUnder(under.id, point)
      );
    if (isFree) return undefined;

    const isPinned = placement.isPinned(this.#grabbed);
    let best: Slot | undefined;
    let lowestCost = Infinity;
    const consider = (slot: Slot, gap: number, detour = 0): void => {
      if (gap <= REACH[isPinned ? 'pinned' : 'automatic'] && gap + detour < lowestCost)
        [best, lowestCost] = [slot, gap + detour];
    };
    for (const { id } of nodes) {
      for (const slot of this.#slotsBeside(id)) {
        const gap = slot.row.gapTo(slot.index, id, point, REACH.automatic);
        consider(slot, gap, DETOUR * slot.row.offCentre(slot.index, point));
      }
      for (const row of isPinned || this.#isInWeb(id) ? [] : this.#rowsUnder(id)) {
        if (row.members.length > 0 || tree.isFolded(id)) continue;
        const marker = row.markerAt(0);
        consider(
          { row, index: 0 },
          Math.max(0, distanceToBox(marker, point)) * 1.5,
          4 + DETOUR * distance(marker, point),
        );
      }
    }
    if (home) consider(home, Math.max(0, distanceToBox(left, point)), DETOUR * distance(left, point));
    return best;
  }

  /** Whether the dragged nodes are all in this slot already. */
  isHome({ row, index }: Slot): boolean {
    return [...this.#dragged].every((id) => {
      const own = this.#slotOf(id);
      return own?.row === row && own.index === index;
    });
  }

  destinationOf({ row: { parent, side, members }, index, isOnParent }: Slot): Destination {
    if (isOnParent && !side) return { parent };
    const siblings = childrenOf(this.#editor.world, parent).filter((id) => !this.#dragged.has(id));
    // The right side comes first in the text, unless the user has mixed the two.
    if (members.length === 0) return { parent, side, before: side === 'right' ? siblings.at(0) : undefined };
    const before =
      index < members.length ? members[index] : siblings.at(siblings.indexOf(members[index - 1]) + 1);
    return { parent, side, before };
  }

  /** Returns the nodes that could take the branches, nearest first. */
  #nodesNear(point: Point): { id: Id; box: ScreenBox }[] {
    const { viewport, world } = this.#editor;
    const gapTo = (node: ScreenNode): number => Math.max(0, distanceToBox({ ...node, corner: 0 }, point));
    return viewport.frame.nodes.all
      .filter(
        (node) =>
          Math.abs(node.x - point.x) < SEARCH_RADIUS + node.halfWidth &&
          Math.abs(node.y - point.y) < SEARCH_RADIUS + node.halfHeight,
      )
      .filter(
        (node) =>
          !node.isLifted && node.opacity > 0.3 && node.halfHeight >= MIN_HALF_HEIGHT && world.get(node.id),
      )
      .map((node) => ({ node, gap: gapTo(node) }))
      .sort((a, b) => a.gap - b.gap || b.node.viewZ - a.node.viewZ)
      .slice(0, MAX_CANDIDATES)
      .map(({ node }) => ({ id: node.id, box: restingBoxOf(this.#editor, node.id) }));
  }

  #slotAtEdge(id: Id, box: ScreenBox, point: Point): Slot | undefined {
    const at = { x: (point.x - box.x) / box.halfWidth, y: (point.y - box.y) / box.halfHeight };
    return this.#slotsBeside(id).find(({ row, index }) => {
      const heading = row.edgeToward(index, id);
      return at.x * heading.x + at.y * heading.y > CORE;
    });
  }

  /** Of two sides, takes the one that the pointer is on, or in the middle the one that the grabbed node is on. */
  #lastUnder(parent: Id, point: Point): Slot {
    const rows = this.#rowsUnder(parent);
    const box = restingBoxOf(this.#editor, parent);
    const isCentral = Math.abs(point.x - box.x) < box.halfWidth / 4;
    const lean = (isCentral ? restingBoxOf(this.#editor, this.#grabbed) : point).x - box.x;
    const row = lean * this.#editor.viewport.frame.projection.right.x < 0 ? rows[rows.length - 1] : rows[0];
    return { row, index: row.members.length, isOnParent: true };
  }

  #slotsBeside(id: Id): Slot[] {
    const row = this.#rowOf(id);
    const index = row ? siblingIndex(row.members, id) : 0;
    return row?.members[index] === id ? [index, index + 1].map((at) => ({ row, index: at })) : [];
  }

  /** Returns the slot that a dragged node has left, if the layout had placed it. */
  #slotOf(id: Id): Slot | undefined {
    const row = this.#rowOf(id);
    if (!row) return undefined;
    const siblings = this.#editor.layoutModel.tree.children(row.parent);
    const place = siblingIndex(siblings, id);
    return { row, index: row.members.findLastIndex((member) => siblingIndex(siblings, member) < place) + 1 };
  }

  #rowOf(id: Id): SiblingRow | undefined {
    const { tree, placement } = this.#editor.layoutModel;
    const parent = tree.parent(id);
    if (parent === NO_ID || placement.isPinned(id) || this.#isInWeb(parent) || !this.#isSibling(id, parent))
      return undefined;
    return this.#rowsUnder(parent).at(placement.x[id] < 0 ? -1 : 0);
  }

  #isInWeb(parent: Id): boolean {
    return makesWebs(this.#editor.layoutModel.placement.layoutOf(parent));
  }

  /** Whether a shown child would be a sibling of the grabbed node: a formula's nodes and others do not mix. */
  #isSibling(child: Id, parent: Id): boolean {
    const { world } = this.#editor;
    const link = world.get(child) && parentLinkOf(world, child);
    return link?.owner === parent && link.meta === (parentLinkOf(world, this.#grabbed)?.meta ?? false);
  }

  /** Returns a node's one row, or its right row and its left. */
  #rowsUnder(parent: Id): SiblingRow[] {
    const editor = this.#editor;
    const { tree, placement } = editor.layoutModel;
    if (this.#revision !== editor.state.revision) this.#rows.clear();
    this.#revision = editor.state.revision;
    const sides: (Side | undefined)[] = placement.hasTwoSides(parent) ? ['right', 'left'] : [undefined];
    return sides.map((side) => {
      const isMember = (id: Id): boolean =>
        !this.#dragged.has(id) &&
        !placement.isPinned(id) &&
        !placement.groupingOf(id)?.summary &&
        this.#isSibling(id, parent) &&
        (!side || placement.x[id] < 0 === (side === 'left'));
      const key = `${parent} ${side}`;
      const row =
        this.#rows.get(key) ?? this.#createRow(parent, side, tree.children(parent).filter(isMember));
      this.#rows.set(key, row);
      return row;
    });
  }

  #createRow(parent: Id, side: Side | undefined, members: readonly Id[]): SiblingRow {
    const spine = members.length > 0 ? this.#editor.layoutModel.placement.spineOf(parent) : undefined;
    if (!spine) return new SiblingRow(this.#editor, parent, side, members, this.#grabbed);
    return new (spine.isAxis ? AxisRow : ColumnRow)(this.#editor, parent, spine, members, this.#grabbed);
  }
}
