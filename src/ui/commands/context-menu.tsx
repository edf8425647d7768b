import './context-menu.css';
import { useLayoutEffect, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { addFreeNode } from '../../editor/actions/adding.ts';
import { activeEntity } from '../../editor/actions/selection.ts';
import { applies } from '../../editor/commands/command.ts';
import { BRANCH_LAYOUT_PREFIX } from '../../editor/commands/editing.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Point } from '../../render/camera.ts';
import { clamp } from '../../util/math.ts';
import type { App, AppCommand } from '../app/app.ts';
import { useApp, useEditor } from '../app/context.ts';
import { closeOverlay, openOverlay, rememberFocus } from '../app/focus.ts';
import type { AppState } from '../app/state.ts';
import { MenuPopup, type MenuItem } from '../kit/menu-popup.tsx';

const CLIPBOARD_GROUP = ['cut', 'copy', 'paste', 'duplicate', 'delete'];

/** The groups of command ids for each kind of selection. Commands that do not apply are left out. */
const MENUS = {
  node: [
    ['add-child', 'add-sibling', 'edit-text', 'link-to', 'open-url'],
    ['fold', 'focus', 'tick', 'edit-note', 'set-free', 'select-several'],
    CLIPBOARD_GROUP,
  ],
  link: [
    ['edit-label', 'link-to', 'follow-link'],
    ['reverse-link', 'move-source', 'move-target', 'make-associative', 'make-hierarchical', 'switch-meta'],
    ['select-several', 'delete'],
  ],
  several: [['fold', 'tick', 'set-free', 'tidy', 'select-several'], CLIPBOARD_GROUP],
  background: [
    ['add-free-node', 'paste', 'select-all', 'select-several'],
    ['find', 'unfocus', 'clear-filter', 'fold-to-1', 'unfold-all', 'fit', 'minimap'],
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

/** Returns the groups of items for the selection. `point` is where the menu opens, in window coordinates. */
function listItems(app: App, editor: Editor, point: Point): MenuItem[][] {
  const { state, viewport, layoutModel } = editor;
  const { tree } = layoutModel;
  const entity = activeEntity(editor);
  const kind = state.selection.length > 1 ? 'several' : (entity?.kind ?? 'background');
  const addNodeHere = (): void => {
    const mapPoint = app.toMapPoint({ clientX: point.x, clientY: point.y });
    addFreeNode(editor, viewport.frame.projection.unproject(mapPoint));
  };
  const toItem = (command: AppCommand): MenuItem => {
    const item = { label: command.label, shortcut: command.keys?.[0], run: () => command.run() };
    if (command.id === 'add-free-node') return { ...item, run: addNodeHere };
    if (command.id !== 'fold' || !entity || kind === 'several') return item;
    return { ...item, label: tree.isFolded(entity.id) ? 'Unfold' : 'Fold' };
  };
  // Only touch needs a command to select several: with a mouse, Shift+click does that.
  const isOffered = (command: AppCommand): boolean =>
    applies(command, undefined) && (command.id !== 'select-several' || viewport.isTouchInput);
  const commandGroups = MENUS[kind].map((ids) => ids.map((id) => app.command(id)));
  const groups = commandGroups.map((commands) => commands.filter(isOffered).map(toItem));

  const openPalette = (paletteQuery: string): void => openOverlay(app, { paletteQuery });
  const paletteItems: MenuItem[] = [
    { label: 'More commands…', shortcut: 'Mod+K', run: () => openPalette('') },
  ];
  const hasChildren = entity && tree.children(tree.nearestNode(entity.id)).length > 0;
  if (hasChildren && applies(app.command('branch-layout-tree'), undefined))
    paletteItems.unshift({ label: 'Branch layout…', run: () => openPalette(BRANCH_LAYOUT_PREFIX) });
  return [...groups, paletteItems].filter((group) => group.length > 0);
}

export function ContextMenu({ x, y, isByKeyboard = false }: NonNullable<AppState['contextMenu']>): ReactNode {
  const app = useApp();
  const close = (): void => closeOverlay(app, { contextMenu: undefined });
  const editor = useEditor();
  useLayoutEffect(() => rememberFocus(app), [app]);
  const closeAndRun = (item: MenuItem): void => {
    close();
    item.run();
  };
  const groups = listItems(app, editor, { x, y }).map((group) =>
    group.map((item) => ({ ...item, run: () => closeAndRun(item) })),
  );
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
