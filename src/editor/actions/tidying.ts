/** The Tidy command. */
import { diagramBlocksOf, linksBetween } from '../../layout-model/diagram-source.ts';
import { LayoutModel } from '../../layout-model/layout-model.ts';
import { isFlowWorld } from '../../layout-model/network/flow-nodes.ts';
import { inheritedLayout } from '../../layout-model/placement-source.ts';
import { straighten } from '../../layout/diagram/straighten.ts';
import { tidyDiagram } from '../../layout/diagram/tidy-diagram.ts';
import { makesWebs } from '../../layout/definition.ts';
import { LAYOUTS } from '../../layout/layouts.ts';
import { readBend } from '../../render/link-router.ts';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { setProperty } from '../../world/edits.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { branchOf, childrenOf, outermost, parentOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { groupsFrom } from './groups.ts';
import { prepareKeepInView } from './keep-in-view.ts';
import { isPositionDriven, setComponents } from './positions.ts';
import { selectedNodes } from './selection.ts';

/**
 * Unpins the selected branches, and straightens the selected free nodes and the members of free groups, in one undo
 * step. In a web or a flow, those are unpinned too, and in a flow bent links go back to their routes. No selection, or
 * one with the title, means the whole world.
 */
export function tidy(editor: Editor): void {
  const { world, layoutModel, layoutRunner } = editor;
  if (world.top.form !== 'world') return;
  const selected = selectedNodes(editor);
  const isWhole = selected.length === 0 || selected.includes(world.title.id);
  const branches = isWhole ? world.top.nodes : outermost(world, selected);
  const isWeb = makesWebs(LAYOUTS[inheritedLayout(layoutModel, world.title.id)]);
  const freeNodes = new Set(branches.filter((id) => !isWeb && world.node(id).owner === TOP));
  freeNodes.delete(world.title.id);

  const groups = isWeb ? [] : listFreeGroups(editor, branches);
  const members = new Set(groups.flatMap((group) => childrenOf(world, group)));

  const options = { merge: {}, anchor: layoutModel.tree.roots()[0] };
  const unpin = (): void => {
    for (const root of branches) {
      for (const { id, kind } of branchOf(world, root)) {
        if (kind === 'node' && !freeNodes.has(id) && !members.has(id))
          setProperty(world, id, 'position', undefined);
        if (kind === 'link' && isBentInFlow(editor, id)) setProperty(world, id, 'curve', undefined);
      }
    }
  };
  const refit = prepareKeepInView(editor);
  if (!editor.edit('Tidy', unpin, options)) return;
  // The room that a node needs is known only once its branch has been laid out again, so inner groups come first.
  const steps = [
    ...byDepth(editor, groups).map((level) => () => findMemberPlaces(editor, level)),
    () => findTidyPlaces(editor, freeNodes),
  ];
  const runFrom = (index: number): void =>
    layoutRunner.whenDone(() => {
      const places = steps[index]();
      editor.edit(
        'Tidy',
        () => places.forEach((place, id) => setComponents(world, id, 'position', place)),
        options,
      );
      if (index + 1 < steps.length) runFrom(index + 1);
      else refit();
    });
  runFrom(0);
}

function isBentInFlow({ layoutModel }: Editor, link: Id): boolean {
  if (!readBend(layoutModel.appearance.property(link, 'curve'))) return false;
  return (
    isFlowWorld(layoutModel) ||
    LAYOUTS[inheritedLayout(layoutModel, layoutModel.tree.nodeAbove(link))].isLayered === true
  );
}

type Places = Map<Id, Record<'x' | 'y', number>>;

/** Whether a node is a group that is free, or is a member of such a group. */
function isFreeGroup({ world, layoutModel: { tree } }: Editor, node: Id): boolean {
  let at = node;
  while (at !== NO_ID && at !== world.title.id && tree.isGroup(at)) {
    at = tree.nodeAbove(at);
    if (at === NO_ID) return true;
  }
  return false;
}

/** Returns the free groups among and within the branches, and those that have one of them as a member. */
function listFreeGroups(editor: Editor, branches: readonly Id[]): Id[] {
  const { world, layoutModel } = editor;
  const groups = new Set(branches.filter((id) => isFreeGroup(editor, id)));
  for (const group of groups)
    for (const member of childrenOf(world, group)) if (layoutModel.tree.isGroup(member)) groups.add(member);
  const parents = branches.map((id) => parentOf(world, id)).filter((id) => isFreeGroup(editor, id));
  return [...new Set([...groups, ...parents])];
}

/** Sorts the shown groups into levels, the deepest first. */
function byDepth(editor: Editor, groups: readonly Id[]): Id[][] {
  const levels: Id[][] = [];
  for (const group of groups.filter((id) => editor.layoutModel.tree.isShown(id)))
    (levels[groupsFrom(editor, editor.layoutModel.tree.parent(group)).length] ??= []).push(group);
  return levels.filter(Boolean).reverse();
}

/** Returns where to put the pinned members of groups, each group being a diagram of its own. */
function findMemberPlaces(editor: Editor, groups: readonly Id[]): Places {
  const model = layoutIn2D(editor);
  const places: Places = new Map();
  for (const group of groups) {
    const moving = model.tree
      .children(group)
      .filter((id) => model.placement.isPinned(id) && !isPositionDriven(editor, id));
    if (moving.length < 2) continue;
    const tidied = straighten(diagramBlocksOf(model, moving), linksBetween(model, moving));
    tidied.forEach(({ x, y }, index) => places.set(moving[index], { x, y }));
  }
  return places;
}

/** A diagram is straightened as it is in 2D, where branches take other room. */
function layoutIn2D({ world, evaluator, layoutModel, state }: Editor): LayoutModel {
  if (layoutModel.dimensions === 2) return layoutModel;
  const flat = new LayoutModel(world, evaluator, layoutModel.appearance.metrics);
  flat.tree.visibility = { ...state.visibility, propertiesShownFor: new Set() };
  runToEnd(flat.layOut(2));
  return flat;
}

/** Returns where to put those of the free nodes that are shown and pinned. The layout goes on placing the others. */
function findTidyPlaces(editor: Editor, freeNodes: ReadonlySet<Id>): Places {
  const isMoving = (id: Id): boolean => freeNodes.has(id) && !isPositionDriven(editor, id);
  const [title, ...others] = editor.layoutModel.tree.roots();
  const pinned = others.filter((id) => editor.layoutModel.placement.isPinned(id));
  const moving = pinned.filter(isMoving);
  if (moving.length === 0) return new Map();

  const layoutModel = layoutIn2D(editor);
  const tidied = tidyDiagram({
    blocks: diagramBlocksOf(layoutModel, moving),
    title: diagramBlocksOf(layoutModel, [title])[0],
    obstacles: diagramBlocksOf(
      layoutModel,
      pinned.filter((id) => !isMoving(id)),
    ),
    links: linksBetween(layoutModel, [...moving, title]),
  });
  return new Map(tidied.map(({ x, y }, index) => [moving[index], { x, y }]));
}
