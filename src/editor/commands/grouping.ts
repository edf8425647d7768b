import { boundaryOf, summaryOf } from '../../layout-model/style/boundary.ts';
import { removeBoundary, selectBoundary, selectedBoundary } from '../actions/boundaries.ts';
import {
  addBoundary,
  addSummary,
  canAddSummary,
  groupSelection,
  removeSummary,
} from '../actions/grouping.ts';
import { canMove } from '../actions/moving.ts';
import { startTyping } from '../actions/typing.ts';
import { isStyled, onActive, type EntityPredicate } from './active-entity.ts';
import { inGroup } from './command.ts';

const isStyledNode: EntityPredicate = (entity, editor) => entity.kind === 'node' && isStyled(entity, editor);
const hasBoundary: EntityPredicate = (entity, editor) =>
  isStyledNode(entity, editor) &&
  editor.state.selection.length === 1 &&
  boundaryOf(editor.layoutModel, entity.id) !== undefined;
const isBoundarySelected: EntityPredicate = (_, editor) => selectedBoundary(editor) !== undefined;

/** These come before the commands whose keys they share. */
export const SELECTED_BOUNDARY_COMMANDS = inGroup('Edit', [
  {
    id: 'label-boundary',
    label: 'Label the boundary',
    keys: ['F2', 'Enter'],
    ...onActive(isBoundarySelected, startTyping),
  },
  {
    id: 'delete-boundary',
    label: 'Delete the boundary',
    keys: ['Delete', 'Backspace'],
    ...onActive(isBoundarySelected, removeBoundary),
  },
]);

export const GROUPING_COMMANDS = [
  ...inGroup('Add', [
    {
      id: 'add-boundary',
      label: 'Add boundary',
      keys: ['Mod+Alt+B'],
      ...onActive(isStyledNode, addBoundary),
    },
    {
      id: 'add-summary',
      label: 'Add summary',
      keys: ['Mod+Alt+S'],
      ...onActive((entity, editor) => isStyledNode(entity, editor) && canAddSummary(editor), addSummary),
    },
    {
      id: 'group',
      label: 'Group',
      keys: ['Mod+Alt+G'],
      ...onActive(
        (entity, editor) => isStyledNode(entity, editor) && canMove(editor, entity.id),
        groupSelection,
      ),
    },
  ]),
  ...inGroup('Select', [
    {
      id: 'select-boundary',
      label: 'Select its boundary',
      ...onActive(
        (entity, editor) => hasBoundary(entity, editor) && !isBoundarySelected(entity, editor),
        selectBoundary,
      ),
    },
  ]),
  ...inGroup('Edit', [
    {
      id: 'remove-summary',
      label: 'Make the summary an ordinary child',
      ...onActive(
        (entity, editor) => isStyledNode(entity, editor) && !!summaryOf(editor.layoutModel, entity.id),
        removeSummary,
      ),
    },
  ]),
];
