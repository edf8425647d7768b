import { useId, useRef, useState, type ReactNode } from 'react';
import { dataOfTyped } from '../../editor/actions/entries.ts';
import { readSlot, storeValue, type Slot } from '../../editor/actions/properties.ts';
import { setFormula } from '../../meta/formula/build.ts';
import type { World } from '../../world/world.ts';
import { useApp, useEditor } from '../app/context.ts';
import { inspectProperty } from '../app/panels.ts';
import { Field } from './controls/field.tsx';
import { faultIn, refusingFaults } from './controls/formula-session.ts';
import { Action } from './controls/layout.tsx';

interface AddPropertyProps {
  readonly label: string;
  readonly field?: string;
  readonly slotOf: (key: string) => Slot;
  readonly suggestions?: () => readonly string[];
}

/** Takes a name, or a name and a value as in `cost: 12`, or a name and a formula. */
function partsOf(typed: string): [key: string, value: string] {
  const [, key = typed, value = ''] = /^(.*?):(?:\s+(.*))?$/s.exec(typed) ?? [];
  return [key.trim(), value.trim()];
}

export function AddProperty({ label, field, slotOf, suggestions }: AddPropertyProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const list = useId();
  const [offered, setOffered] = useState<readonly string[]>();
  /** Leaving the page may add it under half its name, which the whole name then replaces. */
  const added = useRef<object>(undefined);
  if (!offered)
    return (
      <Action label={label} isAdding data-field={field} onClick={() => setOffered(suggestions?.() ?? [])} />
    );

  const add = (typed: string, merge: object): void => {
    const [key, value] = partsOf(typed);
    if (added.current === merge) editor.doc.cancel(merge);
    if (key === '') return;
    const slot = slotOf(key);
    added.current = merge;
    const line = slot.canDrive ? /^=\s*(\S.*)$/s.exec(value)?.[1] : undefined;
    const fault = line === undefined ? undefined : faultIn(line);
    if (line !== undefined && !fault) {
      const drive = (world: World): void => slot.ids.forEach((id) => setFormula(world, id, slot.name, line));
      editor.edit(`Drive ${slot.name}`, refusingFaults(drive), { merge });
    } else if (value !== '') storeValue(editor, slot, dataOfTyped(value), { merge });
    else if (!slot.builtIn && readSlot(editor, slot).stored === undefined)
      storeValue(editor, slot, '', { merge });
    if (fault) editor.refuse(`That is no formula, so it is kept as text. ${fault.message}`);
  };
  return (
    <>
      <Field
        label="Name of the new property"
        className="new-name"
        placeholder="name, or name: value"
        text=""
        list={list}
        autoFocus
        waits
        tabIsEnter
        onType={add}
        onEnd={(by, typed) => {
          const [key] = partsOf(typed);
          setOffered(undefined);
          if (by === 'enter' && key !== '') inspectProperty(app, slotOf(key).name);
        }}
      />
      <datalist id={list}>
        {offered.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}
