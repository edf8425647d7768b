/** Deleting nodes and keeping their children. */
import { ROLE } from '../../layout-model/shown/role.ts';
import type { Side } from '../../layout/direction.ts';
import { ORIGIN } from '../../layout/geometry.ts';
import { joinWords } from '../../meta/messages.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { linksOrTopNodes, moveLinks, setLinksOrTopNodes, setProperty } from '../../world/edits.ts';
import { isChildLink, NO_ID, TOP, type Entity, type Id, type LinkRecord } from '../../world/records.ts';
import { referencesTo } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { canHold } from '../holding/appearance-keys.ts';
import { setFolds } from './folding.ts';
import { removeWithImages } from './images.ts';
import { canMove, listingOf } from './moving.ts';
import { storePosition } from './positions.ts';
import { selectedNodes } from './selection.ts';

type ChildLink = LinkRecord & { readonly target: Id };

/** What is deleted along with some nodes, and what is kept. */
interface Dissolution {
  /** For each deleted node whose parent stays, the links to the nodes that take its place, in order. */
  readonly heirs: Map<Id, ChildLink[]>;
  /** The deleted nodes, and the links that go with them. */
  readonly removed: Set<Entity>;
}

function planDissolution(world: World, nodes: ReadonlySet<Id>): Dissolution {
  const plan: Dissolution = { heirs: new Map(), removed: new Set() };
  // In text order, a node that takes its parent's place only to be deleted too is met by the parent's walk first.
  for (const node of world.sortInTextOrder(nodes)) {
    if (plan.removed.has(world.node(node))) continue;
    const { owner, listedId } = listingOf(world, node);
    const heirs: ChildLink[] = [];
    const pending = [listedId];
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      const entity = world.entity(id);
      const isMeta = entity.kind === 'link' && entity.meta;
      const isHeir = entity.kind === 'link' && isChildLink(entity) && !isMeta && !nodes.has(entity.target);
      if (isHeir) heirs.push(entity);
      // An heir that becomes a free node has no use for its link.
      if (isHeir && owner !== TOP) continue;
      plan.removed.add(entity);
      for (const owned of isMeta ? [] : (isHeir ? entity.links : world.ownedBy(id)).toReversed())
        pending.push(owned);
    }
    plan.heirs.set(node, heirs);
  }
  return plan;
}

/** Returns a sentence about the links that a dissolution deletes or breaks, or undefined if those held nothing. */
function describeLosses(world: World, { removed }: Dissolution): string | undefined {
  const links = new Set([...removed].filter((entity) => entity.kind === 'link'));
  const incoming = [...removed].flatMap(({ id }) => referencesTo(world, id).map((link) => world.link(link)));
  const broken = incoming.filter((link) => link.meta && !links.has(link));
  for (const link of incoming) if (!link.meta) links.add(link);
  const count = (found: readonly LinkRecord[], noun: string): string[] =>
    found.length === 0 ? [] : [`${found.length.toLocaleString('en')} ${noun}${found.length > 1 ? 's' : ''}`];
  const plain = [...links].filter(({ meta }) => !meta);
  const lost = [
    ...count(
      plain.filter((link) => isChildLink(link) && link.label !== undefined),
      'link label',
    ),
    ...count(
      plain.filter((link) => !isChildLink(link)),
      'cross link',
    ),
    ...count(
      [...links].filter(({ meta }) => meta),
      'meta link',
    ),
  ];
  const sentences = [
    ...(lost.length > 0 ? [`Also deleted: ${joinWords(lost, 'and')}.`] : []),
    ...count(broken, 'meta link').map((text) => `Left without a target: ${text}.`),
  ];
  return sentences.length > 0 ? sentences.join(' ') : undefined;
}

/** Stores the positions and sides that keep a node's heirs where they are drawn. Call it before they move. */
function holdHeirs(editor: Editor, node: Id, heirs: readonly Id[], side: Side | undefined): void {
  const { world, evaluator, layoutModel } = editor;
  const { tree, placement } = layoutModel;
  const parent = tree.parent(node);
  const base = parent === NO_ID ? ORIGIN : layoutModel.centre(parent);
  for (const heir of heirs) {
    if (side && canHold(layoutModel, heir, 'side')) setProperty(world, heir, 'side', side);
    // The place that the heirs take is not the layout's to give if the node was free or placed by hand.
    const staysPut = parent === NO_ID || placement.isPinned(node) || placement.isPinned(heir);
    if (staysPut && tree.isShown(heir) && evaluator.resolve(heir, 'position')?.source !== 'driven')
      storePosition(editor, heir, translatePoint(layoutModel.centre(heir), base, ORIGIN));
  }
}

/** Puts the heirs' links just before those of the nodes that they replace. Under TOP it lists the heirs themselves. */
function liftHeirs(world: World, owner: Id, heirs: Dissolution['heirs']): void {
  const listed = linksOrTopNodes(world, owner);
  const heirsAt = (id: Id): ChildLink[] => {
    const node = owner === TOP ? id : world.link(id).target;
    return typeof node === 'number' ? (heirs.get(node) ?? []) : [];
  };
  const lifted = listed.flatMap(heirsAt);
  const order = listed.flatMap((id) => [
    ...heirsAt(id).map((link) => (owner === TOP ? link.target : link.id)),
    id,
  ]);
  if (owner !== TOP)
    moveLinks(
      world,
      lifted.map(({ id }) => id),
      owner,
    );
  for (const link of owner === TOP ? lifted : []) {
    // Once the link is a reference, it goes with its source and leaves the heir alone.
    world.put({ ...world.link(link.id), target: 'self' });
    world.put({ ...world.node(link.target), owner: TOP });
  }
  setLinksOrTopNodes(world, owner, order);
}

/** Deletes the selected nodes. Their children take their places, and are selected. It is one undo step. */
export function dissolveSelection(editor: Editor): void {
  const { world, layoutModel } = editor;
  const { tree, placement } = layoutModel;
  const nodes = new Set(
    selectedNodes(editor).filter((node) => canMove(editor, node) && tree.role(node) !== ROLE.meta),
  );
  if (nodes.size === 0)
    return void editor.refuse('Only an ordinary node can leave its place to its children.');
  const merge = {};
  // The children must be drawn somewhere before they can stay there.
  const folded = [...nodes].filter((node) => tree.isFolded(node));
  if (folded.length > 0 && !editor.doc.lockReason)
    setFolds(editor, new Map(folded.map((node) => [node, false])), merge);

  const plan = planDissolution(world, nodes);
  const heads = [...plan.heirs.keys()];
  const losses = describeLosses(world, plan);
  const parents = new Set(heads.map((node) => tree.parent(node)));
  const twoSided = [...parents].filter((parent) => parent !== NO_ID && placement.hasTwoSides(parent));
  const sides = new Map(twoSided.flatMap((parent) => [...placement.sidesOf(parent)]));
  const anchor = [...parents].findLast((parent) => parent !== NO_ID && !nodes.has(parent));
  const heirsOf = (node: Id): Id[] => (plan.heirs.get(node) ?? []).map(({ target }) => target);
  const dissolve = (): Id[] => {
    for (const node of heads) holdHeirs(editor, node, heirsOf(node), sides.get(node));
    for (const owner of new Set(heads.map((node) => listingOf(world, node).owner)))
      liftHeirs(world, owner, plan.heirs);
    rescueHangingNodes(world, plan.removed);
    removeWithImages(world, heads);
    const heirs = heads.flatMap(heirsOf).filter((id) => world.get(id));
    return heirs.length > 0 ? heirs : [anchor ?? world.title.id];
  };
  if (!editor.edit('Delete, keeping children', dissolve, { merge, anchor: anchor ?? world.title.id }))
    editor.doc.cancel(merge);
  else if (losses) editor.notifications.toast(losses);
}

/** A cross link into what is removed goes too, so the nodes that hang from that link move to its source. */
function rescueHangingNodes(world: World, removed: ReadonlySet<Entity>): void {
  for (const id of [...removed].flatMap((entity) => referencesTo(world, entity.id))) {
    const { meta, owner, links } = world.link(id);
    const hanging = links.filter((link) => !world.link(link).meta && isChildLink(world.link(link)));
    if (!meta && hanging.length > 0) moveLinks(world, hanging, owner);
  }
}
