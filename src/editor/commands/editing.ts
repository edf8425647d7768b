import { LAYOUT_LABELS, LAYOUT_NAMES } from '../../layout/layouts.ts';
import { lookUp } from '../../syntax/data.ts';
import { TOP } from '../../world/records.ts';
import { addChild, addFreeNode, addSibling, insertParent } from '../actions/adding.ts';
import { indent, outdent, removeSelection, reorder, setFree } from '../actions/moving.ts';
import { removeTickBoxes, setBranchLayout, toggleDone } from '../actions/node-settings.ts';
import { tidy } from '../actions/positions.ts';
import { current, selectedNodes } from '../actions/selection.ts';
import { startTyping } from '../actions/typing.ts';
import { bringIntoView } from '../actions/view.ts';
import type { Editor } from '../editor.ts';
import type { Command } from './command.ts';
import { isAnything, isMovableNode, isNode, isReal, onCurrent, type Test } from './on-selection.ts';

/** The keys of a plain data file are data, and style nothing. */
const isStyledNode: Test = (entity, editor) =>
  entity.kind === 'node' && isReal(entity, editor) && editor.world.top.form === 'world';

const storing =
  (key: string): Test =>
  (entity, editor) =>
    isStyledNode(entity, editor) && lookUp(entity.props, key) !== undefined;

function travel(editor: Editor, way: 'undo' | 'redo'): void {
  editor.doc[way]();
  const entity = current(editor);
  if (entity) bringIntoView(editor, entity.id);
}

/** Starts the label of each command that sets a branch's layout, so that typing it in the palette lists them. */
export const BRANCH_LAYOUT_PREFIX = 'Branch layout: ';

export const EDITING_COMMANDS: readonly Command[] = [
  {
    id: 'add-child',
    label: 'Add child',
    group: 'Add',
    keys: ['Tab', 'Insert'],
    ...onCurrent(isAnything, (editor, id) => addChild(editor, id)),
  },
  {
    id: 'add-sibling',
    label: 'Add sibling',
    group: 'Add',
    keys: ['Enter'],
    ...onCurrent(isNode, (editor, id) => addSibling(editor, id, 'after')),
  },
  {
    id: 'add-sibling-before',
    label: 'Add sibling before',
    group: 'Add',
    keys: ['Shift+Enter'],
    ...onCurrent(isNode, (editor, id) => addSibling(editor, id, 'before')),
  },
  {
    id: 'insert-parent',
    label: 'Insert parent',
    group: 'Add',
    keys: ['Shift+Tab', 'Mod+Enter'],
    ...onCurrent(isMovableNode, insertParent),
  },
  {
    id: 'add-free-node',
    label: 'Add free node',
    group: 'Add',
    keys: ['Alt+Enter'],
    run: (editor) => addFreeNode(editor),
  },
  { id: 'edit-text', label: 'Edit text', group: 'Edit', keys: ['F2'], ...onCurrent(isNode, startTyping) },
  {
    id: 'edit-label',
    label: 'Edit label',
    group: 'Edit',
    keys: ['F2', 'Enter'],
    ...onCurrent((entity) => entity.kind === 'link', startTyping),
  },
  {
    id: 'delete',
    label: 'Delete',
    group: 'Edit',
    keys: ['Delete', 'Backspace'],
    ...onCurrent(isAnything, (editor) => removeSelection(editor)),
  },
  {
    id: 'undo',
    label: 'Undo',
    group: 'Edit',
    keys: ['Mod+Z'],
    isGlobal: true,
    applies: ({ state }) => state.undoLabel !== undefined || state.hasPendingEdit,
    run: (editor) => travel(editor, 'undo'),
  },
  {
    id: 'redo',
    label: 'Redo',
    group: 'Edit',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    isGlobal: true,
    applies: ({ state }) => state.redoLabel !== undefined,
    run: (editor) => travel(editor, 'redo'),
  },
  {
    id: 'move-earlier',
    label: 'Move earlier',
    group: 'Arrange',
    keys: ['Alt+Up', 'Mod+Up'],
    ...onCurrent(isMovableNode, (editor) => reorder(editor, -1)),
  },
  {
    id: 'move-later',
    label: 'Move later',
    group: 'Arrange',
    keys: ['Alt+Down', 'Mod+Down'],
    ...onCurrent(isMovableNode, (editor) => reorder(editor, 1)),
  },
  {
    id: 'move-out',
    label: 'Move out of its branch',
    group: 'Arrange',
    keys: ['Alt+Left'],
    ...onCurrent(isMovableNode, outdent),
  },
  {
    id: 'move-in',
    label: 'Move into the branch before',
    group: 'Arrange',
    keys: ['Alt+Right'],
    ...onCurrent(isMovableNode, indent),
  },
  { id: 'tidy', label: 'Tidy', group: 'Arrange', run: tidy },
  {
    id: 'set-free',
    label: 'Set free',
    group: 'Arrange',
    ...onCurrent((entity, editor) => isMovableNode(entity, editor) && entity.owner !== TOP, setFree),
  },
  ...LAYOUT_NAMES.map((layout): Command => ({
    id: `branch-layout-${layout}`,
    label: BRANCH_LAYOUT_PREFIX + LAYOUT_LABELS[layout],
    group: 'Arrange',
    ...onCurrent(isStyledNode, (editor) => setBranchLayout(editor, layout)),
  })),
  {
    id: 'branch-layout-inherited',
    label: `${BRANCH_LAYOUT_PREFIX}as its parent`,
    group: 'Arrange',
    ...onCurrent(storing('layout'), (editor) => setBranchLayout(editor, undefined)),
  },
  {
    id: 'tick',
    label: 'Tick or untick',
    group: 'Edit',
    keys: ['Mod+Shift+Enter'],
    ...onCurrent(isStyledNode, (editor) => toggleDone(editor, selectedNodes(editor))),
  },
  {
    id: 'remove-tick-box',
    label: 'Remove the tick box',
    group: 'Edit',
    ...onCurrent(storing('done'), removeTickBoxes),
  },
];
