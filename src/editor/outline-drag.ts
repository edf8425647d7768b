import { clamp } from '../util/math.ts';
import { NO_ID, TOP, type Id } from '../world/records.ts';
import { parentLinkOf } from '../world/tree.ts';
import { bringIntoView } from './actions/camera.ts';
import { movableNodes, moveBranches, moveToTopLevel, type Destination } from './actions/moving.ts';
import type { Editor } from './editor.ts';
import { HoverFolds, UNFOLD_DELAY_MS } from './gestures/move/hover-folds.ts';
import type { OutlineRows, Row } from './outline-rows.ts';

/** Where dragged rows would land. */
export interface RowDrop {
  /** Its parent is TOP for the top level. */
  readonly destination: Destination;
  /** The index of the row that they go under, or that the marker line is above. */
  readonly index: number;
  /** The level of the marker line. Without it they go under the row. */
  readonly level?: number;
}

/** The share of a row's height, at its top and at its bottom, that means beside the row and not under it. */
const EDGE_SHARE = 0.3;

/** A drag of the selected rows of the outline. It knows rows and levels, not pixels. The world changes at the drop. */
export class OutlineDrag {
  /** The roots of the dragged branches. */
  readonly nodes: ReadonlySet<Id>;
  readonly #editor: Editor;
  readonly #rows: OutlineRows;
  readonly #folds: HoverFolds;
  #hovered: { readonly node: Id; readonly since: number } | undefined;

  constructor(editor: Editor, rows: OutlineRows) {
    this.nodes = new Set(movableNodes(editor));
    this.#editor = editor;
    this.#rows = rows;
    this.#folds = new HoverFolds(editor);
  }

  /** Returns the root of the dragged branch that holds a row, if any does. */
  draggedRootOf(id: Id): Id | undefined {
    for (let at = id; at !== NO_ID; at = this.#editor.layoutModel.tree.parent(at))
      if (this.nodes.has(at)) return at;
    return undefined;
  }

  /**
   * Returns the drop for a pointer at `place`, counted in rows from the top, that asks for a level. Call it over and
   * over, since a folded row opens once the pointer has rested on it.
   */
  hover(place: number, level: number, time: number): RowDrop | undefined {
    const row = this.#rows.at(Math.floor(place));
    const share = place - row.index;
    const isOnRow =
      (share > EDGE_SHARE || row.index === 0) && share < 1 - EDGE_SHARE && this.#canHold(row.id);
    if (!isOnRow) {
      this.#hovered = undefined;
      return this.#dropInGap(clamp(Math.round(place), 1, this.#rows.count), level);
    }
    if (this.#hovered?.node !== row.id) this.#hovered = { node: row.id, since: time };
    if (time - this.#hovered.since >= UNFOLD_DELAY_MS) this.#folds.open(row.id);
    return { destination: { parent: row.id }, index: row.index };
  }

  /** Makes the drop, in one undo step. Without one, the drag is cancelled. */
  end(drop?: RowDrop): void {
    const editor = this.#editor;
    const nodes = [...this.nodes];
    // Another tab may have removed any of these meanwhile.
    const isIntact = ({ parent, before = parent }: Destination): boolean =>
      [...nodes, parent, before].every((id) => id === TOP || editor.world.get(id));
    if (!drop || !isIntact(drop.destination) || this.#isHome(drop.destination)) return this.#folds.close();
    const { parent, before } = drop.destination;
    const merge = {};
    if (parent === TOP) moveToTopLevel(editor, nodes, before);
    else {
      this.#folds.keepOpenAbove(parent, merge);
      moveBranches(editor, nodes, drop.destination, merge);
    }
    this.#folds.close();
    bringIntoView(editor, nodes[0]);
  }

  #canHold(id: Id): boolean {
    return this.#editor.world.get(id)?.kind === 'node' && this.draggedRootOf(id) === undefined;
  }

  /** The gap is above the row at `index`. Of the levels that the rows round it allow, the nearest to `wanted` is taken. */
  #dropInGap(index: number, wanted: number): RowDrop | undefined {
    const { tree } = this.#editor.layoutModel;
    const rows = this.#rows;
    const rootRowOf = (row: Row): Row | undefined => {
      const root = this.draggedRootOf(row.id);
      return root === undefined ? undefined : rows.find(root);
    };
    // A dragged branch at the gap is about to leave, so the rows beyond it count.
    const [upper, lower] = [rootRowOf(rows.at(index - 1)), index < rows.count && rootRowOf(rows.at(index))];
    const previous = rows.at((upper?.index ?? index) - 1);
    const above = rootRowOf(previous) ?? previous;
    const next = lower ? lower.index + rows.countIn(lower.id) : index;
    const topLevel = tree.visibility.focus === NO_ID ? 1 : 2;
    const deepest = above.level + Number(this.#canHold(above.id) && !tree.isFolded(above.id));
    const shallowest = Math.max(topLevel, next < rows.count ? rows.at(next).level : 1);
    const level = Math.min(deepest, Math.max(shallowest, wanted));
    if (level < topLevel) return undefined;

    let [parent, after] = [above.id, NO_ID];
    for (let at = above.level; at >= level; at--) [parent, after] = [tree.parent(parent), parent];
    if (parent === NO_ID) parent = TOP;
    else if (!this.#canHold(parent)) return undefined;
    const siblings = this.#shownUnder(parent);
    const before = siblings.slice(siblings.indexOf(after) + 1).find((id) => this.#staysUnder(parent, id));
    return { destination: { parent, before }, index: upper?.index ?? index, level };
  }

  #shownUnder(parent: Id): readonly Id[] {
    const { tree } = this.#editor.layoutModel;
    return parent === TOP ? tree.roots() : tree.children(parent);
  }

  /** False for a dragged node, a property node, and a child of one of the parent's links. */
  #staysUnder(parent: Id, child: Id): boolean {
    const { world } = this.#editor;
    return (
      !this.nodes.has(child) && !!world.get(child) && (parentLinkOf(world, child)?.owner ?? TOP) === parent
    );
  }

  /** Whether the nodes are at the destination already. */
  #isHome({ parent, before }: Destination): boolean {
    const siblings = this.#shownUnder(parent);
    const end = before === undefined ? siblings.length : siblings.indexOf(before);
    return (
      end >= this.nodes.size && siblings.slice(end - this.nodes.size, end).every((id) => this.nodes.has(id))
    );
  }
}
