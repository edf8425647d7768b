import { useLayoutEffect, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { addFreeNode } from '../../editor/actions/adding.ts';
import { current } from '../../editor/actions/selection.ts';
import { applies } from '../../editor/commands/command.ts';
import { BRANCH_LAYOUT_PREFIX } from '../../editor/commands/editing.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Point } from '../../render/camera.ts';
import type { App, AppCommand } from '../app/app.ts';
import { useApp, useEditor } from '../app/context.ts';
import type { AppState } from '../app/state.ts';
import { MenuPopup } from '../kit/menu-popup.tsx';
import { EDGE_INSET } from '../shell/map-insets.ts';

type Item = Pick<AppCommand, 'label' | 'keys' | 'run'>;

const SEPARATOR_HEIGHT = 11;
const MOST_WIDTH = 280;
const CLIPBOARD = ['cut', 'copy', 'paste', 'duplicate', 'delete'];

/** Commands by id, in groups. Those that do not apply are left out, and the rest are a step away in the palette. */
const MENUS = {
  node: [
    ['add-child', 'add-sibling', 'edit-text', 'link-to', 'open-url'],
    ['fold', 'focus', 'tick', 'edit-note', 'set-free', 'select-several'],
    CLIPBOARD,
  ],
  link: [
    ['edit-label', 'link-to', 'follow-link'],
    ['reverse-link', 'move-source', 'move-target', 'make-associative', 'make-hierarchical', 'switch-meta'],
    ['select-several', 'delete'],
  ],
  several: [['fold', 'tick', 'set-free', 'tidy', 'select-several'], CLIPBOARD],
  background: [
    ['add-free-node', 'paste', 'select-all', 'select-several'],
    ['find', 'unfocus', 'clear-filter', 'fold-to-1', 'unfold-all', 'fit', 'minimap'],
  ],
};

/** Beside the selection, or else in the middle. */
function menuPlace(editor: Editor): Point {
  const { frame, size } = editor.viewport;
  const id = current(editor)?.id;
  const place = id === undefined ? undefined : frame.find(id);
  const within = (length: number, limit: number): number => Math.max(0, Math.min(limit, length));
  if (!place) return { x: size.width / 2, y: size.height / 2 };
  return { x: within(place.x + place.halfWidth, size.width), y: within(place.y, size.height) };
}

export function showContextMenu(app: App, editor: Editor, isByKeyboard: boolean): void {
  const contextMenu = { ...app.toWindowPoint(menuPlace(editor)), isByKeyboard };
  flushSync(() => app.store.setState({ contextMenu }));
}

function itemsFor(app: App, editor: Editor, at: Point): Item[][] {
  const { state, viewport, layoutModel } = editor;
  const entity = current(editor);
  const fitted = (command: AppCommand): Item => {
    if (command.id === 'add-free-node')
      return {
        ...command,
        run: () =>
          addFreeNode(
            editor,
            viewport.frame.projection.unproject(app.toMapPoint({ clientX: at.x, clientY: at.y })),
          ),
      };
    if (command.id !== 'fold' || !entity || state.selection.length > 1) return command;
    return { ...command, label: layoutModel.tree.isFolded(entity.id) ? 'Unfold' : 'Fold' };
  };
  // With a mouse there is Shift.
  const isOffered = (command: AppCommand): boolean =>
    applies(command, undefined) && (command.id !== 'select-several' || viewport.isTouched);
  const groups = MENUS[state.selection.length > 1 ? 'several' : (entity?.kind ?? 'background')].map((ids) =>
    ids
      .map((id) => app.command(id))
      .filter(isOffered)
      .map(fitted),
  );
  const more: Item[] = [
    { label: 'More commands…', keys: ['Mod+K'], run: () => app.openOverlay({ paletteQuery: '' }) },
  ];
  if (
    entity &&
    layoutModel.tree.children(layoutModel.tree.nearestNode(entity.id)).length > 0 &&
    applies(app.command('branch-layout-tree'), undefined)
  )
    more.unshift({
      label: 'Branch layout…',
      run: () => app.openOverlay({ paletteQuery: BRANCH_LAYOUT_PREFIX }),
    });
  return [...groups, more].filter((group) => group.length > 0);
}

export function ContextMenu({
  isByKeyboard = false,
  ...at
}: NonNullable<AppState['contextMenu']>): ReactNode {
  const app = useApp();
  const close = (): void => app.closeOverlay({ contextMenu: undefined });
  const editor = useEditor();
  useLayoutEffect(() => app.rememberFocus(), [app]);
  const run = (item: Item): void => {
    close();
    item.run();
  };
  const groups = itemsFor(app, editor, at).map((group) =>
    group.map((item) => ({ label: item.label, shortcut: item.keys?.[0], run: () => run(item) })),
  );
  // Placed here, since Radix flips a tall menu to the left though there is room on the right.
  const rowHeight = parseFloat(getComputedStyle(document.body).getPropertyValue('--control'));
  const height = groups.flat().length * rowHeight + groups.length * SEPARATOR_HEIGHT;
  const top = Math.max(EDGE_INSET, Math.min(at.y, innerHeight - EDGE_INSET - height));
  return (
    <MenuPopup
      label="Actions"
      className="context-menu"
      side={at.x + MOST_WIDTH > innerWidth ? 'left' : 'right'}
      avoidCollisions={false}
      anchor={{ left: at.x, top, width: 0, height: 0 }}
      contents={{ groups }}
      isByKeyboard={isByKeyboard}
      onClose={() => app.store.setState({ contextMenu: undefined })}
      onEscapeKeyDown={close}
    />
  );
}
