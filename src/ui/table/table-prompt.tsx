import { X } from 'lucide-react';
import { useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { propertyRefAt } from '../../editor/actions/properties.ts';
import { plainText, readCell } from '../../editor/table/cells.ts';
import { addColumn, renameColumn } from '../../editor/table/column-edits.ts';
import { setColumnFormula } from '../../editor/table/column-formulas.ts';
import { moveCursor } from '../../editor/table/navigation.ts';
import type { Table } from '../../editor/table/table.ts';
import { driverOf } from '../../meta/keywords.ts';
import { printFormula } from '../../meta/formula/print.ts';
import type { Id } from '../../world/records.ts';
import { isComposing } from '../app/keys.ts';
import { FormulaField, type FormulaHandle } from '../inspector/controls/formula-field.tsx';
import { formulaTargetOf, type FormulaTarget } from '../inspector/controls/formula-session.ts';
import { Button } from '../kit/button.tsx';
import type { Prompt, TableInput } from './table-input.ts';

interface PromptProps<Asked = Prompt> {
  readonly table: Table;
  readonly prompt: Asked;
  readonly close: (returnsFocus: boolean) => void;
}

/** The bar over the panel's header, in which a formula or a column's name is typed. */
export function TablePrompt({
  input,
  prompt,
}: {
  readonly input: TableInput;
  readonly prompt: Prompt;
}): ReactNode {
  const { table } = input;
  const close = (returnsFocus: boolean): void => {
    if (input.store.getState().prompt === prompt) input.store.setState({ prompt: undefined });
    if (returnsFocus) input.field.focus();
  };
  // The formula's field takes Esc first, while it has something to cancel.
  const onKeyDown = (event: KeyboardEvent): unknown =>
    event.key === 'Escape' && !event.defaultPrevented && !isComposing(event.nativeEvent) && close(true);
  return (
    <div className="table-prompt inspector" onKeyDown={onKeyDown}>
      {prompt.asks === 'formula' ? (
        <FormulaPrompt table={table} prompt={prompt} close={close} />
      ) : (
        <NamePrompt table={table} prompt={prompt} close={close} />
      )}
      <Button label="Close the bar" icon={X} iconOnly keepsFocus onClick={() => close(true)} />
    </div>
  );
}

function FormulaPrompt({ table, prompt, close }: PromptProps<Prompt & { asks: 'formula' }>): ReactNode {
  const { editor, columns } = table;
  const { world } = editor;
  const { id, column, text = '' } = prompt;
  const handle = useRef<FormulaHandle>(null);
  const revision = useRef(editor.state.revision);
  useLayoutEffect(() => handle.current?.begin(text), [text]);
  if (id !== undefined && !world.get(id)) return null;

  const link = id === undefined ? table.formulas.get(column.name) : driverOf(world, id, column.name);
  const target: FormulaTarget =
    id === undefined
      ? {
          owner: sampleRowOf(table),
          name: column.name,
          write: (_, formula) => setColumnFormula(table, column, formula),
        }
      : formulaTargetOf(propertyRefAt(world, [id], column.path));
  const rowName = id === undefined ? 'every row' : plainText(readCell(editor, id, columns[0]).value);
  const onEnd = (byKey: boolean): void => {
    close(byKey);
    const hasChanged = id !== undefined && editor.state.revision !== revision.current;
    if (byKey && hasChanged) moveCursor(table, { key: 'ArrowDown' });
  };
  return (
    <>
      <span className="table-prompt-label">
        <b>{column.label}</b> <span>of {rowName || 'this row'}</span> =
      </span>
      <FormulaField
        ref={handle}
        target={target}
        formula={link === undefined ? '' : printFormula(world, link)}
        onEnd={onEnd}
      />
    </>
  );
}

/** Returns the row whose properties completion offers for `self`: of the first few, the one that has the most. */
function sampleRowOf(table: Table): Id {
  const { world } = table.editor;
  const sizeOf = (id: Id): number =>
    world.get(id) && id !== world.title.id ? world.entity(id).props.length : -1;
  const ids = table.idsOf({ top: 0, bottom: 30 });
  return ids.reduce((best, id) => (sizeOf(id) > sizeOf(best) ? id : best), table.branch);
}

function NamePrompt({ table, prompt: { asks, column }, close }: PromptProps): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  const label = asks === 'name' ? 'Name of the column' : 'Name of the new column';
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const name = field.current!.value.trim();
        if (asks === 'name' ? renameColumn(table, column, name) : addColumn(table, name, column)) close(true);
      }}
    >
      <label>
        <span className="table-prompt-label">{label}</span>
        <input
          ref={field}
          className="field"
          defaultValue={asks === 'name' ? column.path.at(-1) : ''}
          autoCapitalize="off"
          autoComplete="off"
        />
      </label>
      <Button label={asks === 'name' ? 'Rename' : 'Add'} variant="primary" type="submit" />
    </form>
  );
}
