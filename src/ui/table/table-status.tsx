import type { ReactNode } from 'react';
import { readCell } from '../../editor/table/cells.ts';
import { clearColumn } from '../../editor/table/column-edits.ts';
import { printFormula } from '../../meta/formula/print.ts';
import { hasCoarsePointer } from '../kit/device.ts';
import type { TableInput } from './table-input.ts';

const KEY_HINT = 'Type to replace · Enter edit · = formula · Alt+↓ column menu · Esc then Tab leaves';
const TOUCH_HINT = 'Tap a cell twice to edit it, or a heading for its menu';

/** The line under the grid: why the table is locked, where the active cell's value comes from, or else a hint. */
export function TableStatus({ input, id }: { readonly input: TableInput; readonly id: string }): ReactNode {
  const { table } = input;
  const { editor, activeCell } = table;
  const cell = activeCell && readCell(editor, activeCell.id, activeCell.column);
  const ofColumn = activeCell && table.formulas.get(activeCell.column.name);
  const link = cell?.driver ?? cell?.formula ?? ofColumn;
  const kept = activeCell && ofColumn !== undefined ? table.columnIndex.storedCount(activeCell.column) : 0;
  const { lockReason } = editor.doc;
  const emptyHint = activeCell ? undefined : 'There are no links here yet.';
  if (lockReason || !activeCell || (link === undefined && !cell?.error))
    return (
      <p className="table-status" id={id}>
        <span>{lockReason ?? emptyHint ?? (hasCoarsePointer() ? TOUCH_HINT : KEY_HINT)}</span>
      </p>
    );
  const { column } = activeCell;
  const isEditable = link === ofColumn || link === cell?.driver;
  return (
    <p className="table-status" id={id}>
      {link !== undefined && (
        <button
          type="button"
          className="table-formula"
          title={isEditable ? 'Edit the formula' : 'A template gives this formula'}
          disabled={!isEditable}
          onClick={() =>
            input.ask({ asks: 'formula', column, id: link === ofColumn ? undefined : activeCell.id })
          }
        >
          {column.label} = {printFormula(editor.world, link)}
        </button>
      )}
      {cell?.error && <span className="table-error">{cell.error}</span>}
      {kept > 0 && (
        <>
          <span>
            {kept === 1
              ? '1 row keeps its own value.'
              : `${kept.toLocaleString('en')} rows keep their own values.`}
          </span>
          <button
            type="button"
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => clearColumn(table, column)}
          >
            Use the formula in every row
          </button>
        </>
      )}
    </p>
  );
}
