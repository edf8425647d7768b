import { NO_ID } from '../../world/records.ts';
import { clearFilter, focusOn } from '../actions/focus.ts';
import { canFold, foldToLevel, toggleFolds, toggleMetaLinks } from '../actions/folding.ts';
import { togglePropertyNodes } from '../actions/property-nodes.ts';
import { goToChild, goToParent, selectAll, selectSeveral, stepSelection } from '../actions/selection.ts';
import { fit, flyToEntity, goHome, setDimensions, zoomBy } from '../actions/view.ts';
import type { Editor } from '../editor.ts';
import type { Command } from './command.ts';
import { isAnything, isMovableNode, isReal, onCurrent } from './on-selection.ts';

const ZOOM_STEP = 1.3;
const FOLD_LEVELS = [1, 2, 3, 4, 5];

const WAYS = { Left: { x: -1, y: 0 }, Right: { x: 1, y: 0 }, Up: { x: 0, y: -1 }, Down: { x: 0, y: 1 } };

const ARROW_COMMANDS = [false, true].flatMap((extend) =>
  Object.entries(WAYS).map(([key, way]): Command => ({
    id: `${extend ? 'extend' : 'go'}-${key.toLowerCase()}`,
    label: `${extend ? 'Extend the selection' : 'Go'} ${key.toLowerCase()}`,
    group: 'Select',
    keys: [extend ? `Shift+${key}` : key],
    isKeyOnly: true,
    inKeySheet: extend
      ? { label: 'Extend the selection', keys: ['Shift+Arrows'] }
      : { label: 'Go to a neighbour', keys: ['Arrows'] },
    run: (editor) => stepSelection(editor, way, extend),
  })),
);

const isFocused = ({ state }: Editor): boolean => state.visibility.focus !== NO_ID;

/** Each press takes back one thing, the latest first. */
function escape(editor: Editor): void {
  const { choosing, selection, visibility } = editor.state;
  if (choosing) editor.store.setState({ choosing: undefined });
  else if (selection.length > 0) editor.select([]);
  else if (visibility.filter) clearFilter(editor);
  else if (isFocused(editor)) focusOn(editor, NO_ID);
}

export const NAVIGATION_COMMANDS: readonly Command[] = [
  ...ARROW_COMMANDS,
  {
    id: 'escape',
    label: 'Cancel, or clear the selection',
    group: 'Select',
    keys: ['Escape'],
    isKeyOnly: true,
    run: escape,
  },
  {
    id: 'go-to-parent',
    label: 'Go to the parent',
    group: 'Select',
    keys: ['Mod+Left'],
    ...onCurrent(({ id }, { layoutModel }) => layoutModel.tree.parent(id) !== NO_ID, goToParent),
  },
  {
    id: 'go-to-child',
    label: 'Go to the first child',
    group: 'Select',
    keys: ['Mod+Right'],
    ...onCurrent(isAnything, goToChild),
  },
  { id: 'select-all', label: 'Select all', group: 'Select', keys: ['Mod+A'], run: selectAll },
  { id: 'select-several', label: 'Select several', group: 'Select', run: selectSeveral },
  {
    id: 'fold',
    label: 'Fold or unfold',
    group: 'View',
    keys: ['Space'],
    applies: (editor) => editor.state.selection.some((id) => canFold(editor, id)),
    run: (editor) => toggleFolds(editor, editor.state.selection),
  },
  ...FOLD_LEVELS.map((level): Command => ({
    id: `fold-to-${level}`,
    label: `Fold to level ${level}`,
    group: 'View',
    run: (editor) => foldToLevel(editor, level),
  })),
  { id: 'unfold-all', label: 'Unfold all', group: 'View', run: (editor) => foldToLevel(editor, Infinity) },
  {
    id: 'focus',
    label: 'Focus on this branch',
    group: 'View',
    keys: ['Mod+]'],
    ...onCurrent(
      (entity, editor) => isMovableNode(entity, editor) && entity.id !== editor.state.visibility.focus,
      focusOn,
    ),
  },
  {
    id: 'focus-out',
    label: 'Focus one level up',
    group: 'View',
    keys: ['Mod+['],
    applies: isFocused,
    run: (editor) => focusOn(editor, editor.layoutModel.tree.nodeAbove(editor.state.visibility.focus)),
  },
  {
    id: 'unfocus',
    label: 'Show the whole world',
    group: 'View',
    applies: isFocused,
    run: (editor) => focusOn(editor, NO_ID),
  },
  {
    id: 'clear-filter',
    label: 'Clear the filter',
    group: 'View',
    applies: ({ state }) => state.visibility.filter !== undefined,
    run: clearFilter,
  },
  {
    id: 'show-meta-links',
    label: 'Show or hide meta links',
    group: 'View',
    ...onCurrent(({ links }, { world }) => links.some((id) => world.metaLinks.has(id)), toggleMetaLinks),
  },
  {
    id: 'open-as-nodes',
    label: 'Open or close properties as nodes',
    group: 'View',
    ...onCurrent(
      (entity, editor) => isReal(entity, editor) && editor.world.top.form === 'world',
      togglePropertyNodes,
    ),
  },
  {
    id: 'zoom-in',
    label: 'Zoom in',
    group: 'View',
    keys: ['Mod+=', 'Mod++'],
    isGlobal: true,
    run: (editor) => zoomBy(editor, ZOOM_STEP),
  },
  {
    id: 'zoom-out',
    label: 'Zoom out',
    group: 'View',
    keys: ['Mod+-'],
    isGlobal: true,
    run: (editor) => zoomBy(editor, 1 / ZOOM_STEP),
  },
  {
    id: 'actual-size',
    label: 'Zoom to 100%',
    group: 'View',
    run: (editor) => zoomBy(editor, 1 / editor.viewport.destination.zoom),
  },
  { id: 'fit', label: 'Fit', group: 'View', keys: ['Mod+0'], isGlobal: true, run: (editor) => fit(editor) },
  { id: 'home', label: 'Back to the origin', group: 'View', keys: ['Home'], run: goHome },
  {
    id: 'fly-to',
    label: 'Fly to the selection',
    group: 'View',
    keys: ['End'],
    ...onCurrent(isAnything, flyToEntity),
  },
  {
    id: '2d',
    label: 'View in 2D',
    group: 'View',
    applies: ({ state }) => state.dimensions === 3 || state.progress !== undefined,
    run: (editor) => void setDimensions(editor, 2),
  },
  {
    id: '3d',
    label: 'View in 3D',
    group: 'View',
    applies: ({ state }) => state.dimensions === 2 || state.progress !== undefined,
    run: (editor) => void setDimensions(editor, 3),
  },
];
