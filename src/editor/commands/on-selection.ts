import type { Id, Entity } from '../../world/records.ts';
import { current } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import type { Command } from './command.ts';

export type Test = (entity: Entity, editor: Editor) => boolean;

export const isAnything: Test = () => true;
export const isNode: Test = (entity) => entity.kind === 'node';
/** False for a property node and its link. */
export const isReal: Test = (entity, { world }) => world.get(entity.id) !== undefined;
/** Whether properties style the entity. The keys of plain data do not. */
export const isStyled: Test = (entity, editor) => isReal(entity, editor) && editor.world.top.form === 'world';
export const isRealLink: Test = (entity, editor) => entity.kind === 'link' && isReal(entity, editor);
export const isMovableNode: Test = (entity, editor) =>
  entity.kind === 'node' && isReal(entity, editor) && entity.id !== editor.world.title.id;

/** Returns `applies` and `run` for a command that acts on the active entity, if that meets the predicate. */
export function onCurrent(
  predicate: Test,
  act: (editor: Editor, id: Id) => unknown,
): Pick<Command, 'applies' | 'run'> {
  const target = (editor: Editor): Id | undefined => {
    const entity = current(editor);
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
