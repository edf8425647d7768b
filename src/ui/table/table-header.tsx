import { ArrowDown, ArrowUp, ChevronDown } from 'lucide-react';
import type { PointerEvent, ReactNode } from 'react';
import type { Column } from '../../editor/table/columns.ts';
import type { Sort } from '../../editor/table/table.ts';
import type { Id } from '../../world/records.ts';
import { followDrag } from '../kit/drag.ts';
import type { ColumnBox } from './column-widths.ts';

interface TableHeaderProps {
  readonly boxes: readonly ColumnBox[];
  readonly formulas: ReadonlyMap<string, Id>;
  readonly sort: Sort | undefined;
  readonly activeColumn: number;
  readonly onMenu: (column: number, heading: HTMLElement) => void;
  readonly onResize: (column: Column, width?: number) => void;
}

/** The row of headings. A click on one opens its column's menu, and a drag on its edge resizes the column. */
export function TableHeader({
  boxes,
  formulas,
  sort,
  activeColumn,
  onMenu,
  onResize,
}: TableHeaderProps): ReactNode {
  const startResize = (start: PointerEvent<HTMLElement>, { column, width }: ColumnBox): void =>
    followDrag(start, {
      onMove: ({ clientX }) => onResize(column, width + clientX - start.clientX),
      onCancel: () => onResize(column, width),
      onTap: () => undefined,
    });
  return (
    <div role="row" className="table-row table-headings" aria-rowindex={1}>
      {boxes.map((box) => {
        const { column, index, left, width } = box;
        const direction = sort?.column.name === column.name ? sort.direction : undefined;
        const Icon = direction === undefined ? ChevronDown : direction === 1 ? ArrowUp : ArrowDown;
        return (
          <div
            key={column.name}
            role="columnheader"
            className={`table-cell ${box.isNumeric ? 'is-number' : ''} ${index === activeColumn ? 'is-current' : ''}`}
            aria-colindex={index + 1}
            aria-sort={direction && (direction === 1 ? 'ascending' : 'descending')}
            style={{ left, width }}
          >
            <button
              type="button"
              tabIndex={-1}
              aria-haspopup="menu"
              title={column.label}
              onClick={({ currentTarget }) => onMenu(index, currentTarget)}
              onContextMenu={(event) => {
                event.preventDefault();
                onMenu(index, event.currentTarget);
              }}
            >
              <bdi>
                {formulas.has(column.name) && <i aria-hidden>ƒ </i>}
                {column.label}
              </bdi>
              <Icon size={13} aria-hidden />
            </button>
            <span
              className="table-resizer"
              onPointerDown={(event) => startResize(event, box)}
              onDoubleClick={() => onResize(column)}
            />
          </div>
        );
      })}
    </div>
  );
}
