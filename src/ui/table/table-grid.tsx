import {
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ClipboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { useStore } from 'zustand';
import type { Place } from '../../editor/table/table.ts';
import { useEditorState } from '../app/context.ts';
import { useGrowingField } from '../kit/growing-field.ts';
import { useVirtualRows } from '../outline/use-virtual-rows.ts';
import { claimPanelFocus, releasePanelFocus } from '../shell/panel-header.tsx';
import { useColumnBoxes, type ColumnBox } from './column-widths.ts';
import { TableHeader } from './table-header.tsx';
import type { TableInput } from './table-input.ts';
import { cellElementId, TableRow } from './table-row.tsx';
import { useCellPointer } from './use-cell-pointer.ts';

/** Columns are rendered for whole stretches of this many pixels, so that most sideways scrolling renders nothing. */
const STRETCH = 600;

/** Returns the columns near the view, with the first one, which stays in view, and the active one. */
function boxesNear(boxes: readonly ColumnBox[], stretch: number, active: number): readonly ColumnBox[] {
  const [from, to] = [stretch * STRETCH, (stretch + 1) * STRETCH + Math.max(screen.width, innerWidth)];
  return boxes.filter(
    ({ index, left, width }) => index === 0 || index === active || (left + width > from && left < to),
  );
}

/** The scrolled grid, with the field that takes its keys. Only the rows and columns near the view are rendered. */
export function TableGrid({
  input,
  hintId,
}: {
  readonly input: TableInput;
  readonly hintId: string;
}): ReactNode {
  const { app, table, field } = input;
  const { editor, rows, columns, cursor, bounds, activeCell } = table;
  const { active, corner } = cursor;
  const { kind, sort, moves } = table.state;
  const idPrefix = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const textArea = useRef<HTMLTextAreaElement>(null);
  const { revision, selection: selected } = editor.state;
  const isLocked = useEditorState(() => editor.doc.lockReason !== undefined);
  const editing = useStore(field.store, (state) => state.editing);
  const selection = useMemo(() => new Set(selected), [selected]);
  // The headings take the first slot.
  const view = useVirtualRows(scroller, rows.count + 1);
  const [boxes, resize] = useColumnBoxes(table);
  const [stretch, setStretch] = useState(0);
  const near = useMemo(() => boxesNear(boxes, stretch, -1), [boxes, stretch]);
  const activeBox = boxes[active.column];

  useLayoutEffect(() => {
    const element = textArea.current!;
    field.attach(element);
    // Unless these are cancelled, Safari offers neither action while no text is selected.
    for (const type of ['beforecopy', 'beforecut'])
      element.addEventListener(type, (event) => field.editing ?? event.preventDefault());
    if (claimPanelFocus(app, 'table')) field.focus();
    return () => {
      field.attach(null);
      releasePanelFocus(app, element);
    };
  }, [app, field]);
  useGrowingField(textArea);

  const placeAt = useRef<(position: Pick<MouseEvent, 'clientX' | 'clientY'>) => Place>(() => active);
  const lastScrollTriggers = useRef<unknown[]>([]);
  useLayoutEffect(() => {
    const element = scroller.current!;
    placeAt.current = ({ clientX, clientY }) => {
      const { left, top } = element.getBoundingClientRect();
      const x = clientX - left;
      const column =
        x < boxes[0].width ? 0 : boxes.findLastIndex((box) => box.left <= x + element.scrollLeft);
      return { row: Math.floor(view.placeAt(clientY - top + element.scrollTop)) - 1, column };
    };
    if (editing && editing.id !== activeCell?.id) field.finish();
    // The row's index is not among these: a sort or a fold above changes that, and must not scroll.
    const triggers = [moves, selected, editing ?? lastScrollTriggers.current[2], kind, view.rowsInView];
    if (triggers.every((value, index) => value === lastScrollTriggers.current[index])) return;
    lastScrollTriggers.current = triggers;
    const isWholeColumn =
      bounds.top === 0 && bounds.bottom === rows.count - 1 && rows.count > view.rowsInView;
    const { row, column } = editing ? active : corner;
    if (!isWholeColumn || editing) for (const slot of [row, row + 1]) view.reveal(slot);
    const { left, width } = boxes[column];
    const leftmost = Math.max(element.scrollLeft, left + width - element.clientWidth);
    if (column > 0 || editing) element.scrollLeft = Math.min(leftmost, left - boxes[0].width);
  });
  const pointerHandlers = useCellPointer(input, placeAt);

  const indexes = view.indexes.flatMap((slot) => (slot > 0 ? slot - 1 : []));
  // A row that comes into view takes over the elements of one that has left, which is cheaper than making new ones.
  const poolSize = view.indexes.length;
  // A screen reader needs the active cell even while it is scrolled away.
  if (activeCell && !indexes.includes(active.row)) indexes.push(active.row);
  const onClipboard = (event: ClipboardEvent): void => input.onClipboard(event.nativeEvent);
  const pickOperand = (event: MouseEvent): void => {
    const operand = input.operandAt(
      placeAt.current(event),
      !!(event.target as Element).closest('.table-headings'),
    );
    if (operand === undefined) return;
    event.stopPropagation();
    if (event.type === 'mousedown') event.preventDefault();
    if (event.type === 'click') document.execCommand('insertText', false, operand);
  };
  const last = boxes.at(-1)!;
  const label = kind === 'node' ? 'Table of nodes' : 'Table of links';

  return (
    <div
      ref={scroller}
      className="table-scroller"
      style={{ '--row-height': `${view.rowHeight}px` } as object}
      onScroll={({ currentTarget }) => setStretch(Math.floor(currentTarget.scrollLeft / STRETCH))}
      onMouseDown={(event) => {
        if (event.target === textArea.current) return;
        event.preventDefault();
        field.focus();
      }}
    >
      <div
        role={kind === 'node' ? 'treegrid' : 'grid'}
        id={idPrefix}
        className="table-grid"
        aria-label={label}
        aria-rowcount={rows.count + 1}
        aria-colcount={columns.length}
        aria-multiselectable
        aria-readonly={isLocked}
        onPointerDownCapture={pickOperand}
        onMouseDownCapture={pickOperand}
        onClickCapture={pickOperand}
        style={{ width: last.left + last.width, height: view.height }}
      >
        <TableHeader
          boxes={near}
          formulas={table.formulas}
          sort={sort}
          activeColumn={active.column}
          onResize={resize}
          onMenu={(column, heading) => {
            field.finish();
            input.store.setState({
              menu: { anchor: heading.getBoundingClientRect(), column, isByKeyboard: false },
            });
          }}
        />
        <div role="rowgroup" {...pointerHandlers}>
          {indexes.map((index) => {
            const { parent: _parent, ...row } = rows.at(index);
            const isInRange = index >= bounds.top && index <= bounds.bottom;
            const isActive = index === active.row;
            return (
              <TableRow
                key={view.indexes.includes(index + 1) ? index % poolSize : 'away'}
                {...row}
                idPrefix={idPrefix}
                top={view.topOf(index + 1)}
                boxes={
                  isActive && !near.includes(activeBox) ? boxesNear(boxes, stretch, active.column) : near
                }
                formulas={table.formulas}
                isTree={kind === 'node'}
                isSelected={selection.has(row.id)}
                left={isInRange ? bounds.left : -1}
                right={isInRange ? bounds.right : -1}
                activeColumn={isActive ? active.column : -1}
                revision={revision}
              />
            );
          })}
        </div>
      </div>
      <textarea
        ref={textArea}
        className={editing ? 'table-field is-editing' : 'table-field'}
        aria-label={editing ? `Cell in ${editing.column.label}` : label}
        aria-controls={idPrefix}
        aria-activedescendant={
          activeCell && !editing ? cellElementId(idPrefix, activeCell.id, active.column) : undefined
        }
        aria-describedby={hintId}
        dir="auto"
        rows={1}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        style={{ top: view.topOf(active.row + 1), left: activeBox.left, width: activeBox.width }}
        onKeyDown={(event) => input.onKeyDown(event.nativeEvent, view.rowsInView - 1)}
        onInput={() => field.onInput()}
        // Switching windows also fires blur, but leaves the field active, and typing goes on afterwards.
        onBlur={({ currentTarget }) => document.activeElement === currentTarget || field.finish()}
        onCopy={onClipboard}
        onCut={onClipboard}
        onPaste={onClipboard}
      />
    </div>
  );
}
