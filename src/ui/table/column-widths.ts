import { useMemo, useState } from 'react';
import { readCell, shownText } from '../../editor/table/cells.ts';
import type { Column } from '../../editor/table/columns.ts';
import type { Table } from '../../editor/table/table.ts';
import { numberOf } from '../../syntax/data.ts';
import { cached } from '../../util/cached.ts';
import { clamp } from '../../util/math.ts';
import { hasCoarsePointer, isNarrow } from '../kit/device.ts';

export const INDENT_PIXELS = 14;
export const MIN_WIDTH = 48;
const SAMPLED_ROWS = 50;
const MAX_MEASURED_COLUMNS = 10_000;

export interface ColumnBox {
  readonly column: Column;
  readonly index: number;
  readonly left: number;
  readonly width: number;
  /** Whether its first values are numbers, so that its heading stands over them at the right. */
  readonly isNumeric: boolean;
}

type Measure = Pick<ColumnBox, 'width' | 'isNumeric'>;

/** Estimates the width that a column's heading and first rows need. */
function measure({ editor, rows }: Table, column: Column, isFirst: boolean): Measure {
  const letter = hasCoarsePointer() ? 8.2 : 7.4;
  let width = column.label.length * letter + 46;
  let numbers = 0;
  for (let index = 0; index < Math.min(rows.count, SAMPLED_ROWS); index++) {
    const { id, level } = rows.at(index);
    const cell = readCell(editor, id, column);
    const indent = isFirst ? level * INDENT_PIXELS + 14 : 0;
    width = Math.max(width, shownText(editor, cell, column).length * letter + 22 + indent);
    if (cell.value !== undefined) numbers += numberOf(cell.value) === undefined ? -1 : 1;
  }
  const [least, most] = isNarrow() ? [isFirst ? 120 : 80, 160] : [isFirst ? 180 : 96, 300];
  return { width: Math.round(clamp(width, least, most)), isNumeric: numbers > 0 };
}

/** Returns where the columns are, and a function that sets a width, or fits it again if none is given. */
export function useColumnBoxes(
  table: Table,
): [readonly ColumnBox[], (column: Column, width?: number) => void] {
  const { columns } = table;
  const [measures, setMeasures] = useState(() => new Map<Column, Measure>());
  const boxes = useMemo(() => {
    const placed: ColumnBox[] = [];
    for (const [index, column] of columns.entries()) {
      const last = placed.at(-1);
      const size = cached(measures, column, () => measure(table, column, index === 0), MAX_MEASURED_COLUMNS);
      placed.push({ ...size, column, index, left: last ? last.left + last.width : 0 });
    }
    return placed;
  }, [table, columns, measures]);
  const resize = (column: Column, width?: number): void =>
    setMeasures((old) => {
      const next = new Map(old);
      if (width === undefined) next.delete(column);
      else next.set(column, { isNumeric: !!old.get(column)?.isNumeric, width: Math.max(MIN_WIDTH, width) });
      return next;
    });
  return [boxes, resize];
}
