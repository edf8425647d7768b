import { useId, useRef, useState, type ReactNode } from 'react';
import { parseTypedValue } from '../../editor/actions/property-paths.ts';
import { readProperty, storeValue, type PropertyRef } from '../../editor/actions/properties.ts';
import { useApp, useEditor } from '../app/context.ts';
import { inspectProperty } from '../app/panels.ts';
import { Field } from './controls/field.tsx';
import { editFormula, findSyntaxError, formulaTargetOf } from './controls/formula-session.ts';
import { ActionButton } from './controls/primitives.tsx';

interface AddPropertyProps {
  readonly label: string;
  readonly field?: string;
  readonly slotOf: (key: string) => PropertyRef;
  readonly suggestions?: () => readonly string[];
}

/** Splits `cost`, `cost: 12` or `cost: = 2 * 6` into a key and a value, which may be empty. */
function splitEntry(typed: string): [key: string, value: string] {
  const [, key = typed, value = ''] = /^(.*?):(?:\s+(.*))?$/s.exec(typed) ?? [];
  return [key.trim(), value.trim()];
}

/** A button that turns into a field for a new property's name and, optionally, its value or formula. */
export function AddProperty({ label, field, slotOf, suggestions }: AddPropertyProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const list = useId();
  /** The suggested names. Undefined while the button is shown in place of the field. */
  const [suggested, setSuggested] = useState<readonly string[]>();
  /** The `merge` of the last add. A flush during typing adds half a name, which the next add must cancel. */
  const lastMerge = useRef<object>(undefined);
  if (!suggested)
    return (
      <ActionButton
        label={label}
        isAdding
        data-field={field}
        onClick={() => setSuggested(suggestions?.() ?? [])}
      />
    );

  const add = (typed: string, merge: object): void => {
    const [key, value] = splitEntry(typed);
    if (lastMerge.current === merge) editor.doc.cancel(merge);
    if (key === '') return;
    const slot = slotOf(key);
    lastMerge.current = merge;
    const formula = slot.canDrive ? /^=\s*(\S.*)$/s.exec(value)?.[1] : undefined;
    const error = formula === undefined ? undefined : findSyntaxError(formula);
    if (formula !== undefined && !error) {
      editFormula(editor, slot.name, (world) => formulaTargetOf(slot).write(world, formula), { merge });
    } else if (value !== '') storeValue(editor, slot, parseTypedValue(value), { merge });
    else if (!slot.builtIn && readProperty(editor, slot).stored === undefined)
      storeValue(editor, slot, '', { merge });
    if (error) editor.refuse(`That is not a formula, so it is kept as text. ${error.message}`);
  };
  return (
    <>
      <Field
        label="Name of the new property"
        className="new-property"
        placeholder="name, or name: value"
        text=""
        list={list}
        autoFocus
        isDeferred
        tabIsEnter
        onType={add}
        onEnd={(by, typed) => {
          const [key] = splitEntry(typed);
          setSuggested(undefined);
          if (by === 'enter' && key !== '') inspectProperty(app, slotOf(key).name);
        }}
      />
      <datalist id={list}>
        {suggested.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}
