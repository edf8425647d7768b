import {
  isAnyEntity,
  isStyled,
  isWorldEntity,
  onActive,
  type EntityPredicate,
} from '../../editor/commands/active-entity.ts';
import type { Command } from '../../editor/commands/command.ts';
import type { App } from '../app/app.ts';
import { inspectProperty } from '../app/panels.ts';
import { FIELD_IDS } from './field-ids.ts';
import { CHARTS, chartTopOf } from './sections/charts.tsx';

const isStyledNode: EntityPredicate = (entity, editor) => entity.kind === 'node' && isStyled(entity, editor);

/** Commands that put the focus in one of the inspector's controls. */
export function inspectorCommands(app: App): Command[] {
  const focusField = (field: string, test: EntityPredicate): Pick<Command, 'applies' | 'run'> =>
    onActive(test, () => inspectProperty(app, field));
  return [
    {
      id: 'inspect',
      label: 'Edit properties',
      group: 'Edit',
      keys: ['Mod+.'],
      ...focusField(FIELD_IDS.first, isAnyEntity),
    },
    {
      id: 'add-property',
      label: 'Add property…',
      group: 'Add',
      keys: ['Mod+;'],
      ...focusField(FIELD_IDS.add, isWorldEntity),
    },
    {
      id: 'edit-note',
      label: 'Edit note',
      group: 'Edit',
      keys: ['F4'],
      ...focusField('note', isStyledNode),
    },
    { id: 'choose-image', label: 'Choose image…', group: 'Edit', ...focusField('image', isStyledNode) },
    ...Object.entries(CHARTS).flatMap(([kind, charts]) =>
      charts.map(({ id, label }): Command => ({
        id,
        label: `${label}…`,
        group: 'Arrange',
        ...focusField(
          `_${id}`,
          (entity, editor) =>
            entity.kind === kind &&
            isStyled(entity, editor) &&
            chartTopOf(editor.world, entity) !== undefined,
        ),
      })),
    ),
  ];
}
