import type { MergeToken } from '../../document/history.ts';
import { iconNamesIn } from '../../layout-model/style/node-icons.ts';
import { listOf } from '../../syntax/data.ts';
import { ownIcon } from '../../theme/foreign-icons.ts';
import { MARKERS } from '../../theme/markers.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { checkSettable } from './node-settings.ts';

/** Returns the names of a node's icons, as they are stored or inherited. */
export function iconsOf({ layoutModel }: Editor, node: Id): readonly string[] {
  return iconNamesIn(layoutModel.appearance.property(node, 'icons'));
}

/** Other tools' names count as the icon that they are drawn as, and an emoji is the same with or without its selector. */
export function isSameIcon(a: string, b: string): boolean {
  const keyOf = (name: string): string => (ownIcon(name) ?? name).replaceAll('\ufe0f', '');
  return keyOf(a) === keyOf(b);
}

function familyOf(name: string): string | undefined {
  return MARKERS.get(ownIcon(name) ?? '')?.family;
}

/** Adds an icon at the end, or a marker in the place of the one of its family. */
export function withIcon(icons: readonly string[], name: string): readonly string[] {
  const family = familyOf(name);
  if (!family) return icons.some((icon) => isSameIcon(icon, name)) ? icons : [...icons, name];
  const place = icons.findIndex((icon) => familyOf(icon) === family);
  return icons.filter((icon) => familyOf(icon) !== family).toSpliced(place < 0 ? Infinity : place, 0, name);
}

/** Changes the icons of each node, in one undo step. Returns false if that was refused. */
export function updateIcons(
  editor: Editor,
  label: string,
  nodes: readonly Id[],
  update: (icons: readonly string[]) => readonly string[],
  merge: MergeToken = {},
): boolean {
  const lists = nodes.map((node) => update(iconsOf(editor, node)));
  const store = (world: World): void => {
    checkSettable(editor, nodes, 'icons');
    for (const [index, node] of nodes.entries())
      setProperty(world, node, 'icons', lists[index].length > 0 ? listOf(lists[index]) : undefined);
  };
  if (!editor.edit(label, store, { merge })) return false;
  // An empty list is stored only to hide inherited icons, which show once the node's own are gone.
  const inheriting = nodes.filter(
    (node, index) => lists[index].length === 0 && iconsOf(editor, node).length > 0,
  );
  const hide = (world: World): void =>
    inheriting.forEach((node) => setProperty(world, node, 'icons', listOf([])));
  return inheriting.length === 0 || editor.edit(label, hide, { merge });
}

export function allHaveIcon(editor: Editor, nodes: readonly Id[], name: string): boolean {
  return nodes.every((node) => iconsOf(editor, node).some((icon) => isSameIcon(icon, name)));
}

export function removeIcon(editor: Editor, nodes: readonly Id[], name: string): boolean {
  const without = (icons: readonly string[]): string[] => icons.filter((icon) => !isSameIcon(icon, name));
  return updateIcons(editor, 'Remove icon', nodes, without);
}

/** Gives the nodes an icon, or takes it away if they all have it. */
export function toggleIcon(editor: Editor, nodes: readonly Id[], name: string): boolean {
  if (allHaveIcon(editor, nodes, name)) return removeIcon(editor, nodes, name);
  return updateIcons(editor, 'Add icon', nodes, (icons) => withIcon(icons, name));
}

export function removeAllIcons(editor: Editor, nodes: readonly Id[]): boolean {
  return updateIcons(editor, 'Remove icons', nodes, () => []);
}
