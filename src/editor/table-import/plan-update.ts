/** Works out what importing a table again would change in a world, and says so. It changes nothing. */
import { count } from '../../formats/tables/grid.ts';
import { listSome } from '../../formats/tables/table.ts';
import { propertyNameOf, type PropertyColumn } from '../../formats/tables/values.ts';
import { builtInProperty, isValid } from '../../meta/built-in.ts';
import type { Evaluator } from '../../meta/evaluator.ts';
import { quote } from '../../meta/messages.ts';
import { entriesOf } from '../../meta/paths.ts';
import {
  lookUp,
  numberOf,
  sameData,
  textOf,
  withProperty,
  type Data,
  type Entry,
} from '../../syntax/data.ts';
import type { LinkData, NodeData } from '../../syntax/syntax-tree.ts';
import { cached } from '../../util/cached.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { childrenOf, parentNodeOf, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { matchNodes, wordsOfNode, type Incoming } from './match.ts';

/** A table, as it would open. */
export interface IncomingTable {
  readonly nodes: readonly NodeData[];
  readonly columns: readonly PropertyColumn[];
  /** The column that tells the rows apart, if one does. */
  readonly idKey?: string;
  /** Whether the rows are links. */
  readonly isGraph: boolean;
  /** Whether Thinker wrote it, so that a column such as `note` is the property of that name. */
  readonly isExport: boolean;
}

export interface Update {
  readonly columns: readonly PropertyColumn[];
  /** Each comes after its parent. */
  readonly added: Incoming[];
  readonly addedLinks: { readonly from: Incoming; readonly to: Incoming; readonly link: LinkData }[];
  readonly newProps: Map<Id, readonly Entry[]>;
  readonly newCaptions: Map<Id, Data>;
  /** The rows whose group has changed in the table. */
  readonly moved: Incoming[];
  /** The properties for which formulas give the values. */
  readonly computed: Set<string>;
  /** The world's nodes or links that stand among the table's, but are not in it. */
  readonly missing: Id[];
  matchCount: number;
  changeCount: number;
  /** How many rows have another parent in the table than in the world. */
  strayCount: number;
}

interface Model {
  readonly world: World;
  readonly evaluator: Evaluator;
}

export function planUpdate(model: Model, table: IncomingTable): Update {
  const { world } = model;
  const [title, ...rest] = matchNodes(world, table.nodes, table.idKey);
  const update: Update = {
    columns: table.columns,
    added: rest.filter(({ match }) => match === undefined),
    addedLinks: [],
    newProps: new Map(),
    newCaptions: new Map(),
    moved: [],
    computed: new Set(),
    missing: [],
    matchCount: 0,
    changeCount: 0,
    strayCount: 0,
  };
  if (table.isGraph) {
    planLinks(model, table, rest, update);
    return update;
  }
  const isTitleRow = wordsOfNode(world, title.match!) === textOf(title.node.value);
  const matched = new Set([title, ...rest].map(({ match }) => match));
  for (const each of isTitleRow ? [title, ...rest] : rest) {
    const { node, parent, match } = each;
    if (match === undefined) continue;
    const isGroup =
      node.links.length > 0 && !table.columns.some((column) => cellOf(node.props, column) !== undefined);
    const replaced = isGroup ? [] : planValues(model, table, match, node.props, update);
    if (each !== title || !isGroup) update.matchCount++;
    if (wordsOfNode(world, match) !== textOf(node.value)) {
      update.newCaptions.set(match, node.value);
      update.changeCount++;
    }
    const oldParent = parentNodeOf(world, match);
    if (!parent || parent.match === oldParent) continue;
    if (isUnderAny(world, match, replaced)) update.moved.push(each);
    else if (matched.has(oldParent) && parent !== title) update.strayCount++;
  }
  // What the user has hung under a row was never part of the table.
  for (const { node, match } of [title, ...rest]) {
    const children = match === undefined || node.links.length === 0 ? [] : childrenOf(world, match);
    for (const child of children) if (!matched.has(child)) update.missing.push(child);
  }
  return update;
}

/** Whether one of a node's nearest ancestors has one of these texts. */
function isUnderAny(world: World, node: Id, texts: readonly string[]): boolean {
  const MAX_GROUP_DEPTH = 8;
  for (let [at, depth] = [parentNodeOf(world, node), 0]; at >= 0 && depth < MAX_GROUP_DEPTH; depth++) {
    if (texts.includes(wordsOfNode(world, at))) return true;
    at = parentNodeOf(world, at);
  }
  return false;
}

function planLinks(model: Model, table: IncomingTable, nodes: readonly Incoming[], update: Update): void {
  const { world } = model;
  const byName = new Map(nodes.map((each) => [textOf(lookUp(each.node.props, '_id')), each]));
  const existing = new Map<string, Id[]>();
  for (const id of [...world.references].sort((a, b) => b - a)) {
    const link = world.link(id);
    if (!link.meta) cached(existing, `${link.owner} ${targetOf(world, link)}`, (): Id[] => []).push(id);
  }
  for (const from of nodes) {
    for (const link of from.node.links) {
      const to = byName.get(link.target as string)!;
      const id = existing.get(`${from.match} ${to.match}`)?.pop();
      if (id === undefined) {
        update.addedLinks.push({ from, to, link });
        continue;
      }
      update.matchCount++;
      planValues(model, table, id, link.props, update);
      if (link.label === undefined || textOf(link.label) === captionOf(world.link(id))) continue;
      update.newCaptions.set(id, link.label);
      update.changeCount++;
    }
  }
  for (const ids of existing.values()) for (const id of ids) update.missing.push(id);
}

function cellOf(props: readonly Entry[], { header, isAttribute }: PropertyColumn): Data | undefined {
  return lookUp(isAttribute ? entriesOf(lookUp(props, 'attributes')) : props, header);
}

/** Returns the properties with a column's value set, or removed. */
export function withCell(
  props: readonly Entry[],
  { header, isAttribute }: PropertyColumn,
  value: Data | undefined,
): readonly Entry[] {
  if (!isAttribute) return withProperty(props, header, value);
  const entries = withProperty(entriesOf(lookUp(props, 'attributes')), header, value);
  return withProperty(props, 'attributes', entries.length > 0 ? { kind: 'record', entries } : undefined);
}

/** Plans the changes to one node or link, and returns the texts of the values that they replace. */
function planValues(
  { world, evaluator }: Model,
  table: IncomingTable,
  id: Id,
  cells: readonly Entry[],
  update: Update,
): string[] {
  const entity = world.entity(id);
  let { props } = entity;
  const replaced: string[] = [];
  for (const source of table.columns) {
    const value = cellOf(cells, source);
    // An export numbers the nodes that have no id, and those numbers are not data.
    if (table.isExport && source.header === 'id' && cellOf(props, source) === undefined) continue;
    const isOwnMeaning = table.isExport && source.isAttribute && cellOf(props, source) === undefined;
    const builtIn = isOwnMeaning ? builtInProperty(entity.kind, source.header) : undefined;
    const column =
      builtIn || (isOwnMeaning && source.header === 'value') ? { ...source, isAttribute: false } : source;
    const resolved = evaluator.resolve(id, propertyNameOf(column));
    if (resolved?.source === 'driven' || resolved?.prototypeLink !== undefined) {
      update.computed.add(source.header);
      continue;
    }
    if (
      column !== source &&
      !(builtIn && builtIn.kind !== 'list' && (value === undefined || isValid(builtIn, value)))
    )
      continue;
    const old = cellOf(props, column);
    if (isSameValue(value, value === undefined ? old : (old ?? resolved?.value))) continue;
    props = withCell(props, column, value);
    replaced.push(textOf(old));
  }
  if (replaced.length > 0) update.newProps.set(id, props);
  update.changeCount += replaced.length;
  return replaced;
}

/** A table cannot tell the text `7` from the number, and may spell a number in another way. */
function isSameValue(a: Data | undefined, b: Data | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return sameData(a, b) || textOf(a) === textOf(b) || (numberOf(a) ?? NaN) === numberOf(b);
}

/** Returns sentences, of what will happen or, if `isDone`, of what has. Call it before the update is applied. */
export function describeUpdate(world: World, update: Update, isGraph: boolean, isDone: boolean): string[] {
  const { matchCount, changeCount, added, addedLinks, moved, missing, computed, strayCount } = update;
  const verb = (future: string, past: string): string => (isDone ? past : future);
  const noun = isGraph ? 'link' : 'node';
  const some = (texts: readonly string[]): string => listSome(texts.map(quote), 4);
  const nameOf = (id: Id): string => {
    const entity = world.entity(id);
    if (entity.kind === 'node') return captionOf(entity);
    const ends = [entity.owner, targetOf(world, entity)];
    return ends.map((end) => (end === undefined ? '?' : captionOf(world.entity(end)))).join(' → ');
  };
  const textsOf = (nodes: readonly Incoming[]): string => some(nodes.map(({ node }) => textOf(node.value)));
  const changes =
    changeCount === 0 ? 'no value differs' : `${verb('changes', 'changed')} ${count(changeCount, 'value')}`;
  return [
    `${verb('Matches', 'Matched')} ${count(matchCount, noun)}, and ${changes}.`,
    added.length > 0 && `${verb('Adds', 'Added')} ${count(added.length, 'node')}: ${textsOf(added)}.`,
    addedLinks.length > 0 && `${verb('Adds', 'Added')} ${count(addedLinks.length, 'link')}.`,
    moved.length > 0 && `${verb('Moves', 'Moved')} to another group: ${textsOf(moved)}.`,
    missing.length > 0 && `Not found in the table, and kept: ${some(missing.map(nameOf))}.`,
    strayCount > 0 && `Not moved, though under another parent in the table: ${count(strayCount, 'node')}.`,
    computed.size > 0 && `Formulas go on giving ${some([...computed])}.`,
  ].filter((line) => line !== false);
}
