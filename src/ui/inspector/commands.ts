import type { Command } from '../../editor/commands/command.ts';
import { isAnything, isReal, onCurrent, type Test } from '../../editor/commands/on-selection.ts';
import { hasChildren } from '../../meta/scopes.ts';
import type { App } from '../app/app.ts';
import { inspectProperty } from '../app/panels.ts';
import { CHART_FIELDS, FIELDS } from './fields.ts';

const isInWorld: Test = (entity, editor) => editor.world.top.form === 'world' && isReal(entity, editor);
const isNodeInWorld: Test = (entity, editor) => entity.kind === 'node' && isInWorld(entity, editor);
const isBranch: Test = (entity, editor) => isNodeInWorld(entity, editor) && hasChildren(editor.world, entity);

/** Commands that put the focus in one of the inspector's controls. */
export function inspectorCommands(app: App): Command[] {
  const leadsTo = (field: string, test: Test): Pick<Command, 'applies' | 'run'> =>
    onCurrent(test, () => inspectProperty(app, field));
  return [
    {
      id: 'inspect',
      label: 'Edit properties',
      group: 'Edit',
      keys: ['Mod+.'],
      ...leadsTo(FIELDS.first, isAnything),
    },
    {
      id: 'add-property',
      label: 'Add property…',
      group: 'Add',
      keys: ['Mod+;'],
      ...leadsTo(FIELDS.add, isReal),
    },
    { id: 'edit-note', label: 'Edit note', group: 'Edit', keys: ['F4'], ...leadsTo('note', isNodeInWorld) },
    { id: 'choose-image', label: 'Choose image…', group: 'Edit', ...leadsTo('image', isNodeInWorld) },
    ...Object.entries(CHART_FIELDS).map(([id, label]): Command => ({
      id,
      label,
      group: 'Arrange',
      ...leadsTo(`_${id}`, isBranch),
    })),
  ];
}
