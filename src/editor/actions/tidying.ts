/** The Tidy command. */
import { blocksOfRoots, linksBetweenRoots } from '../../layout-model/diagram-source.ts';
import { LayoutModel } from '../../layout-model/layout-model.ts';
import { inheritedLayout } from '../../layout-model/placement-source.ts';
import { tidyDiagram } from '../../layout/diagram/tidy-diagram.ts';
import { LAYOUTS } from '../../layout/layouts.ts';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { setProperty } from '../../world/edits.ts';
import { TOP, type Id } from '../../world/records.ts';
import { branchOf, outermost } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { prepareKeepInView } from './keep-in-view.ts';
import { isPositionDriven, setComponents } from './positions.ts';
import { selectedNodes } from './selection.ts';

/**
 * Unpins the selected branches, and straightens the selected free nodes, in one undo step. In a web, free nodes are
 * unpinned too. No selection, or one with the title, means the whole world.
 */
export function tidy(editor: Editor): void {
  const { world, layoutModel, layoutRunner } = editor;
  if (world.top.form !== 'world') return;
  const selected = selectedNodes(editor);
  const isWhole = selected.length === 0 || selected.includes(world.title.id);
  const branches = isWhole ? world.top.nodes : outermost(world, selected);
  const isWeb = LAYOUTS[inheritedLayout(layoutModel, world.title.id)].isForceDirected;
  const freeNodes = new Set(branches.filter((id) => !isWeb && world.node(id).owner === TOP));
  freeNodes.delete(world.title.id);

  const options = { merge: {}, anchor: layoutModel.tree.roots()[0] };
  const unpin = (): void => {
    for (const root of branches) {
      for (const { id, kind } of branchOf(world, root))
        if (kind === 'node' && !freeNodes.has(id)) setProperty(world, id, 'position', undefined);
    }
  };
  const refit = prepareKeepInView(editor);
  if (!editor.edit('Tidy', unpin, options)) return;
  // The room that a free node needs is known only once its branch has been laid out again.
  layoutRunner.whenDone(() => {
    const places = findTidyPlaces(editor, freeNodes);
    editor.edit(
      'Tidy',
      () => places.forEach((place, id) => setComponents(world, id, 'position', place)),
      options,
    );
    refit();
  });
}

/** Returns where to put those of the free nodes that are shown and pinned. The layout goes on placing the others. */
function findTidyPlaces(editor: Editor, freeNodes: ReadonlySet<Id>): Map<Id, Record<'x' | 'y', number>> {
  const { world, evaluator } = editor;
  const { visibility } = editor.state;
  const isMoving = (id: Id): boolean => freeNodes.has(id) && !isPositionDriven(editor, id);
  const [title, ...others] = editor.layoutModel.tree.roots();
  const pinned = others.filter((id) => editor.layoutModel.placement.isPinned(id));
  const moving = pinned.filter(isMoving);
  if (moving.length === 0) return new Map();

  // A diagram is straightened as it is in 2D, where branches take other room.
  let { layoutModel } = editor;
  if (layoutModel.dimensions === 3) {
    layoutModel = new LayoutModel(world, evaluator, layoutModel.appearance.metrics);
    layoutModel.tree.visibility = { ...visibility, propertiesShownFor: new Set() };
    runToEnd(layoutModel.layOut(2));
  }
  const tidied = tidyDiagram({
    blocks: blocksOfRoots(layoutModel, moving),
    title: blocksOfRoots(layoutModel, [title])[0],
    obstacles: blocksOfRoots(
      layoutModel,
      pinned.filter((id) => !isMoving(id)),
    ),
    links: linksBetweenRoots(layoutModel, [...moving, title]),
  });
  return new Map(tidied.map(({ x, y }, index) => [moving[index], { x, y }]));
}
