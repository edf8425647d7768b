import { useMemo, useState } from 'react';
import { readCell, shownText } from '../../editor/table/cells.ts';
import type { Column } from '../../editor/table/columns.ts';
import type { Table } from '../../editor/table/table.ts';
import { numberOf } from '../../syntax/data.ts';
import { cached } from '../../util/cached.ts';
import { clamp } from '../../util/math.ts';
import type { Id } from '../../world/records.ts';
import { branchOf } from '../../world/tree.ts';
import { hasCoarsePointer, isNarrow } from '../kit/device.ts';

export const INDENT_PIXELS = 14;
const MIN_WIDTH = 48;
const SAMPLED_ROWS = 50;

export interface ColumnBox {
  readonly column: Column;
  readonly index: number;
  readonly left: number;
  readonly width: number;
  /** Whether its first values are numbers, so that its heading stands over them at the right. */
  readonly isNumeric: boolean;
}

type Measure = Pick<ColumnBox, 'width' | 'isNumeric'>;

/** Returns the first rows, and the first nodes of the branch, since those with the data may be folded away. */
function sampleRows(table: Table): Id[] {
  const ids = table.idsOf({ top: 0, bottom: SAMPLED_ROWS });
  if (table.state.kind === 'link') return ids;
  for (const { id, kind } of branchOf(table.editor.world, table.branch))
    if (kind === 'node' && ids.push(id) > 2 * SAMPLED_ROWS) break;
  return ids;
}

/** Estimates the width that a column's heading and some of its rows need. */
function measure(
  { editor, rows, branch, state }: Table,
  column: Column,
  isFirst: boolean,
  sample: readonly Id[],
): Measure {
  const letter = hasCoarsePointer() ? 8.2 : 7.4;
  let width = column.label.length * letter + 46;
  let numbers = 0;
  for (const id of sample) {
    const cell = readCell(editor, id, column);
    const indent = isFirst ? (rows.find(id)?.level ?? 1) * INDENT_PIXELS + 14 : 0;
    width = Math.max(width, shownText(editor, cell, column).length * letter + 22 + indent);
    if (cell.value !== undefined) numbers += numberOf(cell.value) === undefined ? -1 : 1;
  }
  if (numbers > 0 && column.shows === 'property') {
    // A cut text can still be read, but a cut number misleads, so the longest of all must fit.
    const values = editor.evaluator.collect(branch, state.kind === 'link' ? 'links' : 'nodes', column.name);
    for (const value of values?.count ? [values.min, values.max].filter(Number.isFinite) : [])
      width = Math.max(width, shownText(editor, { value }, column).length * letter + 22);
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
    const sample = sampleRows(table);
    const placed: ColumnBox[] = [];
    for (const [index, column] of columns.entries()) {
      const last = placed.at(-1);
      const size = cached(measures, column, () => measure(table, column, index === 0, sample));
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
