/** Editing properties that are open as nodes. These edits change stored properties, and never add a node. */
import type { MergeToken } from '../../document/history.ts';
import { pathOf, type PropertyNode } from '../../layout-model/shown/property-nodes.ts';
import { isBlock, lookUp, recordOf, type Entry } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { dataOfRetyped, renaming, rewriteAt, setting, type Rewrite } from './entries.ts';
import { toggleShownFor } from './folding.ts';
import { droppingUnusedImages } from './images.ts';
import { isName, slotAt, storeValue } from './properties.ts';
import { bringIntoView } from './view.ts';

const MOST_BROUGHT_INTO_VIEW = 30;

/** Rewrites the entries among which a property stands. A default is stored first. */
function rewriteAround({ world, evaluator }: Editor, property: PropertyNode, rewrite: Rewrite): void {
  let root = property;
  while (root.parent) root = root.parent;
  const key = String(root.step);
  if (root.isDefault && evaluator.resolve(root.owner, key)?.source === 'driven') {
    throw new Refusal(`A meta link drives “${key}”. Change what it comes from, or bake it in the inspector.`);
  }
  if (root.isDefault) setProperty(world, root.owner, key, root.value);
  rewriteAt(world, root.owner, pathOf(property), rewrite);
}

export function togglePropertyNodes(editor: Editor, id: Id): void {
  toggleShownFor(editor, 'propertiesShownFor', id);
  const opened = [...editor.layoutModel.tree.propertyNodes.childrenOf(id)].slice(0, MOST_BROUGHT_INTO_VIEW);
  for (const property of opened) bringIntoView(editor, property.id);
  bringIntoView(editor, id);
}

export function setPropertyValue(
  editor: Editor,
  property: PropertyNode,
  text: string,
  merge: MergeToken,
): void {
  const slot = slotAt(editor.world, [property.owner], pathOf(property));
  const value = dataOfRetyped(text, property.value, merge);
  if (isName(editor.world, slot)) return void storeValue(editor, slot, value, { merge });
  const update = setting(property.step, value);
  editor.edit('Edit property', () => rewriteAround(editor, property, update), { merge });
}

export function renameProperty(editor: Editor, property: PropertyNode, key: string, merge: MergeToken): void {
  if (key === property.step) return;
  const rewrite = renaming(key);
  const isRenamed = editor.edit('Rename property', () => rewriteAround(editor, property, rewrite), { merge });
  const renamed = editor.layoutModel.tree.propertyNodes.find(property.owner, pathOf(property).with(-1, key));
  if (isRenamed && renamed) editor.select([renamed.id]);
}

/** Inside a transaction. Later items go first, so that the earlier ones keep their indexes. */
export function removeProperties(editor: Editor, properties: readonly PropertyNode[]): void {
  const all = new Set(properties);
  const isInsideAnother = ({ parent }: PropertyNode): boolean => {
    for (let at = parent; at; at = at.parent) if (all.has(at)) return true;
    return false;
  };
  const order = (property: PropertyNode): number => (typeof property.step === 'number' ? property.step : -1);
  const outermost = [...all].filter((property) => !isInsideAnother(property));
  outermost.sort((a, b) => pathOf(b).length - pathOf(a).length || order(b) - order(a));
  for (const property of outermost) {
    if (property.isDefault)
      throw new Refusal('This is a default: nothing is stored, so there is nothing to delete.');
    droppingUnusedImages(editor.world, [property.owner], () =>
      rewriteAround(editor, property, setting(property.step, undefined)),
    );
  }
}

/** Adds an empty value, and returns what to type in first: the link with its name, or the item itself. */
export function addProperty(
  editor: Editor,
  property: PropertyNode,
  where: 'inside' | 'before' | 'after',
  merge: MergeToken,
): Id | undefined {
  let path = pathOf(property);
  const insert = (entries: readonly Entry[], index: number, isItem: boolean): readonly Entry[] => {
    let key = 'new property';
    for (let count = 2; lookUp(entries, key) !== undefined; count++) key = `new property ${count}`;
    path = [...path, isItem ? entries.slice(0, index).filter((entry) => entry.key === null).length : key];
    return entries.toSpliced(index, 0, { key: isItem ? null : key, value: '' });
  };
  const rewrite: Rewrite = (entries, index) => {
    const { key, value } = entries[index];
    if (where !== 'inside') {
      path = path.slice(0, -1);
      return insert(entries, where === 'after' ? index + 1 : index, key === null);
    }
    if (!isBlock(value) && value !== '') {
      throw new Refusal('Only a list or a record holds other values. Type [] or {} here to make it one.');
    }
    const block = isBlock(value) ? value : recordOf({});
    const inside = insert(block.entries, block.entries.length, block.kind === 'list');
    return entries.with(index, { ...entries[index], value: { ...block, entries: inside } });
  };
  if (!editor.edit('Add property', () => rewriteAround(editor, property, rewrite), { merge }))
    return undefined;
  const added = editor.layoutModel.tree.propertyNodes.find(property.owner, path);
  return typeof added?.step === 'string' ? added.link : added?.id;
}
