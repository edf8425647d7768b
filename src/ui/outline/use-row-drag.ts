import { useEffect, useLayoutEffect, useRef, useState, type PointerEvent, type RefObject } from 'react';
import { canMove } from '../../editor/actions/moving.ts';
import { OutlineDrag, type RowDrop } from '../../editor/outline-drag.ts';
import type { OutlineRows, Row } from '../../editor/outline-rows.ts';
import { clamp } from '../../util/math.ts';
import { useEditor } from '../app/context.ts';
import { followDrag } from '../kit/drag.ts';

/** How long a finger must rest on a row to lift it. A finger that moves sooner scrolls. */
const HOLD_MS = 350;
/** How far the pointer moves sideways for one level. It is more than an indent, so that drifting changes nothing. */
const PIXELS_PER_LEVEL = 24;
/** In pixels: the strip at the top and the bottom of the list in which a drag scrolls it. */
const EDGE_HEIGHT = 32;
/** In pixels a millisecond, at the very edge. It goes on rising beyond the edge, to three times this. */
const EDGE_SPEED = 0.5;
/** In pixels: a row that is let go further than this to the side of the list stays where it was. */
const SIDE_MARGIN = 80;

interface RowDragOptions {
  readonly rows: OutlineRows;
  readonly tree: RefObject<HTMLElement | null>;
  /** Converts pixels from the top of the scrolled area to rows. */
  readonly placeAt: (top: number) => number;
  readonly openMenu: (row: Row, x: number, y: number) => void;
}

interface RowDragging {
  /** Set while rows are lifted. */
  readonly drag?: OutlineDrag;
  readonly drop?: RowDrop;
  onPointerDown(row: Row, event: PointerEvent<HTMLElement>): void;
  /** Whether a press is being followed. The browser's own menu for a long press must then be ignored. */
  isPressed(): boolean;
}

/** Lets a mouse drag the outline's rows at once, and a finger after a hold. A hold without a move opens the menu. */
export function useRowDrag(options: RowDragOptions): RowDragging {
  const editor = useEditor();
  const [shown, setShown] = useState<Pick<RowDragging, 'drag' | 'drop'>>({});
  const latest = useRef(options);
  const press = useRef<{ drag?: OutlineDrag; end(): void }>(undefined);
  useLayoutEffect(() => void (latest.current = options));

  // Only a listener that was there before the touch can keep the browser from scrolling.
  useEffect(() => {
    const tree = options.tree.current!;
    const holdStill = (event: Event): unknown =>
      press.current?.drag && event.cancelable && event.preventDefault();
    const listeners = new AbortController();
    const listen = (target: EventTarget): void =>
      target.addEventListener('touchmove', holdStill, { passive: false, signal: listeners.signal });
    listen(tree);
    // A touch stays with its first element, which leaves the page when its row is scrolled far away.
    tree.addEventListener('touchstart', ({ target }) => listen(target!), {
      passive: true,
      signal: listeners.signal,
    });
    return () => {
      listeners.abort();
      press.current?.end();
    };
  }, [options.tree]);

  const onPointerDown = (row: Row, start: PointerEvent<HTMLElement>): void => {
    const isNode = editor.world.get(row.id)?.kind === 'node';
    if (start.button !== 0 || press.current || editor.state.choosing || !isNode || !canMove(editor, row.id))
      return;
    const tree = start.currentTarget;
    const isTouch = start.pointerType !== 'mouse';
    let pointer: { clientX: number; clientY: number } = start;
    let [frame, lastTime] = [0, 0];

    const findDrop = (drag: OutlineDrag): RowDrop | undefined => {
      const { left, right, top, bottom } = tree.getBoundingClientRect();
      if (pointer.clientX < left - SIDE_MARGIN || pointer.clientX > right + SIDE_MARGIN) return undefined;
      const place = latest.current.placeAt(clamp(pointer.clientY, top, bottom) - top + tree.scrollTop);
      const level = row.level + Math.trunc((pointer.clientX - start.clientX) / PIXELS_PER_LEVEL);
      return drag.hover(place, level, performance.now());
    };
    const onFrame = (time: number): void => {
      const { drag } = own;
      if (!drag) return;
      const drop = findDrop(drag);
      if (drop)
        tree.scrollTop += Math.round(
          scrollSpeed(tree, start.clientY, pointer.clientY) * (time - (lastTime || time)),
        );
      setShown((old) =>
        old.drop?.index === drop?.index && old.drop?.level === drop?.level ? old : { drag, drop },
      );
      [frame, lastTime] = [requestAnimationFrame(onFrame), time];
    };
    const lift = (): void => {
      if (!editor.layoutModel.tree.isShown(row.id)) return own.end();
      if (!editor.state.selection.includes(row.id)) editor.select([row.id]);
      own.drag = new OutlineDrag(editor, options.rows);
      setShown({ drag: own.drag });
    };
    const hold = isTouch ? setTimeout(lift, HOLD_MS) : undefined;
    const own = {
      drag: undefined as OutlineDrag | undefined,
      end(drop?: RowDrop): void {
        if (press.current !== own) return;
        clearTimeout(hold);
        cancelAnimationFrame(frame);
        own.drag?.end(drop);
        own.drag = press.current = undefined;
        setShown((old) => (old.drag ? {} : old));
      },
    };
    press.current = own;
    followDrag(start, {
      onMove(event) {
        pointer = event;
        if (isTouch && !own.drag) own.end();
        if (press.current !== own) return;
        if (!own.drag) lift();
        frame ||= requestAnimationFrame(onFrame);
      },
      onDrop: () => own.end(own.drag && findDrop(own.drag)),
      onCancel: () => own.end(),
      onTap() {
        const wasHeld = own.drag !== undefined;
        own.end();
        if (!wasHeld) return;
        // The click that would follow the touch would land on the menu.
        tree.addEventListener('touchend', (event) => event.cancelable && event.preventDefault(), {
          once: true,
          signal: AbortSignal.timeout(HOLD_MS),
        });
        latest.current.openMenu(row, start.clientX, start.clientY);
      },
    });
  };
  return { ...shown, onPointerDown, isPressed: () => press.current !== undefined };
}

/** In pixels a millisecond, downward. A drag that began in a strip scrolls only if it goes further in. */
function scrollSpeed(list: HTMLElement, startY: number, y: number): number {
  const { top, bottom } = list.getBoundingClientRect();
  const depth = (gap: number): number => clamp(1 - gap / EDGE_HEIGHT, 0, 3);
  return EDGE_SPEED * (y > startY ? depth(bottom - y) : -depth(y - top));
}
