import { useRef, type ComponentProps, type MouseEvent, type PointerEvent, type RefObject } from 'react';
import { toggleFolds } from '../../editor/actions/folding.ts';
import { toggleTicks } from '../../editor/table/cell-edits.ts';
import type { Place } from '../../editor/table/table.ts';
import { followDrag } from '../kit/drag.ts';
import type { TableInput } from './table-input.ts';

type Position = Pick<MouseEvent, 'clientX' | 'clientY'>;
type Handlers = Pick<ComponentProps<'div'>, 'onPointerDown' | 'onClick' | 'onDoubleClick' | 'onContextMenu'>;

/** How often a drag that rests beyond an edge goes on to further cells. */
const DRAG_SCROLL_MS = 50;

/** Returns the handlers for the table's body. A mouse drags out a range. A finger scrolls, and a second tap edits. */
export function useCellPointer(
  { table, field, store }: TableInput,
  /** Returns the cell at a position, even beyond the view. */
  placeAt: RefObject<(position: Position) => Place>,
): Handlers {
  const { editor } = table;
  const isTouch = useRef(false);
  const partOf = ({ target }: MouseEvent): string | undefined =>
    (target as Element).closest<HTMLElement>('[data-part]')?.dataset.part;

  const dragRange = (start: PointerEvent<HTMLElement>): void => {
    let timer: number | undefined;
    const stop = (): void => clearInterval(timer);
    const extendTo = (position: Position): void => {
      const { active, corner } = table.cursor;
      const place = table.clamp(placeAt.current(position));
      if (place.row !== corner.row || place.column !== corner.column) table.select(active, place);
    };
    const onMove = (event: Position): void => {
      stop();
      extendTo(event);
      timer = window.setInterval(() => extendTo(event), DRAG_SCROLL_MS);
    };
    followDrag(start, { onMove, onDrop: stop, onCancel: stop, onTap: stop });
  };

  return {
    onPointerDown(event): void {
      isTouch.current = event.pointerType === 'touch';
      if (isTouch.current || event.button !== 0 || partOf(event) === 'fold' || editor.state.choosing) return;
      const place = placeAt.current(event);
      field.finish();
      table.select(event.shiftKey ? table.cursor.active : place, place);
      dragRange(event);
    },
    onClick(event): void {
      const place = placeAt.current(event);
      const { id } = table.rows.at(place.row);
      const { active } = table.cursor;
      const part = partOf(event);
      field.finish();
      if (part === 'fold') return toggleFolds(editor, [id]);
      if (editor.state.choosing) return editor.state.choosing.choose(id);
      if (isTouch.current) table.select(place);
      if (part === 'tick' && !event.shiftKey) toggleTicks(table);
      else if (isTouch.current && place.row === active.row && place.column === active.column) field.open();
    },
    onDoubleClick(event): void {
      if (!isTouch.current && !partOf(event) && !field.editing) field.open();
    },
    onContextMenu(event): void {
      event.preventDefault();
      const place = placeAt.current(event);
      const { top, bottom, left, right } = table.bounds;
      field.finish();
      if (place.row < top || place.row > bottom || place.column < left || place.column > right)
        table.select(place);
      const anchor = { left: event.clientX, top: event.clientY, width: 0, height: 0 };
      store.setState({ menu: { anchor, isByKeyboard: false } });
    },
  };
}
