import { captionCentre } from '../../layout-model/caption-centre.ts';
import { Projection, type Point } from '../../render/camera.ts';
import { isChildLink, NO_ID, type Entity, type Id } from '../../world/records.ts';
import { findEntity, referencesTo } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { bringIntoView, flyToEntity } from './camera.ts';
import { stepAlongSpine } from './spine-steps.ts';

/** Returns the entity selected last, which commands act on. It may be a property node or its link. */
export function activeEntity({ state, layoutModel }: Editor): Entity | undefined {
  const id = state.selection.at(-1);
  return id === undefined ? undefined : layoutModel.tree.find(id);
}

/** Leaves out property nodes, which are not in the world. */
export function selectedEntities({ state, world }: Editor): Entity[] {
  return state.selection.flatMap((id) => findEntity(world, id) ?? []);
}

export function selectedNodes(editor: Editor): Id[] {
  return selectedEntities(editor).flatMap(({ id, kind }) => (kind === 'node' ? id : []));
}

export function toggleSelected(editor: Editor, id: Id): void {
  const others = editor.state.selection.filter((other) => other !== id);
  editor.select(others.length < editor.state.selection.length ? others : [...others, id]);
}

/** Selects every shown node. The active node stays active. */
export function selectAll(editor: Editor): void {
  const { tree } = editor.layoutModel;
  const nodes = [...tree.roots()];
  for (const node of nodes) for (const child of tree.children(node)) nodes.push(child);
  const last = tree.nearestNode(activeEntity(editor)?.id ?? nodes[0]);
  editor.select([...nodes.filter((id) => id !== last), last]);
}

/** Starts a mode for touch screens, in which each tap toggles an entity, until a tap on the background. */
export function selectSeveral(editor: Editor): void {
  const choose = (id: Id): void => {
    toggleSelected(editor, id);
    selectSeveral(editor);
  };
  const prompt = `Tap to add or take out: ${editor.state.selection.length.toLocaleString('en')} selected`;
  editor.store.setState({ choosing: { prompt, choose } });
}

/** Each call selects the next of: a node's parent link, its outgoing references, its incoming ones, and the node again. */
export function selectNextLink(editor: Editor, id: Id): void {
  const { world } = editor;
  const { tree } = editor.layoutModel;
  const cycle = editor.state.linkCycle;
  const from = cycle?.at === id && tree.isShown(cycle.from) ? cycle.from : id;
  const { kind, owner, links } = tree.entity(from);
  const outgoing = links.filter((link) => typeof world.link(link).target === 'string');
  const incoming = world.get(from) ? referencesTo(world, from) : [];
  const above = kind === 'node' && tree.parent(from) !== NO_ID ? [owner] : [];
  const shownCache = new Map<Id, boolean>();
  const stops = [...new Set([from, ...above, ...outgoing, ...incoming])].filter((stop) =>
    tree.isShown(stop, shownCache),
  );
  if (stops.length === 1) return editor.notifications.toast('No other link starts or ends here.');
  const at = stops[(stops.indexOf(id) + 1) % stops.length];
  editor.store.setState({ linkCycle: { from, at } });
  goTo(editor, at);
}

/** Lifts whatever folds, focus or filter hide an entity. Only the view changes: stored folds are overridden. */
export function reveal(editor: Editor, id: Id): void {
  const { tree } = editor.layoutModel;
  if (tree.isShown(id)) return;
  const { visibility } = editor.state;
  const [foldOverrides, metaLinksShownFor] = [
    new Map(visibility.foldOverrides),
    new Set(visibility.metaLinksShownFor),
  ];
  let isInFocus = false;
  let isFilteredOut = false;
  for (let entity = tree.find(id); entity; entity = tree.find(entity.owner)) {
    isInFocus ||= entity.id === visibility.focus;
    const node = entity.kind === 'node' ? entity.id : entity.target;
    if (visibility.filter && typeof node === 'number' && editor.world.get(node))
      isFilteredOut ||= node < visibility.filter.firstNewId && !visibility.filter.keptIds.has(node);
    if (entity.kind === 'node') continue;
    if (entity.meta && !tree.showsMetaLinksOf(entity.owner)) metaLinksShownFor.add(entity.owner);
    const above = tree.nodeAbove(entity.id);
    if (isChildLink(entity) && tree.isFolded(above, true)) foldOverrides.set(above, false);
  }
  editor.setVisibility({
    foldOverrides,
    metaLinksShownFor,
    focus: isInFocus ? visibility.focus : NO_ID,
    filter: isFilteredOut ? undefined : visibility.filter,
  });
}

/** Reveals and selects an entity, and pans just enough to show it. */
export function goTo(editor: Editor, id: Id): void {
  reveal(editor, id);
  editor.select([id]);
  bringIntoView(editor, id);
}

/** Like `goTo`, but centres the entity at a readable zoom. For jumps from afar, such as to a search result. */
export function revealAndFlyTo(editor: Editor, id: Id): void {
  reveal(editor, id);
  editor.select([id]);
  flyToEntity(editor, id);
}

/** For a link, goes to the nearest node above it. */
export function goToParent(editor: Editor, id: Id): void {
  goTo(editor, editor.layoutModel.tree.parent(id));
}

export function goToChild(editor: Editor, id: Id): void {
  const { tree } = editor.layoutModel;
  const child = tree.children(tree.nearestNode(id)).at(0);
  if (child !== undefined) goTo(editor, child);
}

/** These limit the relatives that an arrow key considers, so that it stays fast among very many siblings. */
const MAX_SIBLING_DISTANCE = 50;
const MAX_CHILD_CANDIDATES = 2000;

/**
 * Returns the node that an arrow key leads to. Each candidate in that direction on the screen costs its distance ahead
 * plus twice its distance aside. The cost is raised for a node that is far off the line, and for one that is not a
 * parent, sibling or child. The cheapest wins.
 */
function neighbourToward({ layoutModel, viewport }: Editor, from: Id, direction: Point): Id | undefined {
  const { tree, appearance } = layoutModel;
  const node = tree.nearestNode(from);
  const isFlatNode = from === node && layoutModel.dimensions === 2;
  const onSpine = isFlatNode ? stepAlongSpine(layoutModel, node, direction) : undefined;
  if (onSpine !== undefined) return onSpine;
  const parent = tree.parent(node);
  const siblings = parent === NO_ID ? tree.roots() : tree.children(parent);
  const index = siblings.indexOf(node);
  const near = siblings.slice(Math.max(0, index - MAX_SIBLING_DISTANCE), index + MAX_SIBLING_DISTANCE);
  const relatives = new Set([parent, ...near, ...tree.children(node).slice(0, MAX_CHILD_CANDIDATES)]);
  const drawnNodes = viewport.frame.drawOrder.flatMap((item) => ('link' in item ? [] : item.id));

  const projection = new Projection(viewport.destination, viewport.size);
  const isLink = from !== node;
  const start =
    (isLink ? viewport.frame.find(from) : undefined) ?? projection.project(captionCentre(layoutModel, node));
  const breadthOf = (id: Id): number =>
    direction.x === 0 ? appearance.halfWidth(id) : appearance.halfHeight(id);
  // Beside a node on a spine, the wider lines above and below it have their centres ahead, but are not ahead.
  const mustClear = isFlatNode && direction.x !== 0 && layoutModel.placement.spineOf(node) !== undefined;
  const minAhead = (id: Id): number =>
    mustClear ? appearance.halfWidth(node) + appearance.halfWidth(id) : 4;
  let best: Id | undefined;
  let minCost = Infinity;
  for (const id of new Set([...relatives, ...drawnNodes])) {
    if (id === from || id === NO_ID) continue;
    const candidate = projection.project(captionCentre(layoutModel, id));
    const [dx, dy] = [candidate.x - start.x, candidate.y - start.y];
    const ahead = dx * direction.x + dy * direction.y;
    const overlap = (isLink ? 0 : breadthOf(node) * start.scale) + breadthOf(id) * candidate.scale;
    const aside = Math.max(0, Math.abs(dx * direction.y - dy * direction.x) - overlap * 0.7);
    if (candidate.scale === 0 || ahead < minAhead(id) * start.scale) continue;
    const cost = (ahead + aside * 2) * (aside > ahead * 1.5 ? 4 : 1) * (relatives.has(id) ? 1 : 2);
    if (cost < minCost) [best, minCost] = [id, cost];
  }
  return best;
}

export function selectNeighbour(editor: Editor, direction: Point, extend: boolean): void {
  const from = activeEntity(editor)?.id;
  const to =
    from === undefined ? editor.layoutModel.tree.roots()[0] : neighbourToward(editor, from, direction);
  if (to === undefined) return;
  const { selection } = editor.state;
  // Stepping back to the previous node shrinks the selection.
  if (extend && selection.at(-2) === to) editor.select(selection.slice(0, -1));
  else if (extend) editor.select([...selection.filter((id) => id !== to), to]);
  else editor.select([to]);
  bringIntoView(editor, to);
}
