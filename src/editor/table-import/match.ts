/** Pairs the nodes that a table gives with those of a world. */
import { storedWords } from '../../meta/caption-words.ts';
import { lookUp, textOf, type Entry } from '../../syntax/data.ts';
import type { NodeData } from '../../syntax/syntax-tree.ts';
import { cached } from '../../util/cached.ts';
import type { Id } from '../../world/records.ts';
import { childrenOf, parentNodeOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';

/** A node of the table's tree: a row, or a group of rows. */
export interface Incoming {
  readonly node: NodeData;
  readonly parent: Incoming | undefined;
  /** The world's node for it, if there is one. */
  match?: Id;
}

/** Each comes after its parent. Nodes under meta links are left out. */
export function listNodes(world: World): Id[] {
  const nodes = [...world.top.nodes];
  for (const node of nodes) for (const child of childrenOf(world, node)) nodes.push(child);
  return nodes;
}

export function wordsOfNode(world: World, id: Id): string {
  const { value, props } = world.node(id);
  return storedWords(world, value, props);
}

/**
 * Returns the table's nodes, each after its parent. A node is matched by its id and text, or else by its text under
 * the same parent, by a text that no other has, or by its id alone. `idKey` is the property that holds the ids.
 */
export function matchNodes(world: World, roots: readonly NodeData[], idKey: string | undefined): Incoming[] {
  const all: Incoming[] = roots.map((node) => ({ node, parent: undefined }));
  for (const parent of all)
    for (const { target } of parent.node.links)
      if (typeof target !== 'string') all.push({ node: target, parent });

  const idOf = (props: readonly Entry[]): string => (idKey === undefined ? '' : textOf(lookUp(props, idKey)));
  /** Each list is in reverse order, so that the first node is taken first. */
  const candidates = new Map<string, Id[]>();
  const textCounts = new Map<string, number>();
  for (const id of listNodes(world).reverse()) {
    const [text, name] = [wordsOfNode(world, id), idOf(world.node(id).props)];
    const keys = [`under ${parentNodeOf(world, id)} ${text}`, `text ${text}`];
    if (name) keys.push(`id ${name}`, `both ${name}\n${text}`);
    for (const key of keys) cached(candidates, key, (): Id[] => []).push(id);
  }
  for (const { node } of all)
    textCounts.set(textOf(node.value), (textCounts.get(textOf(node.value)) ?? 0) + 1);

  const taken = new Set<Id>();
  const take = (key: string): Id | undefined => {
    const ids = candidates.get(key) ?? [];
    let id = ids.pop();
    while (id !== undefined && taken.has(id)) id = ids.pop();
    if (id !== undefined) taken.add(id);
    return id;
  };
  const takeUnique = (text: string): Id | undefined =>
    textCounts.get(text) === 1 && candidates.get(`text ${text}`)?.length === 1
      ? take(`text ${text}`)
      : undefined;

  for (const each of all) each.match = take(`both ${idOf(each.node.props)}\n${textOf(each.node.value)}`);
  const [title, ...others] = all;
  const home = title.match ?? findHome(world, title, candidates);
  for (const each of others) {
    const text = textOf(each.node.value);
    const parent = each.parent === title ? home : each.parent ? each.parent.match : -1;
    each.match ??= take(`under ${parent} ${text}`) ?? takeUnique(text);
  }
  title.match = home;
  taken.add(home);
  for (const each of others) each.match ??= take(`id ${idOf(each.node.props)}`);
  return all;
}

/** The node that stands for the table's title: the one that holds most of its branches, which need not be a title. */
function findHome(world: World, { node }: Incoming, candidates: ReadonlyMap<string, readonly Id[]>): Id {
  const votes = new Map<Id, number>();
  let home = world.title.id;
  for (const text of new Set(
    node.links.map(({ target }) => (typeof target === 'string' ? '' : textOf(target.value))),
  )) {
    for (const parent of new Set(candidates.get(`text ${text}`)?.map((id) => parentNodeOf(world, id)))) {
      votes.set(parent, (votes.get(parent) ?? 0) + 1);
      if (parent >= 0 && votes.get(parent)! > (votes.get(home) ?? 0)) home = parent;
    }
  }
  return home;
}
