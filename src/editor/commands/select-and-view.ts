import { NO_ID } from '../../world/records.ts';
import { clearFilter, focusOn } from '../actions/focus.ts';
import { canFold, foldToLevel, toggleFolds, toggleMetaLinks } from '../actions/folding.ts';
import { canMove } from '../actions/moving.ts';
import { togglePropertyNodes } from '../actions/property-nodes.ts';
import { goToChild, goToParent, selectAll, selectNeighbour, selectSeveral } from '../actions/selection.ts';
import { fitView, flyToEntity, goHome, setDimensions, zoomBy } from '../actions/camera.ts';
import type { Editor } from '../editor.ts';
import { inGroup } from './command.ts';
import { isAnyEntity, isStyled, onActive } from './active-entity.ts';

const ZOOM_STEP = 1.3;
const FOLD_LEVELS = [1, 2, 3, 4, 5];

/** By arrow key, on the screen. */
export const DIRECTIONS = {
  Left: { x: -1, y: 0 },
  Right: { x: 1, y: 0 },
  Up: { x: 0, y: -1 },
  Down: { x: 0, y: 1 },
};

const ARROW_COMMANDS = [false, true].flatMap((extend) =>
  Object.entries(DIRECTIONS).map(([key, direction]) => ({
    id: `${extend ? 'extend' : 'go'}-${key.toLowerCase()}`,
    label: `${extend ? 'Extend the selection' : 'Go'} ${key.toLowerCase()}`,
    keys: [extend ? `Shift+${key}` : key],
    isKeyOnly: true,
    inKeySheet: extend
      ? { label: 'Extend the selection', keys: ['Shift+Arrows'] }
      : { label: 'Go to a neighbour', keys: ['Arrows'] },
    run: (editor: Editor) => selectNeighbour(editor, direction, extend),
  })),
);

const isFocused = ({ state }: Editor): boolean => state.visibility.focus !== NO_ID;

/** Each press ends one thing: choosing, then the selection, then the filter, then the focus. */
function escape(editor: Editor): void {
  const { choosing, selection, visibility } = editor.state;
  if (choosing) editor.store.setState({ choosing: undefined });
  else if (selection.length > 0) editor.select([]);
  else if (visibility.filter) clearFilter(editor);
  else if (isFocused(editor)) focusOn(editor, NO_ID);
}

export const SELECT_COMMANDS = inGroup('Select', [
  ...ARROW_COMMANDS,
  { id: 'escape', label: 'Cancel, or clear the selection', keys: ['Escape'], isKeyOnly: true, run: escape },
  {
    id: 'go-to-parent',
    label: 'Go to the parent',
    keys: ['Mod+Left'],
    ...onActive(({ id }, { layoutModel }) => layoutModel.tree.parent(id) !== NO_ID, goToParent),
  },
  {
    id: 'go-to-child',
    label: 'Go to the first child',
    keys: ['Mod+Right'],
    ...onActive(isAnyEntity, goToChild),
  },
  { id: 'select-all', label: 'Select all', keys: ['Mod+A'], run: selectAll },
  { id: 'select-several', label: 'Select several', run: selectSeveral },
]);

export const VIEW_COMMANDS = inGroup('View', [
  {
    id: 'fold',
    label: 'Fold or unfold',
    keys: ['Space'],
    applies: (editor) => editor.state.selection.some((id) => canFold(editor, id)),
    run: (editor) => toggleFolds(editor, editor.state.selection),
  },
  ...FOLD_LEVELS.map((level) => ({
    id: `fold-to-${level}`,
    label: `Fold to level ${level}`,
    run: (editor: Editor) => foldToLevel(editor, level),
  })),
  { id: 'unfold-all', label: 'Unfold all', run: (editor) => foldToLevel(editor, Infinity) },
  {
    id: 'focus',
    label: 'Focus on this branch',
    keys: ['Mod+]'],
    ...onActive(({ id, kind }, editor) => kind === 'node' && canMove(editor, id), focusOn),
  },
  {
    id: 'focus-out',
    label: 'Focus one level up',
    keys: ['Mod+['],
    applies: isFocused,
    run: (editor) => focusOn(editor, editor.layoutModel.tree.nodeAbove(editor.state.visibility.focus)),
  },
  {
    id: 'unfocus',
    label: 'Show the whole world',
    applies: isFocused,
    run: (editor) => focusOn(editor, NO_ID),
  },
  {
    id: 'clear-filter',
    label: 'Clear the filter',
    applies: ({ state }) => state.visibility.filter !== undefined,
    run: clearFilter,
  },
  {
    id: 'show-meta-links',
    label: 'Show or hide meta links',
    ...onActive(({ links }, { world }) => links.some((id) => world.metaLinks.has(id)), toggleMetaLinks),
  },
  {
    id: 'open-as-nodes',
    label: 'Open or close properties as nodes',
    ...onActive(isStyled, togglePropertyNodes),
  },
  {
    id: 'zoom-in',
    label: 'Zoom in',
    keys: ['Mod+=', 'Mod++'],
    isGlobal: true,
    run: (editor) => zoomBy(editor, ZOOM_STEP),
  },
  {
    id: 'zoom-out',
    label: 'Zoom out',
    keys: ['Mod+-'],
    isGlobal: true,
    run: (editor) => zoomBy(editor, 1 / ZOOM_STEP),
  },
  {
    id: 'actual-size',
    label: 'Zoom to 100%',
    run: (editor) => zoomBy(editor, 1 / editor.viewport.destination.zoom),
  },
  { id: 'fit', label: 'Fit', keys: ['Mod+0'], isGlobal: true, run: (editor) => fitView(editor) },
  { id: 'home', label: 'Back to the centre', keys: ['Home'], run: goHome },
  { id: 'fly-to', label: 'Fly to the selection', keys: ['End'], ...onActive(isAnyEntity, flyToEntity) },
  ...([2, 3] as const).map((dimensions) => ({
    id: `${dimensions}d`,
    label: `View in ${dimensions}D`,
    applies: ({ state }: Editor) => state.dimensions !== dimensions || state.progress !== undefined,
    run: (editor: Editor) => void setDimensions(editor, dimensions),
  })),
]);
