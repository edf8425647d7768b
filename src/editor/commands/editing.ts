import { LAYOUT_LABELS, LAYOUT_NAMES } from '../../layout/layouts.ts';
import { lookUp } from '../../syntax/data.ts';
import { TOP } from '../../world/records.ts';
import { bringIntoView } from '../actions/camera.ts';
import { dissolveSelection } from '../actions/dissolving.ts';
import { canMove, indent, outdent, removeSelection, reorder, setFree } from '../actions/moving.ts';
import { removeTickBoxes, setBranchLayout, toggleDone } from '../actions/node-settings.ts';
import { activeEntity, selectedNodes } from '../actions/selection.ts';
import { startTyping } from '../actions/typing.ts';
import type { Editor } from '../editor.ts';
import {
  isAnyEntity,
  isMovableNode,
  isNode,
  isStyled,
  onActive,
  type EntityPredicate,
} from './active-entity.ts';
import { inGroup } from './command.ts';

const isStyledNode: EntityPredicate = (entity, editor) => entity.kind === 'node' && isStyled(entity, editor);

const storesProperty =
  (key: string): EntityPredicate =>
  (entity, editor) =>
    isStyledNode(entity, editor) && lookUp(entity.props, key) !== undefined;

function undoOrRedo(editor: Editor, action: 'undo' | 'redo'): void {
  editor.doc[action]();
  const entity = activeEntity(editor);
  if (entity) bringIntoView(editor, entity.id);
}

/** Starts the label of each command that sets a branch's layout, so that typing it in the palette lists them. */
const BRANCH_LAYOUT_PREFIX = 'Branch layout: ';

export const EDIT_COMMANDS = inGroup('Edit', [
  { id: 'edit-text', label: 'Edit text', keys: ['F2'], ...onActive(isNode, startTyping) },
  {
    id: 'edit-label',
    label: 'Edit label',
    keys: ['F2', 'Enter'],
    ...onActive((entity) => entity.kind === 'link', startTyping),
  },
  {
    id: 'delete',
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    ...onActive(isAnyEntity, (editor) => removeSelection(editor)),
  },
  {
    id: 'delete-keeping-children',
    label: 'Delete, keep children',
    keys: ['Mod+Delete', 'Mod+Backspace'],
    applies: (editor) => selectedNodes(editor).some((node) => canMove(editor, node)),
    run: dissolveSelection,
  },
  {
    id: 'undo',
    label: 'Undo',
    keys: ['Mod+Z'],
    isGlobal: true,
    applies: ({ state }) => state.undoLabel !== undefined || state.hasPendingEdit,
    run: (editor) => undoOrRedo(editor, 'undo'),
  },
  {
    id: 'redo',
    label: 'Redo',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    isGlobal: true,
    applies: ({ state }) => state.redoLabel !== undefined,
    run: (editor) => undoOrRedo(editor, 'redo'),
  },
]);

export const ARRANGE_COMMANDS = inGroup('Arrange', [
  {
    id: 'move-earlier',
    label: 'Move earlier',
    keys: ['Alt+Up', 'Mod+Up'],
    ...onActive(isMovableNode, (editor) => reorder(editor, -1)),
  },
  {
    id: 'move-later',
    label: 'Move later',
    keys: ['Alt+Down', 'Mod+Down'],
    ...onActive(isMovableNode, (editor) => reorder(editor, 1)),
  },
  {
    id: 'move-out',
    label: 'Move out of its branch',
    keys: ['Alt+Left'],
    ...onActive(isMovableNode, outdent),
  },
  {
    id: 'move-in',
    label: 'Move into the branch before',
    keys: ['Alt+Right'],
    ...onActive(isMovableNode, indent),
  },
  {
    id: 'set-free',
    label: 'Detach from its parent',
    ...onActive((entity, editor) => isMovableNode(entity, editor) && entity.owner !== TOP, setFree),
  },
  ...LAYOUT_NAMES.map((layout) => ({
    id: `branch-layout-${layout}`,
    label: BRANCH_LAYOUT_PREFIX + LAYOUT_LABELS[layout],
    ...onActive(isStyledNode, (editor) => setBranchLayout(editor, layout)),
  })),
  {
    id: 'branch-layout-inherited',
    label: `${BRANCH_LAYOUT_PREFIX}as its parent`,
    ...onActive(storesProperty('layout'), (editor) => setBranchLayout(editor, undefined)),
  },
]);

export const TICK_COMMANDS = inGroup('Edit', [
  {
    id: 'tick',
    label: 'Tick or untick',
    keys: ['Mod+Shift+Enter'],
    ...onActive(isStyledNode, (editor) => toggleDone(editor, selectedNodes(editor))),
  },
  {
    id: 'remove-tick-box',
    label: 'Remove the tick box',
    ...onActive(storesProperty('done'), removeTickBoxes),
  },
]);
