import type { ReactNode } from 'react';
import { customPropertyNames } from '../../../editor/actions/meta-links.ts';
import { MAX_COMPARED, propertyRefAt, type PropertyRef } from '../../../editor/actions/properties.ts';
import { togglePropertyNodes } from '../../../editor/actions/property-nodes.ts';
import { valueAt } from '../../../editor/actions/property-paths.ts';
import type { Editor } from '../../../editor/editor.ts';
import type { PathStep } from '../../../layout-model/shown/members.ts';
import { stepsOf } from '../../../layout-model/shown/property-nodes.ts';
import { knownPropertyOf } from '../../../meta/appearance-properties.ts';
import { findFunction } from '../../../meta/functions.ts';
import { driverOf } from '../../../meta/keywords.ts';
import { isChartHelper } from '../../../meta/operations/chartable.ts';
import { captionOf, NO_ID, type Id } from '../../../world/records.ts';
import { useEditor } from '../../app/context.ts';
import { AddProperty } from '../add-property.tsx';
import { ActionButton, Section } from '../controls/primitives.tsx';
import { DataRows } from '../data-row.tsx';
import { FIELD_IDS } from '../field-ids.ts';
import { PropertyRow } from '../property-row.tsx';

const META_SETTINGS: ReadonlySet<PathStep> = new Set(['read', 'over', 'apply']);

/** Returns the keys of the custom properties, stored ones first, without those that other sections show. */
function customKeysOf(editor: Editor, ids: readonly Id[]): { steps: PathStep[]; storedCount: number } {
  const { world, evaluator } = editor;
  const isWorld = world.top.form === 'world';
  const [stored, computed] = [new Set<PathStep>(), new Set<PathStep>()];
  for (const id of ids.slice(0, MAX_COMPARED)) {
    const entity = world.entity(id);
    const isElsewhere = (step: PathStep): boolean =>
      step === '_id' ||
      knownPropertyOf(world, id, String(step), valueAt(entity.props, [step])) !== undefined ||
      (id === world.title.id && (step === '_images' || step === 'protometa')) ||
      (entity.kind === 'link' && entity.meta && META_SETTINGS.has(step));
    for (const step of stepsOf(entity.props)) if (!isWorld || !isElsewhere(step)) stored.add(step);
    for (const key of isWorld ? evaluator.propertyNames(id) : []) {
      if (isElsewhere(key) || stored.has(key) || ['value', 'like', 'of', ''].includes(key)) continue;
      if (isChartHelper(evaluator, id, key)) continue;
      const exists = evaluator.get(id, key) !== undefined || driverOf(world, id, key) !== undefined;
      if (exists || evaluator.propertyError(id, key)) computed.add(key);
    }
  }
  return { steps: [...new Set([...stored, ...computed])], storedCount: ids.length === 1 ? stored.size : 0 };
}

/** Returns the custom keys that a node's parent and siblings have, and the node lacks. */
function suggestKeys(editor: Editor, id: Id): string[] {
  const { tree } = editor.layoutModel;
  const parent = tree.nodeAbove(id);
  const relatives = parent === NO_ID ? [] : [parent, ...tree.children(parent).slice(0, MAX_COMPARED)];
  const own = customPropertyNames(editor, id);
  const names = relatives.flatMap((other) =>
    editor.world.get(other) ? customPropertyNames(editor, other) : [],
  );
  return [...new Set(names)].filter((name) => !own.includes(name));
}

/** A node's value, and the custom properties: those that are not built in. */
export function DataSection({ ids }: { readonly ids: readonly Id[] }): ReactNode {
  const editor = useEditor();
  const { world, state } = editor;
  const [id] = ids;
  const isWorld = world.top.form === 'world';
  const slotOf = (step: PathStep): PropertyRef => propertyRefAt(world, ids, [step]);
  const hasValue = isWorld && world.entity(id).kind === 'node';
  const isCall = hasValue && ids.length === 1 && editor.evaluator.isFunction(id);
  const calledFunction = isCall && findFunction(captionOf(world.entity(id)));
  const areOpen = state.visibility.propertiesShownFor.has(id);
  const toggleButton = isWorld && ids.length === 1 && (
    <ActionButton
      label={areOpen ? 'Close nodes' : 'Open as nodes'}
      title="Show the properties as nodes on the map"
      onClick={() => togglePropertyNodes(editor, id)}
    />
  );
  return (
    <Section title="Data" aside={toggleButton}>
      {hasValue && <PropertyRow slot={propertyRefAt(world, ids, [])} />}
      {calledFunction && (
        <p className="row-hint">
          {calledFunction.name}({calledFunction.parameters}): {calledFunction.description}. Each child is an
          input.
        </p>
      )}
      <DataRows {...customKeysOf(editor, ids)} slotOf={slotOf} depth={0} />
      {world.top.form !== 'data' && (
        <AddProperty
          label="Add property"
          field={FIELD_IDS.add}
          slotOf={slotOf}
          suggestions={() => suggestKeys(editor, id)}
        />
      )}
    </Section>
  );
}
