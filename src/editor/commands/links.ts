import { reverseLink } from '../../world/link-edits.ts';
import { isChildLink, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import { setHierarchical } from '../actions/linking.ts';
import { goTo, selectNextLink } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import { isAnyEntity, isWorldLink, onActive, type EntityPredicate } from './active-entity.ts';
import { inGroup, type Command } from './command.ts';

const isHierarchical: EntityPredicate = (entity, editor) =>
  entity.kind === 'link' && isWorldLink(entity, editor) && isChildLink(entity);

const isAssociative: EntityPredicate = (entity, editor) =>
  isWorldLink(entity, editor) && !isHierarchical(entity, editor);

function endOf({ world, layoutModel }: Editor, id: Id): Id | undefined {
  const entity = layoutModel.tree.entity(id);
  return entity.kind === 'link' ? targetOf(world, entity) : undefined;
}

/** Chooses the active entity by keyboard. It must come before every other command that uses Enter. */
export const CHOOSE_COMMAND: Command = {
  id: 'choose',
  label: 'Pick the selection, when asked',
  group: 'Link',
  keys: ['Enter'],
  isKeyOnly: true,
  ...onActive(
    (_entity, { state }) => state.choosing !== undefined,
    ({ state: { choosing }, store }, id) => {
      store.setState({ choosing: undefined });
      choosing?.choose(id);
    },
  ),
};

export const LINK_COMMANDS = inGroup('Link', [
  {
    id: 'next-link',
    label: 'Select the next link',
    keys: ['Mod+J'],
    ...onActive(isAnyEntity, selectNextLink),
  },
  {
    id: 'follow-link',
    label: 'Go to the link’s end',
    keys: ['Space'],
    ...onActive(
      ({ id }, editor) => endOf(editor, id) !== undefined,
      (editor, id) => goTo(editor, endOf(editor, id) ?? id),
    ),
  },
  {
    id: 'reverse-link',
    label: 'Reverse link',
    ...onActive(isWorldLink, (editor, id) => {
      if (editor.edit('Reverse link', (world) => reverseLink(world, id))) goTo(editor, id);
    }),
  },
  {
    id: 'make-associative',
    label: 'Make it a cross link',
    ...onActive(isHierarchical, (editor, id) => setHierarchical(editor, id, false)),
  },
  {
    id: 'make-hierarchical',
    label: 'Make it a child link',
    ...onActive(isAssociative, (editor, id) => setHierarchical(editor, id, true)),
  },
]);
