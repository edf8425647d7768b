import type { Id, Entity } from '../../world/records.ts';
import { activeEntity } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import type { Command } from './command.ts';

export type EntityPredicate = (entity: Entity, editor: Editor) => boolean;

export const isAnyEntity: EntityPredicate = () => true;
export const isNode: EntityPredicate = (entity) => entity.kind === 'node';
/** False for a property node and its link. */
export const isWorldEntity: EntityPredicate = (entity, { world }) => world.get(entity.id) !== undefined;
/** Whether properties style the entity. The keys of plain data do not. */
export const isStyled: EntityPredicate = (entity, editor) =>
  isWorldEntity(entity, editor) && editor.world.top.form === 'world';
export const isWorldLink: EntityPredicate = (entity, editor) =>
  entity.kind === 'link' && isWorldEntity(entity, editor);
export const isMovableNode: EntityPredicate = (entity, editor) =>
  entity.kind === 'node' && isWorldEntity(entity, editor) && entity.id !== editor.world.title.id;

/** Returns `applies` and `run` for a command that acts on the active entity, if that meets the predicate. */
export function onActive(
  predicate: EntityPredicate,
  act: (editor: Editor, id: Id) => unknown,
): Pick<Command, 'applies' | 'run'> {
  const target = (editor: Editor): Id | undefined => {
    const entity = activeEntity(editor);
    return entity && predicate(entity, editor) ? entity.id : undefined;
  };
  return {
    applies: (editor) => target(editor) !== undefined,
    run(editor): void {
      const id = target(editor);
      if (id !== undefined) act(editor, id);
    },
  };
}
