import type { Point3 } from '../../../layout/geometry.ts';
import type { Point } from '../../../render/camera.ts';
import { NO_ID, TOP, type Id } from '../../../world/records.ts';
import { isWithin } from '../../../world/tree.ts';
import { groupAt, groupsFrom } from '../../actions/groups.ts';
import { canMove } from '../../actions/moving.ts';
import type { Editor } from '../../editor.ts';

/** In world units: a member that is dropped this near to its frame stays in it, and the frame grows. */
const MARGIN = 70;

/** Finds the group that dragged nodes join or leave, where they are dropped in no slot. */
export class GroupFinder {
  readonly #editor: Editor;
  readonly #dragged: readonly Id[];
  /** The frames round the grabbed node, innermost first, as they were: on screen they follow it. */
  readonly #ownFrames: { readonly group: Id; readonly corners: readonly Point3[] }[];

  constructor(editor: Editor, dragged: readonly Id[], grabbed: Id) {
    this.#editor = editor;
    this.#dragged = dragged;
    const { enclosures, projection } = editor.viewport.frame;
    this.#ownFrames = groupsFrom(editor, editor.layoutModel.tree.parent(grabbed)).flatMap((group) => {
      const frame = enclosures.groupOf(group);
      if (!frame) return [];
      const { box, owner } = frame;
      const cornerAt = (sign: number): Point3 => {
        const x = box.x + sign * (box.halfWidth + MARGIN * owner.scale);
        const y = box.y + sign * (box.halfHeight + MARGIN * owner.scale);
        return projection.unproject({ x, y }, owner.viewZ);
      };
      return { group, corners: [-1, 1].map(cornerAt) };
    });
  }

  /** Returns the new parent of each dragged node that would get one, or TOP for one that would be free. */
  newParentsAt(point: Point): Map<Id, Id> {
    const editor = this.#editor;
    const target = this.#groupAt(point);
    const parents = new Map<Id, Id>();
    for (const node of this.#dragged) {
      const parent = editor.layoutModel.tree.parent(node);
      const isJoining = target !== NO_ID && !isWithin(editor.world, node, target);
      const next = isJoining ? target : this.#parentOutsideOf(node, target);
      if (next !== parent) parents.set(node, next === NO_ID ? TOP : next);
    }
    return parents;
  }

  /** Returns the innermost group whose frame holds the point, or NO_ID. */
  #groupAt(point: Point): Id {
    const editor = this.#editor;
    const { projection } = editor.viewport.frame;
    const own = this.#ownFrames.find(({ corners }) => {
      const [start, end] = corners.map((corner) => projection.project(corner));
      return start.x <= point.x && point.x <= end.x && start.y <= point.y && point.y <= end.y;
    });
    const other = groupAt(
      editor,
      point,
      ({ id, isLifted }) => !isLifted && !this.#ownFrames.some(({ group }) => group === id),
    );
    return other === NO_ID ? (own?.group ?? NO_ID) : other;
  }

  /** Returns a node's parent once it has left the groups up to `target`. Only a member can leave: its children go with it. */
  #parentOutsideOf(node: Id, target: Id): Id {
    const { tree, placement } = this.#editor.layoutModel;
    const mayLeave = (id: Id): boolean =>
      id !== target && placement.groupingOf(id)?.isGroup === true && canMove(this.#editor, id);
    let parent = tree.parent(node);
    while (parent !== NO_ID && mayLeave(parent)) parent = tree.parent(parent);
    return parent;
  }
}
