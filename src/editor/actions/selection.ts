import { Projection, type Point } from '../../render/camera.ts';
import { NO_ID, type Entity, type Id } from '../../world/records.ts';
import { findEntity, referencesTo } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { bringIntoView, flyToEntity } from './view.ts';

/** What keys act from: a node, a link or a stand-in for a property. */
export function current({ state, layoutModel }: Editor): Entity | undefined {
  const id = state.selection.at(-1);
  return id === undefined ? undefined : layoutModel.tree.find(id);
}

/** The selected nodes and links that are in the document. */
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

/** Every node on the map. Keys go on acting from the same one. */
export function selectAll(editor: Editor): void {
  const { tree } = editor.layoutModel;
  const nodes = [...tree.roots()];
  for (const node of nodes) for (const child of tree.children(node)) nodes.push(child);
  const last = tree.nearestNode(current(editor)?.id ?? nodes[0]);
  editor.select([...nodes.filter((id) => id !== last), last]);
}

/** For where there is no Shift key: each tap adds or takes out, until one lands on the background. */
export function selectSeveral(editor: Editor): void {
  const choose = (id: Id): void => {
    toggleSelected(editor, id);
    selectSeveral(editor);
  };
  const prompt = `Tap to add or take out: ${editor.state.selection.length.toLocaleString('en')} selected`;
  editor.store.setState({ choosing: { prompt, choose } });
}

/** From a node to the link that it hangs from, through its other links out and in, and back. A child's link is the child's. */
export function stepThroughLinks(editor: Editor, id: Id): void {
  const { world } = editor;
  const { tree } = editor.layoutModel;
  const round = editor.state.linkCycle;
  const from = round?.at === id && tree.isShown(round.from) ? round.from : id;
  const { kind, owner, links } = tree.entity(from);
  const outward = links.filter((link) => typeof world.link(link).target === 'string');
  const inward = world.get(from) ? referencesTo(world, from) : [];
  const above = kind === 'node' && tree.parent(from) !== NO_ID ? [owner] : [];
  const known = new Map<Id, boolean>();
  const stops = [...new Set([from, ...above, ...outward, ...inward])].filter((stop) =>
    tree.isShown(stop, known),
  );
  if (stops.length === 1) return editor.notifications.toast('No other link starts or ends here.');
  const at = stops[(stops.indexOf(id) + 1) % stops.length];
  editor.store.setState({ linkCycle: { from, at } });
  goTo(editor, at);
}

/** Opens whatever hides a node or link. That is a matter of the view, so the document's folds stay as they are. */
export function uncover(editor: Editor, id: Id): void {
  const { tree } = editor.layoutModel;
  if (tree.isShown(id)) return;
  const { visibility } = editor.state;
  const [folds, openMeta] = [new Map(visibility.foldOverrides), new Set(visibility.metaLinksShownFor)];
  let isInFocus = false;
  let isFilteredOut = false;
  for (let entity = tree.find(id); entity; entity = tree.find(entity.owner)) {
    isInFocus ||= entity.id === visibility.focus;
    const node = entity.kind === 'node' ? entity.id : entity.target;
    if (visibility.filter && typeof node === 'number' && editor.world.get(node))
      isFilteredOut ||= node < visibility.filter.firstNewId && !visibility.filter.keptIds.has(node);
    if (entity.kind === 'node') continue;
    if (entity.meta && !tree.showsMetaLinksOf(entity.owner)) openMeta.add(entity.owner);
    const above = tree.nodeAbove(entity.id);
    if (typeof entity.target === 'number' && tree.isFolded(above, true)) folds.set(above, false);
  }
  editor.setVisibility({
    foldOverrides: folds,
    metaLinksShownFor: openMeta,
    focus: isInFocus ? visibility.focus : NO_ID,
    filter: isFilteredOut ? undefined : visibility.filter,
  });
}

/** Selects it, wherever it is hidden, and moves the camera as little as shows it. */
export function goTo(editor: Editor, id: Id): void {
  uncover(editor, id);
  editor.select([id]);
  bringIntoView(editor, id);
}

/** Like `goTo`, but centres the entity at a readable zoom. For jumps from afar, such as to a search result. */
export function revealAndFlyTo(editor: Editor, id: Id): void {
  uncover(editor, id);
  editor.select([id]);
  flyToEntity(editor, id);
}

/** For a link, its source's node. In a round layout the arrows cannot be relied on for this. */
export function goToParent(editor: Editor, id: Id): void {
  goTo(editor, editor.layoutModel.tree.parent(id));
}

export function goToChild(editor: Editor, id: Id): void {
  const { tree } = editor.layoutModel;
  const child = tree.children(tree.nearestNode(id)).at(0);
  if (child !== undefined) goTo(editor, child);
}

/** Enough of a large family to either side to hold any neighbour. */
const FAMILY_WINDOW = 50;
const MAX_CHILD_CANDIDATES = 2000;

/** The node that lies that way on the screen: the nearest that is well in line, and kin before strangers. */
function neighbourToward({ layoutModel, viewport }: Editor, from: Id, way: Point): Id | undefined {
  const { tree, appearance } = layoutModel;
  const node = tree.nearestNode(from);
  const parent = tree.parent(node);
  const siblings = parent === NO_ID ? tree.roots() : tree.children(parent);
  const index = siblings.indexOf(node);
  const near = siblings.slice(Math.max(0, index - FAMILY_WINDOW), index + FAMILY_WINDOW);
  const kin = new Set([parent, ...near, ...tree.children(node).slice(0, MAX_CHILD_CANDIDATES)]);
  const strangers = viewport.frame.drawOrder.flatMap((item) => ('link' in item ? [] : item.id));

  const projection = new Projection(viewport.destination, viewport.size);
  const isLink = from !== node;
  const here =
    (isLink ? viewport.frame.find(from) : undefined) ?? projection.project(layoutModel.centre(node));
  const breadthOf = (id: Id): number => (way.x === 0 ? appearance.halfWidth(id) : appearance.halfHeight(id));
  let best: Id | undefined;
  let leastCost = Infinity;
  for (const id of new Set([...kin, ...strangers])) {
    if (id === from || id === NO_ID) continue;
    const there = projection.project(layoutModel.centre(id));
    const [dx, dy] = [there.x - here.x, there.y - here.y];
    const ahead = dx * way.x + dy * way.y;
    const overlap = (isLink ? 0 : breadthOf(node) * here.scale) + breadthOf(id) * there.scale;
    const aside = Math.max(0, Math.abs(dx * way.y - dy * way.x) - overlap * 0.7);
    if (there.scale === 0 || ahead < 4 * here.scale) continue;
    const cost = (ahead + aside * 2) * (aside > ahead * 1.5 ? 4 : 1) * (kin.has(id) ? 1 : 2);
    if (cost < leastCost) [best, leastCost] = [id, cost];
  }
  return best;
}

export function stepSelection(editor: Editor, way: Point, extend: boolean): void {
  const from = current(editor)?.id;
  const to = from === undefined ? editor.layoutModel.tree.roots()[0] : neighbourToward(editor, from, way);
  if (to === undefined) return;
  const { selection } = editor.state;
  // A step back takes the last one out again.
  if (extend && selection.at(-2) === to) editor.select(selection.slice(0, -1));
  else if (extend) editor.select([...selection.filter((id) => id !== to), to]);
  else editor.select([to]);
  bringIntoView(editor, to);
}
