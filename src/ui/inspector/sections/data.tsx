import type { ReactNode } from 'react';
import { dataKeysOf } from '../../../editor/actions/meta-links.ts';
import { MOST_COMPARED, slotAt, type Slot } from '../../../editor/actions/properties.ts';
import { togglePropertyNodes } from '../../../editor/actions/property-nodes.ts';
import type { Editor } from '../../../editor/editor.ts';
import { stepsOf, type PathStep } from '../../../layout-model/shown/property-nodes.ts';
import { builtInProperty } from '../../../meta/built-in.ts';
import { driverOf } from '../../../meta/keywords.ts';
import { NO_ID, type Id } from '../../../world/records.ts';
import { useEditor } from '../../app/context.ts';
import { AddProperty } from '../add-property.tsx';
import { Action, Section } from '../controls/layout.tsx';
import { DataRows } from '../data-row.tsx';
import { FIELDS } from '../fields.ts';
import { ValueRow } from './value.tsx';

const META_SETTINGS: ReadonlySet<PathStep> = new Set(['read', 'over', 'apply']);

/** The user's own properties, the stored ones first. Those that have a place elsewhere in the inspector are left out. */
function ownSteps(editor: Editor, ids: readonly Id[]): { steps: PathStep[]; storedCount: number } {
  const { world, evaluator } = editor;
  const isWorld = world.top.form === 'world';
  const [stored, others] = [new Set<PathStep>(), new Set<PathStep>()];
  for (const id of ids.slice(0, MOST_COMPARED)) {
    const entity = world.entity(id);
    const isElsewhere = (step: PathStep): boolean =>
      step === '_id' ||
      builtInProperty(entity.kind, String(step)) !== undefined ||
      (id === world.title.id && (step === '_images' || step === 'protometa')) ||
      (entity.kind === 'link' && entity.meta && META_SETTINGS.has(step));
    for (const step of stepsOf(entity.props)) if (!isWorld || !isElsewhere(step)) stored.add(step);
    for (const key of isWorld ? evaluator.propertyNames(id) : []) {
      if (isElsewhere(key) || stored.has(key) || ['value', 'like', 'of', ''].includes(key)) continue;
      const isThere = evaluator.get(id, key) !== undefined || driverOf(world, id, key) !== undefined;
      if (isThere || evaluator.propertyError(id, key)) others.add(key);
    }
  }
  return { steps: [...new Set([...stored, ...others])], storedCount: ids.length === 1 ? stored.size : 0 };
}

/** What the nodes around it have, and it lacks. */
function namesNearby(editor: Editor, id: Id): string[] {
  const { tree } = editor.layoutModel;
  const parent = tree.nodeAbove(id);
  const near = parent === NO_ID ? [] : [parent, ...tree.children(parent).slice(0, MOST_COMPARED)];
  const own = dataKeysOf(editor, id);
  const names = near.flatMap((other) => (editor.world.get(other) ? dataKeysOf(editor, other) : []));
  return [...new Set(names)].filter((name) => !own.includes(name));
}

export function DataSection({ ids }: { readonly ids: readonly Id[] }): ReactNode {
  const editor = useEditor();
  const { world, state } = editor;
  const [id] = ids;
  const isWorld = world.top.form === 'world';
  const slotOf = (step: PathStep): Slot => slotAt(world, ids, [step]);
  const areOpen = state.visibility.propertiesShownFor.has(id);
  const opener = isWorld && ids.length === 1 && (
    <Action
      label={areOpen ? 'Close nodes' : 'Open as nodes'}
      title="Show the properties as nodes on the map"
      onClick={() => togglePropertyNodes(editor, id)}
    />
  );
  return (
    <Section title="Data" aside={opener}>
      {isWorld && world.entity(id).kind === 'node' && <ValueRow ids={ids} />}
      <DataRows {...ownSteps(editor, ids)} slotOf={slotOf} depth={0} />
      {world.top.form !== 'data' && (
        <AddProperty
          label="Add property"
          field={FIELDS.add}
          slotOf={slotOf}
          suggestions={() => namesNearby(editor, id)}
        />
      )}
    </Section>
  );
}
