/**
 * Makes a world equal to a newly parsed syntax tree by a small change, so that the selection, the layout and the
 * history survive typing in the text. Both trees are flattened, and `matchTrees` pairs their entities. A matched entity
 * keeps its id, an unmatched old one is removed, and an unmatched new one gets a new id. Each record is then rebuilt,
 * but stored only if it differs. Its equal fields stay the same objects, because later steps compare by identity.
 */
import { sameItems } from '../../util/arrays.ts';
import { EMPTY_ARRAY, sameComments, sameData } from '../../syntax/data.ts';
import type { Comments, Data, Entry } from '../../syntax/data.ts';
import { sameFormatting } from '../../syntax/syntax-tree.ts';
import type { EntityData, SyntaxTree, WorldSyntaxTree } from '../../syntax/syntax-tree.ts';
import type { EntityFields } from '../../syntax/entity-fields.ts';
import { makeLinkRecord, makeNodeRecord, makeTopRecord, TOP } from '../records.ts';
import type { Id, TopRecord, WorldRecord } from '../records.ts';
import type { World } from '../world.ts';
import { flattenNodes, FlatTree, matchIdsByPosition, ROOT } from './flat-tree.ts';
import { toTopLevelNodes } from './plain-data.ts';
import { matchTrees, UNMATCHED } from './matching.ts';

/** Runs inside `world.transact()`. */
export function reconcile(world: World, tree: SyntaxTree): void {
  const { form, nodes } = toTopLevelNodes(tree, world.title.value);
  const oldTree = new FlatTree(world.top.nodes, (id) => world.entity(id));
  const top = makeTopRecord(tree, form, EMPTY_ARRAY);
  replaceTree(world, oldTree, (index) => oldTree.items[index].id, flattenNodes(nodes), top, new Map());
}

/**
 * Like `reconcile`, but from excerpts of the old and the new text that leave out the same node bodies. `folds` maps
 * the line of each such node in the new excerpt to its line in the old excerpt.
 */
export function reconcileExcerpts(
  world: World,
  before: WorldSyntaxTree,
  after: WorldSyntaxTree,
  folds: ReadonlyMap<number, number>,
): void {
  const [oldTree, newTree] = [flattenNodes(before.nodes), flattenNodes(after.nodes)];
  const [oldByLine, newByLine] = [indexesByLine(oldTree), indexesByLine(newTree)];
  const oldIds = matchIdsByPosition(world, oldTree);
  const folded = new Map(Array.from(folds, ([line, oldLine]) => [newByLine[line], oldByLine[oldLine]]));
  const top = makeTopRecord(after, 'world', EMPTY_ARRAY);
  replaceTree(world, oldTree, (index) => oldIds[index], newTree, top, folded);
}

/** Where a node and its parent link share a line, the node wins. */
function indexesByLine({ items }: FlatTree<EntityData>): number[] {
  const indexes: number[] = [];
  for (let index = ROOT + 1; index < items.length; index++) indexes[items[index].line!] = index;
  return indexes;
}

/** `folded` maps new indexes to old for the nodes whose bodies were not parsed. They keep their properties and links. */
function replaceTree(
  world: World,
  oldTree: FlatTree<EntityFields>,
  oldIdAt: (index: number) => Id,
  newTree: FlatTree<EntityData>,
  top: TopRecord,
  folded: ReadonlyMap<number, number>,
): void {
  const { oldIndexes, newIndexes } = matchTrees(oldTree, newTree, folded);
  const ids = oldIndexes.map((oldIndex) => {
    if (oldIndex === ROOT) return TOP;
    return oldIndex === UNMATCHED ? world.newId() : oldIdAt(oldIndex);
  });
  const idsOwnedBy = (index: number): Id[] => newTree.ownedBy(index).map((owned) => ids[owned]);
  for (let index = ROOT + 1; index < oldTree.size; index++) {
    if (newIndexes[index] === UNMATCHED) world.remove(oldIdAt(index));
  }
  const { formatting } = sameFormatting(world.top.formatting, top.formatting) ? world.top : top;
  putIfChanged(world, { ...top, formatting, nodes: idsOwnedBy(ROOT) });
  for (let index = ROOT + 1; index < newTree.size; index++) {
    const item = newTree.items[index];
    const owner = ids[newTree.owners[index]];
    const owned = idsOwnedBy(index);
    if ('target' in item) {
      const target = typeof item.target === 'string' ? item.target : owned.pop()!;
      putIfChanged(world, makeLinkRecord(ids[index], owner, item, shareIfEmpty(owned), target));
    } else if (folded.has(index)) {
      putIfChanged(world, { ...world.node(ids[index]), owner, value: item.value, comments: item.comments });
    } else putIfChanged(world, makeNodeRecord(ids[index], owner, item, shareIfEmpty(owned)));
  }
}

/** Mutates `record`, which must be newly made, to reuse the equal fields of the stored record. */
function putIfChanged(world: World, record: WorldRecord): void {
  const before = world.get(record.id);
  if (!before) return world.put(record);
  const oldFields = before as unknown as Record<string, unknown>;
  const fields = record as unknown as Record<string, unknown>;
  let isChanged = false;
  for (const name in fields) {
    if (fields[name] === oldFields[name]) continue;
    fields[name] = reuseField(name, oldFields[name], fields[name]);
    isChanged ||= fields[name] !== oldFields[name];
  }
  if (isChanged) world.put(record);
}

function reuseField(name: string, before: unknown, after: unknown): unknown {
  switch (name) {
    case 'props':
      return reuseProps(before as Entry[], after as Entry[]);
    case 'value':
    case 'label':
      return sameData(before as Data, after as Data) ? before : after;
    case 'links':
    case 'nodes':
      return sameItems(before as Id[], after as Id[]) ? before : after;
    case 'comments':
    case 'referenceComments':
    case 'endComments':
      return sameComments(before as Comments, after as Comments) ? before : after;
    default:
      return after;
  }
}

/** Looks for each entry at the same distance from the start or from the end, which covers one insertion or removal. */
function reuseProps(before: readonly Entry[], after: readonly Entry[]): readonly Entry[] {
  const shift = before.length - after.length;
  const props = after.map((entry, index) => {
    const old = before[index]?.key === entry.key ? before[index] : before[index + shift];
    const isSame = old?.key === entry.key && sameComments(old.comments, entry.comments);
    return isSame && sameData(old.value, entry.value, true) ? old : entry;
  });
  return sameItems(before, props) ? before : shareIfEmpty(props);
}

function shareIfEmpty<Item>(items: readonly Item[]): readonly Item[] {
  return items.length > 0 ? items : EMPTY_ARRAY;
}
