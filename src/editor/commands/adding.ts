import { addChild, addFreeNode, addSibling, insertParent } from '../actions/adding.ts';
import { isAnyEntity, isMovableNode, isNode, onActive } from './active-entity.ts';
import { inGroup } from './command.ts';

export const ADD_COMMANDS = inGroup('Add', [
  { id: 'add-child', label: 'Add child', keys: ['Tab', 'Insert'], ...onActive(isAnyEntity, addChild) },
  {
    id: 'add-sibling',
    label: 'Add sibling',
    keys: ['Enter'],
    ...onActive(isNode, (editor, id) => addSibling(editor, id, 'after')),
  },
  {
    id: 'add-sibling-before',
    label: 'Add sibling before',
    keys: ['Shift+Enter'],
    ...onActive(isNode, (editor, id) => addSibling(editor, id, 'before')),
  },
  {
    id: 'insert-parent',
    label: 'Insert parent',
    keys: ['Shift+Tab', 'Mod+Enter'],
    ...onActive(isMovableNode, insertParent),
  },
  { id: 'add-free-node', label: 'Add free node', keys: ['Alt+Enter'], run: (editor) => addFreeNode(editor) },
]);
