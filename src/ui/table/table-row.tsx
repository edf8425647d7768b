import { ChevronDown, Square, SquareCheck, TriangleAlert } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { canFold } from '../../editor/actions/folding.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Row } from '../../editor/outline-rows.ts';
import { readCell, shownText } from '../../editor/table/cells.ts';
import { numberOf } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import { useEditor } from '../app/context.ts';
import { INDENT_PIXELS, type ColumnBox } from './column-widths.ts';

/** More would not show in a cell. */
const MAX_SHOWN_LENGTH = 300;

interface TableRowProps extends Omit<Row, 'parent'> {
  readonly idPrefix: string;
  readonly top: number;
  /** The columns to render. */
  readonly boxes: readonly ColumnBox[];
  readonly formulas: ReadonlyMap<string, Id>;
  readonly isTree: boolean;
  readonly isSelected: boolean;
  /** The columns of the range in this row, and the active one. Each is -1 if there is none. */
  readonly left: number;
  readonly right: number;
  readonly activeColumn: number;
  /** Renders the row again when the world changes. */
  readonly revision: number;
}

export function cellElementId(idPrefix: string, row: number, column: number): string {
  return `${idPrefix}${row}-${column}`;
}

/** Its props are simple values, so that scrolling renders only the rows that come into view. */
export const TableRow = memo(function TableRow(props: TableRowProps): ReactNode {
  const { id, index, level, isTree } = props;
  const editor = useEditor();
  const isFoldable = isTree && canFold(editor, id);
  const isFolded = isFoldable && editor.layoutModel.tree.isFolded(id);
  const treeProps = {
    'aria-level': level,
    'aria-posinset': props.position,
    'aria-setsize': props.setSize,
    'aria-expanded': isFoldable ? !isFolded : undefined,
  };
  return (
    <div
      role="row"
      className={isFoldable ? 'table-row is-parent' : 'table-row'}
      aria-rowindex={index + 2}
      aria-selected={props.isSelected}
      {...(isTree && treeProps)}
      style={{ top: props.top }}
    >
      {props.boxes.map((box) => renderCell(editor, props, box))}
    </div>
  );
});

function renderCell(editor: Editor, row: TableRowProps, box: ColumnBox): ReactNode {
  const { column, index, left, width } = box;
  const cell = readCell(editor, row.id, column);
  const { value, error } = cell;
  const text = shownText(editor, cell, column).slice(0, MAX_SHOWN_LENGTH);
  const isOverride =
    row.formulas.has(column.name) && (cell.stored !== undefined || cell.driver !== undefined);
  const isName = row.isTree && index === 0;
  const Tick = value ? SquareCheck : Square;
  const classes = [
    'table-cell',
    index === row.activeColumn && 'is-active',
    error ? 'is-error' : numberOf(value) !== undefined && 'is-number',
    cell.formula !== undefined && 'is-computed',
    isOverride && 'is-override',
  ];
  return (
    <div
      key={column.name}
      role={index === 0 ? 'rowheader' : 'gridcell'}
      id={index === row.activeColumn ? cellElementId(row.idPrefix, row.id, index) : undefined}
      className={classes.filter(Boolean).join(' ')}
      aria-colindex={index + 1}
      aria-selected={index >= row.left && index <= row.right}
      title={error ?? (isOverride ? 'Has its own value, in place of the column’s formula' : undefined)}
      style={{ left, width }}
    >
      {isName && renderFold(editor, row, width)}
      {error && <TriangleAlert size={13} role="img" aria-label="Error" />}
      {typeof value === 'boolean' && !error ? (
        <span data-part="tick">
          <Tick size={15} role="img" aria-label={text} />
        </span>
      ) : (
        <bdi>{error ?? text}</bdi>
      )}
      {isName && editor.layoutModel.tree.isFolded(row.id) && (
        <span className="table-hidden-count" data-part="fold" aria-hidden>
          {editor.layoutModel.appearance.hiddenCount(row.id).toLocaleString('en')}
        </span>
      )}
    </div>
  );
}

/** The indent, with the arrow that folds the row. */
function renderFold(editor: Editor, { id, level }: TableRowProps, width: number): ReactNode {
  const isFoldable = canFold(editor, id);
  return (
    <span
      className="table-fold"
      data-part={isFoldable ? 'fold' : undefined}
      style={{ marginLeft: Math.min((level - 1) * INDENT_PIXELS, width / 2) }}
    >
      {isFoldable && <ChevronDown size={14} aria-hidden />}
    </span>
  );
}
