import { useState, type CSSProperties, type ReactNode } from 'react';
import {
  readProperty,
  removeProperty,
  renameProperty,
  propertyRefAt,
  storeValue,
  swapProperties,
  type PropertyRef,
} from '../../editor/actions/properties.ts';
import type { PathStep } from '../../layout-model/shown/members.ts';
import { stepsOf } from '../../layout-model/shown/property-nodes.ts';
import { isBlock, itemsOf, listOf, recordOf, type Data } from '../../syntax/data.ts';
import { useApp, useEditor } from '../app/context.ts';
import { inspectProperty } from '../app/panels.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';
import { AddProperty } from './add-property.tsx';
import { Field } from './controls/field.tsx';
import { ActionButton, DisclosureButton } from './controls/primitives.tsx';
import { PropertyRow } from './property-row.tsx';

const PAGE_SIZE = 30;
/** A top-level list or record with more entries than this starts collapsed. */
const MAX_OPEN_ENTRIES = 8;

interface DataRowsProps {
  readonly steps: readonly PathStep[];
  /** How many of the first `steps` are stored, not inherited or driven, and so can be reordered. */
  readonly storedCount: number;
  readonly slotOf: (step: PathStep) => PropertyRef;
  readonly depth: number;
}

/** The custom properties at one level of nesting, a page at a time. The last, being the newest, is always shown. */
export function DataRows({ steps, storedCount, slotOf, depth }: DataRowsProps): ReactNode {
  const [limit, setLimit] = useState(PAGE_SIZE);
  const rowAt = (index: number): ReactNode => (
    <DataRow
      key={`${typeof steps[index]} ${steps[index]}`}
      slot={slotOf(steps[index])}
      depth={depth}
      previous={index < storedCount ? steps[index - 1] : undefined}
      next={index + 1 < storedCount ? steps[index + 1] : undefined}
    />
  );
  const hiddenCount = steps.length - limit - 1;
  const rows = steps.slice(0, limit).map((_, index) => rowAt(index));
  if (hiddenCount > 0)
    rows.push(
      <ActionButton
        key="more"
        label={`${hiddenCount.toLocaleString('en')} more`}
        onClick={() => setLimit(limit * 3)}
      />,
    );
  if (hiddenCount >= 0) rows.push(rowAt(steps.length - 1));
  return rows;
}

interface DataRowProps {
  readonly slot: PropertyRef;
  readonly depth: number;
  /** The neighbours that the property can swap places with. */
  readonly previous?: PathStep;
  readonly next?: PathStep;
}

/** A custom property, with all that is nested in it. */
export function DataRow({ slot, depth, previous, next }: DataRowProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const reading = readProperty(editor, slot);
  const { ids, path, name } = slot;
  const { stored, source, driver } = reading;
  const step = path[path.length - 1];
  const block = ids.length === 1 && source === 'stored' && isBlock(stored) ? stored : undefined;
  const [isOpen, setOpen] = useState(!block || (depth === 0 && block.entries.length <= MAX_OPEN_ENTRIES));
  const [isRenaming, setRenaming] = useState(false);
  const isOwn = stored !== undefined || driver !== undefined;
  const isScalar = stored !== undefined && !isBlock(stored) && ids.length === 1;
  const childSlot = (childStep: PathStep): PropertyRef => {
    const child = propertyRefAt(editor.world, ids, [...path, childStep]);
    return { ...child, canDrive: child.canDrive && slot.canDrive };
  };

  const store = (value: Data): boolean => storeValue(editor, slot, value);
  const menuItems = (): (MenuItem | false)[][] => [
    [
      isOwn && typeof step === 'string' && { label: 'Rename', run: () => setRenaming(true) },
      previous !== undefined && { label: 'Move up', run: () => swapProperties(editor, slot, previous) },
      next !== undefined && { label: 'Move down', run: () => swapProperties(editor, slot, next) },
      isScalar && { label: 'Make it a list', run: () => store(listOf(stored === '' ? [] : [stored])) },
      isScalar && {
        label: 'Make it a record',
        hint: 'named values',
        run: () => store(recordOf(stored === '' ? {} : { value: stored })),
      },
      isOwn && { label: 'Remove', run: () => removeProperty(editor, slot) },
    ],
  ];
  const rename = (key: string, merge: object): void => {
    if (key.trim() !== '') renameProperty(editor, slot, key.trim(), merge);
  };
  const nameField = isRenaming ? (
    <Field
      label={`New name for ${name}`}
      className="row-name-field"
      text={String(step)}
      autoFocus
      isDeferred
      onType={rename}
      onEnd={(by, typed) => {
        setRenaming(false);
        if (by === 'enter')
          inspectProperty(app, propertyRefAt(editor.world, ids, path.with(-1, typed.trim())).name);
      }}
    />
  ) : undefined;
  const addItem = (): void => {
    const item = childSlot(block ? itemsOf(block).length : 0);
    if (storeValue(editor, item, '')) inspectProperty(app, item.name);
  };
  const count = block?.entries.length ?? 0;
  const control = block ? (
    <DisclosureButton name={name} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
      {block.kind} of {count.toLocaleString('en')}
    </DisclosureButton>
  ) : isBlock(reading.value) && source !== 'driven' ? (
    <span className="row-field">a {reading.value.kind}</span>
  ) : undefined;
  return (
    <>
      <PropertyRow
        slot={slot}
        reading={reading}
        depth={depth}
        nameField={nameField}
        menuItems={menuItems}
        control={control}
        isClearable={depth === 0 && slot.canDrive}
      />
      {block && isOpen && (
        <div className="nested" style={{ '--depth': depth + 1 } as CSSProperties}>
          <DataRows steps={stepsOf(block.entries)} storedCount={count} slotOf={childSlot} depth={depth + 1} />
          {block.kind === 'list' ? (
            <ActionButton label="Add item" aria-label={`Add item to ${name}`} isAdding onClick={addItem} />
          ) : (
            <AddProperty label={`Add to ${String(step)}`} slotOf={childSlot} />
          )}
        </div>
      )}
    </>
  );
}
