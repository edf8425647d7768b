/** Edits made on property nodes. They change stored properties, and never add a node to the world. */
import type { MergeToken } from '../../document/history.ts';
import type { PropertyNode } from '../../layout-model/shown/members.ts';
import { pathOf } from '../../layout-model/shown/property-nodes.ts';
import { isBlock, lookUp, recordOf, type Entry } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { renameEntry, updateEntriesAt, setEntry, type EntriesUpdate } from './property-paths.ts';
import { toggleShownFor } from './folding.ts';
import { withImageCleanup } from './images.ts';
import { isNameProperty, propertyRefAt, storeValue, typedValueFor } from './properties.ts';
import { bringIntoView } from './camera.ts';

export const RANGE_REFUSAL = 'A range only groups values on the map. Unfold it to change them.';

const MAX_BROUGHT_INTO_VIEW = 30;

/** Updates the record or list that holds a property. If the property is only a default, it is stored first. */
function updateAround({ world, evaluator }: Editor, property: PropertyNode, update: EntriesUpdate): void {
  let root = property;
  while (root.parent) root = root.parent;
  const key = String(root.step);
  if (root.isDefault && evaluator.resolve(root.owner, key)?.source === 'driven') {
    throw new Refusal(
      `A meta link sets “${key}”. Change what it comes from, or choose “Keep the value” in the inspector.`,
    );
  }
  if (root.isDefault) setProperty(world, root.owner, key, root.value);
  updateEntriesAt(world, root.owner, pathOf(property), update);
}

export function togglePropertyNodes(editor: Editor, id: Id): void {
  toggleShownFor(editor, 'propertiesShownFor', id);
  const opened = editor.layoutModel.tree.propertyNodes.shownUnder(id).slice(0, MAX_BROUGHT_INTO_VIEW);
  for (const property of opened) bringIntoView(editor, property.id);
  bringIntoView(editor, id);
}

export function setPropertyNodeValue(
  editor: Editor,
  node: PropertyNode,
  text: string,
  merge: MergeToken,
): void {
  const ref = propertyRefAt(editor.world, [node.owner], pathOf(node));
  if (isNameProperty(editor.world, ref)) return void storeValue(editor, ref, text, { merge });
  const edit = (): void =>
    updateAround(
      editor,
      node,
      setEntry(node.step, typedValueFor(editor.world, ref, text, node.value, merge)),
    );
  editor.edit('Edit property', edit, { merge });
}

export function renamePropertyNode(editor: Editor, node: PropertyNode, key: string, merge: MergeToken): void {
  if (key === node.step) return;
  const update = renameEntry(key);
  const isRenamed = editor.edit('Rename property', () => updateAround(editor, node, update), { merge });
  const renamed = editor.layoutModel.tree.propertyNodes.find(node.owner, pathOf(node).with(-1, key));
  if (isRenamed && renamed) editor.select([renamed.id]);
}

/** Call it inside an edit. Later list items are removed first, so that the earlier ones keep their indexes. */
export function removePropertyNodes(editor: Editor, properties: readonly PropertyNode[]): void {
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
    withImageCleanup(editor.world, [property.owner], () =>
      updateAround(editor, property, setEntry(property.step, undefined)),
    );
  }
}

/** Adds an empty property, and returns the id to type in first: its link, which shows its key, or a list item's node. */
export function addPropertyNode(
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
  const update: EntriesUpdate = (entries, index) => {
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
  if (!editor.edit('Add property', () => updateAround(editor, property, update), { merge })) return undefined;
  const added = editor.layoutModel.tree.propertyNodes.find(property.owner, path);
  return typeof added?.step === 'string' ? added.link : added?.id;
}
