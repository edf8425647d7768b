import type { Command } from '../../editor/commands/command.ts';
import { isAnything, isReal, onCurrent, type Test } from '../../editor/commands/on-selection.ts';
import { hasChildren } from '../../meta/scopes.ts';
import type { App } from '../app/app.ts';
import { inspectProperty } from '../app/panels.ts';
import { FIELDS } from './fields.ts';
import { CHARTS } from './sections/charts.tsx';

// "In a world" is as against in plain data, which has no built-in properties.
const isEntityInWorld: Test = (entity, editor) => editor.world.top.form === 'world' && isReal(entity, editor);
const isNodeInWorld: Test = (entity, editor) => entity.kind === 'node' && isEntityInWorld(entity, editor);
const isBranch: Test = (entity, editor) => isNodeInWorld(entity, editor) && hasChildren(editor.world, entity);

/** Commands that put the focus in one of the inspector's controls. */
export function inspectorCommands(app: App): Command[] {
  const focusField = (field: string, test: Test): Pick<Command, 'applies' | 'run'> =>
    onCurrent(test, () => inspectProperty(app, field));
  return [
    {
      id: 'inspect',
      label: 'Edit properties',
      group: 'Edit',
      keys: ['Mod+.'],
      ...focusField(FIELDS.first, isAnything),
    },
    {
      id: 'add-property',
      label: 'Add property…',
      group: 'Add',
      keys: ['Mod+;'],
      ...focusField(FIELDS.add, isReal),
    },
    {
      id: 'edit-note',
      label: 'Edit note',
      group: 'Edit',
      keys: ['F4'],
      ...focusField('note', isNodeInWorld),
    },
    { id: 'choose-image', label: 'Choose image…', group: 'Edit', ...focusField('image', isNodeInWorld) },
    ...CHARTS.map(({ id, label }): Command => ({
      id,
      label: `${label}…`,
      group: 'Arrange',
      ...focusField(`_${id}`, isBranch),
    })),
  ];
}
