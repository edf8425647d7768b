import { useState, type CSSProperties, type ReactNode } from 'react';
import {
  readSlot,
  removeSlot,
  renameSlot,
  slotAt,
  storeValue,
  swapSlots,
  type Slot,
} from '../../editor/actions/properties.ts';
import { stepsOf, type PathStep } from '../../layout-model/shown/property-nodes.ts';
import { isBlock, itemsOf, listOf, recordOf } from '../../syntax/data.ts';
import { useApp, useEditor } from '../app/context.ts';
import { inspectProperty } from '../app/panels.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';
import { AddProperty } from './add-property.tsx';
import { Field } from './controls/field.tsx';
import { Action } from './controls/layout.tsx';
import { PropertyRow, Toggle } from './property-row.tsx';

const PAGE = 30;
const MOST_OPEN = 8;

interface DataRowsProps {
  readonly steps: readonly PathStep[];
  /** The first this many are stored, and so can change places. */
  readonly storedCount: number;
  readonly slotOf: (step: PathStep) => Slot;
  readonly depth: number;
}

/** The user's own properties at one level, a page at a time. What was added last is always among them. */
export function DataRows({ steps, storedCount, slotOf, depth }: DataRowsProps): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  const rowAt = (index: number): ReactNode => (
    <DataRow
      key={`${typeof steps[index]} ${steps[index]}`}
      slot={slotOf(steps[index])}
      depth={depth}
      before={index < storedCount ? steps[index - 1] : undefined}
      after={index + 1 < storedCount ? steps[index + 1] : undefined}
    />
  );
  const hidden = steps.length - limit - 1;
  const rows = steps.slice(0, limit).map((_, index) => rowAt(index));
  if (hidden > 0)
    rows.push(
      <Action key="more" label={`${hidden.toLocaleString('en')} more`} onClick={() => setLimit(limit * 3)} />,
    );
  if (hidden >= 0) rows.push(rowAt(steps.length - 1));
  return rows;
}

interface DataRowProps {
  readonly slot: Slot;
  readonly depth: number;
  readonly before?: PathStep;
  readonly after?: PathStep;
}

/** One of the user's own properties, with all that is nested in it. */
export function DataRow({ slot, depth, before, after }: DataRowProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const reading = readSlot(editor, slot);
  const { ids, path, name } = slot;
  const { stored, source, driver } = reading;
  const step = path[path.length - 1];
  const block = ids.length === 1 && source === 'stored' && isBlock(stored) ? stored : undefined;
  const [isOpen, setOpen] = useState(!block || (depth === 0 && block.entries.length <= MOST_OPEN));
  const [isRenaming, setRenaming] = useState(false);
  const isOwn = stored !== undefined || driver !== undefined;
  const innerSlot = (inner: PathStep): Slot => {
    const found = slotAt(editor.world, ids, [...path, inner]);
    return { ...found, canDrive: found.canDrive && slot.canDrive };
  };

  const items = (): (MenuItem | false)[][] => [
    [
      isOwn && typeof step === 'string' && { label: 'Rename', run: () => setRenaming(true) },
      before !== undefined && { label: 'Move up', run: () => swapSlots(editor, slot, before) },
      after !== undefined && { label: 'Move down', run: () => swapSlots(editor, slot, after) },
      stored !== undefined &&
        !isBlock(stored) &&
        ids.length === 1 && {
          label: 'Make it a list',
          run: () => storeValue(editor, slot, listOf(stored === '' ? [] : [stored])),
        },
      stored !== undefined &&
        !isBlock(stored) &&
        ids.length === 1 && {
          label: 'Make it a record',
          run: () => storeValue(editor, slot, recordOf(stored === '' ? {} : { value: stored })),
        },
      isOwn && { label: 'Remove', run: () => removeSlot(editor, slot) },
    ],
  ];
  const rename = (key: string, merge: object): void => {
    if (key.trim() !== '') renameSlot(editor, slot, key.trim(), merge);
  };
  const nameField = isRenaming ? (
    <Field
      label={`New name for ${name}`}
      className="row-name-field"
      text={String(step)}
      autoFocus
      waits
      onType={rename}
      onEnd={(by, typed) => {
        setRenaming(false);
        if (by === 'enter') inspectProperty(app, slotAt(editor.world, ids, path.with(-1, typed.trim())).name);
      }}
    />
  ) : undefined;
  const addItem = (): void => {
    const item = innerSlot(block ? itemsOf(block).length : 0);
    if (storeValue(editor, item, '')) inspectProperty(app, item.name);
  };
  const count = block?.entries.length ?? 0;
  const control = block ? (
    <Toggle name={name} isOpen={isOpen} onToggle={() => setOpen(!isOpen)}>
      {block.kind} of {count.toLocaleString('en')}
    </Toggle>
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
        items={items}
        control={control}
        isClearable={depth === 0 && slot.canDrive}
      />
      {block && isOpen && (
        <div className="nested" style={{ '--depth': depth + 1 } as CSSProperties}>
          <DataRows steps={stepsOf(block.entries)} storedCount={count} slotOf={innerSlot} depth={depth + 1} />
          {block.kind === 'list' ? (
            <Action label="Add item" aria-label={`Add item to ${name}`} isAdding onClick={addItem} />
          ) : (
            <AddProperty label={`Add to ${String(step)}`} slotOf={innerSlot} />
          )}
        </div>
      )}
    </>
  );
}
