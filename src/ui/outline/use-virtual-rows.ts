import { useVirtualizer } from '@tanstack/react-virtual';
import { useState, type RefObject } from 'react';

/** Keeps the list's height, at 38 pixels a slot, well under Firefox's limit of 17.9 million pixels. */
const MAX_SLOTS = 2 ** 18;
/** The virtualiser measures every slot again when their number changes, so the number grows in batches. */
const SLOT_BATCH = 1024;

interface VirtualRows {
  readonly rowHeight: number;
  readonly height: number;
  readonly rowsInView: number;
  /** The indexes of the rows to render. */
  readonly indexes: readonly number[];
  topOf(index: number): number;
  /** The inverse of `topOf`, with a fraction for the way down the row. */
  readonly placeAt: (top: number) => number;
  /** Scrolls a row into view, if it is not in view. */
  reveal(index: number): void;
}

/**
 * Chooses the rows of a long list to render. The scrolled area is made of slots, each a row high. With more rows than
 * slots, the surplus rows are skipped evenly as the list scrolls, so that the last slot shows the last row.
 */
export function useVirtualRows(scroller: RefObject<HTMLElement | null>, count: number): VirtualRows {
  const [rowHeight] = useState(() => (matchMedia('(pointer: coarse)').matches ? 38 : 28));
  const slots = Math.min(count, MAX_SLOTS);
  // oxlint-disable-next-line react/incompatible-library -- The React Compiler is not used.
  const virtualizer = useVirtualizer({
    count: Math.ceil(slots / SLOT_BATCH) * SLOT_BATCH,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 6,
  });
  const items = virtualizer.getVirtualItems();
  const rowsInView = Math.max(2, Math.floor((virtualizer.scrollRect?.height ?? 0) / rowHeight));
  const surplus = count - slots;
  const surplusPerSlot = surplus / (MAX_SLOTS - rowsInView - 1);
  const skippedAt = (slot: number): number => Math.min(surplus, Math.round(slot * surplusPerSlot));
  const skipped = skippedAt(virtualizer.range?.startIndex ?? 0);
  return {
    rowHeight,
    height: slots * rowHeight,
    rowsInView,
    indexes: items.filter(({ index }) => index < slots).map(({ index }) => index + skipped),
    topOf: (index) => Math.max(-1, Math.min(index - skipped, slots)) * rowHeight,
    placeAt: (top) => top / rowHeight + skipped,
    reveal(index): void {
      const element = scroller.current;
      if (!element) return;
      const { scrollTop, clientHeight } = element;
      const top = (index - skippedAt(Math.floor(scrollTop / rowHeight))) * rowHeight;
      const isAbove = top < scrollTop;
      if (!isAbove && top + rowHeight <= scrollTop + clientHeight) return;
      if (surplus === 0) element.scrollTop = isAbove ? top : top + rowHeight - clientHeight;
      else element.scrollTop = Math.round((index - rowsInView / 2) / (1 + surplusPerSlot)) * rowHeight;
    },
  };
}
