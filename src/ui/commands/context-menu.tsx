import './context-menu.css';
import { useLayoutEffect, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { addFreeNode } from '../../editor/actions/adding.ts';
import { selectedBoundary } from '../../editor/actions/boundaries.ts';
import { canFold } from '../../editor/actions/folding.ts';
import { activeEntity } from '../../editor/actions/selection.ts';
import { applies } from '../../editor/commands/command.ts';
import { ROUTES } from '../../editor/commands/diagrams.ts';
import { NUMBERING_COMMANDS, NUMBERING_LABEL } from '../../editor/commands/marks.ts';
import { SORT_LABEL, sortByPropertyCommands } from '../../editor/commands/sorting.ts';
import type { Editor } from '../../editor/editor.ts';
import { DEFAULT_LAYOUT, LAYOUT_NAMES, LAYOUTS } from '../../layout/layouts.ts';
import type { Point } from '../../render/camera.ts';
import { clamp } from '../../util/math.ts';
import type { App, AppCommand } from '../app/app.ts';
import { useApp, useEditor } from '../app/context.ts';
import { closeOverlay, rememberFocus } from '../app/focus.ts';
import type { AppState } from '../app/state.ts';
import { MenuPopup, type MenuItem, type Submenu } from '../kit/menu-popup.tsx';
import { layoutItems } from '../layouts/layout-items.tsx';

/** A command's id, or a submenu with groups of ids. */
type MenuEntry = string | { readonly label: string; readonly groups: readonly (readonly string[])[] };

const GROUPING_GROUP = ['add-boundary', 'add-summary', 'group'];
const CLIPBOARD_GROUP = ['cut', 'copy', 'paste', 'duplicate', 'delete', 'delete-keeping-children'];
const NUMBERING_IDS = NUMBERING_COMMANDS.map(({ id }) => id);
const SORT: MenuEntry = { label: SORT_LABEL, groups: [['sort-ascending', 'sort-descending']] };
const NUMBERING: MenuEntry = {
  label: NUMBERING_LABEL,
  groups: [NUMBERING_IDS.slice(0, -1), NUMBERING_IDS.slice(-1)],
};
const EMPHASIS_GROUP = ['bold', 'italic', 'strike', 'highlight'];
const STYLE_GROUP = ['copy-style', 'paste-style'];
const STYLE: MenuEntry = {
  label: 'Style',
  groups: [EMPHASIS_GROUP, ['choose-icon', 'remove-icons'], STYLE_GROUP],
};
const BRANCH: MenuEntry = {
  label: 'Branch',
  groups: [
    [...GROUPING_GROUP, 'select-boundary', 'remove-summary'],
    ['focus', 'set-free', 'tidy'],
    ['branch-layout-inherited'],
  ],
};
const ROUTE: MenuEntry = { label: 'Route', groups: [ROUTES.map((route) => `route-${route}`)] };
const ALL_LINKS: MenuEntry = {
  label: 'All links',
  groups: [ROUTES.map((route) => `default-route-${route}`)],
};
const ALIGN: MenuEntry = {
  label: 'Align',
  groups: [
    ['align-left', 'align-centre', 'align-right'],
    ['align-top', 'align-middle', 'align-bottom'],
  ],
};
const DISTRIBUTE: MenuEntry = {
  label: 'Distribute',
  groups: [['distribute-horizontally', 'distribute-vertically']],
};

/** Commands that are of no use on a node without children. */
const NEED_CHILDREN: ReadonlySet<string> = new Set([
  'branch-layout-inherited',
  ...NUMBERING_IDS.slice(0, -1),
  'delete-keeping-children',
]);

/** The groups of entries for each kind of selection. Commands that do not apply are left out, and so are empty submenus. */
const MENUS: Readonly<
  Record<'node' | 'link' | 'boundary' | 'several' | 'background', readonly (readonly MenuEntry[])[]>
> = {
  node: [
    ['add-child', 'add-sibling', 'edit-text', 'edit-note', 'link-to', 'tick', 'open-url'],
    ['make-heading', 'unmake-heading'],
    ['move-earlier', 'move-later', 'fold', SORT, NUMBERING, BRANCH, STYLE],
    CLIPBOARD_GROUP,
  ],
  boundary: [['label-boundary', 'delete-boundary']],
  link: [
    ['edit-label', 'link-to', 'follow-link'],
    ['reverse-link', 'move-source', 'move-target', 'make-associative', 'make-hierarchical', 'switch-meta'],
    [ROUTE, ALL_LINKS, ...STYLE_GROUP, 'delete'],
  ],
  several: [
    GROUPING_GROUP,
    [ALIGN, DISTRIBUTE, ROUTE, 'tidy', 'set-free'],
    ['move-earlier', 'move-later', 'fold', 'tick', SORT, 'choose-icon', 'paste-style'],
    CLIPBOARD_GROUP,
  ],
  background: [
    ['add-free-node', 'paste', 'select-all'],
    ['find', 'unfocus', 'clear-filter', 'fold-to-1', 'unfold-all', 'tidy', ALL_LINKS, 'fit', 'minimap'],
  ],
};

/** Opens the menu beside the selection, or in the middle of the map if no selection is drawn. */
export function showContextMenu(app: App, editor: Editor, isByKeyboard: boolean): void {
  const { frame, size } = editor.viewport;
  const entity = activeEntity(editor);
  const box = entity && frame.find(entity.id);
  const point = box
    ? { x: clamp(box.x + box.halfWidth, 0, size.width), y: clamp(box.y, 0, size.height) }
    : { x: size.width / 2, y: size.height / 2 };
  flushSync(() => app.store.setState({ contextMenu: { ...app.toWindowPoint(point), isByKeyboard } }));
}

/** In a submenu, a label does not repeat the submenu's: under “Branch”, “Branch layout: Tree” is “Layout: Tree”. */
function shortenLabel(label: string, submenu: string): string {
  const rest = label.startsWith(submenu) ? /^:? (.+)/.exec(label.slice(submenu.length))?.[1] : undefined;
  return rest ? rest[0].toUpperCase() + rest.slice(1) : label;
}

/** Returns the groups of items for the selection. `point` is where the menu opens, in window coordinates. */
function listItems(app: App, editor: Editor, point: Point, close: () => void): (MenuItem | Submenu)[][] {
  const { state, viewport, layoutModel } = editor;
  const { tree } = layoutModel;
  const entity = activeEntity(editor);
  const single = selectedBoundary(editor) === undefined ? entity?.kind : 'boundary';
  const kind = state.selection.length > 1 ? 'several' : (single ?? 'background');
  const addNodeHere = (): void => {
    const mapPoint = app.toMapPoint({ clientX: point.x, clientY: point.y });
    addFreeNode(editor, viewport.frame.projection.unproject(mapPoint));
  };
  const toItem = (command: AppCommand): MenuItem => {
    const run = (): void => {
      close();
      if (command.id === 'add-free-node') addNodeHere();
      else command.run();
    };
    const item = { label: command.label, shortcut: command.keys?.[0], run };
    if (command.id === 'palette') return { ...item, label: 'More commands…' };
    if (command.id !== 'fold' || !entity || kind === 'several') return item;
    return { ...item, label: tree.isFolded(entity.id) ? 'Unfold' : 'Fold' };
  };
  const isOffered = (command: AppCommand): boolean => {
    // Only touch needs a command to select several: with a mouse, Shift+click does that.
    if (command.id === 'select-several') return viewport.isTouchInput;
    if (NEED_CHILDREN.has(command.id) && !state.selection.some((id) => canFold(editor, id))) return false;
    return applies(command, undefined);
  };
  const itemsOf = (id: string): MenuItem[] => [app.command(id)].filter(isOffered).map(toItem);
  const layoutGroup = (): MenuItem[] => {
    const commandFor = (layout: string): AppCommand => app.command(`branch-layout-${layout}`);
    if (!entity || !canFold(editor, entity.id)) return [];
    // The layout in force may differ from the inherited one: the events of a timeline are lists.
    const current = LAYOUT_NAMES.find((name) => LAYOUTS[name] === layoutModel.placement.layoutOf(entity.id));
    return isOffered(commandFor(DEFAULT_LAYOUT))
      ? layoutItems(current, (layout) => toItem(commandFor(layout)).run())
      : [];
  };
  const expand = (entry: MenuEntry): (MenuItem | Submenu)[] => {
    if (typeof entry === 'string') return itemsOf(entry);
    const listed = entry.groups.map((ids) => ids.flatMap(itemsOf));
    if (entry === BRANCH) listed.splice(-1, 0, layoutGroup());
    if (entry === SORT) listed.push(sortByPropertyCommands(editor).map(toItem));
    const groups = listed
      .map((items) => items.map((item) => ({ ...item, label: shortenLabel(item.label, entry.label) })))
      .filter((group) => group.length > 0);
    return groups.length > 0 ? [{ label: entry.label, groups }] : [];
  };
  return [...MENUS[kind], ['select-several', 'palette']].map((entries) => entries.flatMap(expand));
}

export function ContextMenu({ x, y, isByKeyboard = false }: NonNullable<AppState['contextMenu']>): ReactNode {
  const app = useApp();
  const close = (): void => closeOverlay(app, { contextMenu: undefined });
  const editor = useEditor();
  useLayoutEffect(() => rememberFocus(app), [app]);
  const groups = listItems(app, editor, { x, y }, close);
  return (
    <MenuPopup
      label="Actions"
      className="context-menu"
      side="right"
      anchor={{ left: x, top: y, width: 0, height: 0 }}
      contents={{ groups }}
      isByKeyboard={isByKeyboard}
      onClose={() => app.store.setState({ contextMenu: undefined })}
      onEscapeKeyDown={close}
    />
  );
}
