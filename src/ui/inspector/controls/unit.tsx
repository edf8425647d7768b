/** Shows and sets the unit of the number in a row. */
import type { PropsWithChildren, ReactNode } from 'react';
import type { PropertyRef, PropertyState } from '../../../editor/actions/properties.ts';
import { setUnit } from '../../../editor/actions/units.ts';
import type { Editor } from '../../../editor/editor.ts';
import {
  signOfProperty,
  signOfResult,
  sourcePropertyOf,
  unitNameOf,
  unitTableOf,
} from '../../../meta/units.ts';
import { numberOf } from '../../../syntax/data.ts';
import { useEditor } from '../../app/context.ts';
import { Field } from './field.tsx';
import { LabelledRow } from './primitives.tsx';

export function signOfRow(
  editor: Editor,
  { ids, path, name, builtIn, canDrive }: PropertyRef,
): string | undefined {
  if (path.length > 0) return canDrive && !builtIn ? signOfProperty(editor, name) : undefined;
  return editor.evaluator.computedValue(ids[0]) === undefined ? undefined : signOfResult(editor, ids[0]);
}

/** Returns the name in the title's `units` that sets the row's unit, if the row can have one. A total sets that of its parts. */
export function unitNameOfRow(
  editor: Editor,
  slot: PropertyRef,
  { value }: PropertyState,
): string | undefined {
  const [id] = slot.ids;
  if (!slot.canDrive || slot.builtIn || numberOf(value) === undefined) return undefined;
  if (slot.path.length > 0) return unitNameOf(unitTableOf(editor), slot.name);
  if (editor.evaluator.computedValue(id) === undefined) return undefined;
  const source =
    sourcePropertyOf(editor, id, (property) => signOfProperty(editor, property)) ??
    sourcePropertyOf(editor, id, (property) => property);
  if (source !== undefined) return unitNameOf(unitTableOf(editor), source);
  return editor.evaluator.isFunction(id) ? undefined : 'value';
}

/** Lays `text`, a number with its sign, over the number's field while that does not have the focus. */
export function WithUnit({
  text,
  children,
}: PropsWithChildren<{ readonly text: string | undefined }>): ReactNode {
  return (
    <span className="with-unit">
      {children}
      {text !== undefined && <span className="row-field unit-text">{text}</span>}
    </span>
  );
}

export function UnitRow({
  name,
  onEnd,
}: {
  readonly name: string;
  readonly onEnd: (byKey: boolean) => void;
}): ReactNode {
  const editor = useEditor();
  return (
    <LabelledRow name={`unit of every ${name}`}>
      <Field
        label={`Unit of ${name}`}
        text={signOfProperty(editor, name) ?? ''}
        placeholder="$, kg, %"
        autoFocus
        isDeferred
        onType={(typed, merge) => setUnit(editor, name, typed.trim(), { merge })}
        onEnd={(by) => onEnd(by !== 'blur')}
      />
    </LabelledRow>
  );
}
