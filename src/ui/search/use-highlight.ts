import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { isComposing } from '../app/keys.ts';

interface Highlight {
  readonly value: string;
  onValueChange(value: string): void;
  onKeyDown(event: KeyboardEvent): void;
}

/**
 * Which of a list's results Enter takes: the first, until the user moves. `values` is undefined while the search goes
 * on, and an Enter that comes meanwhile waits for it.
 */
export function useHighlight(
  query: string,
  values: readonly string[] | undefined,
  take: (value: string) => void,
): Highlight {
  const [moved, setMoved] = useState({ query, value: '' });
  const isWaiting = useRef(false);
  const isMoved = moved.query === query && values?.includes(moved.value) === true;
  const value = isMoved ? moved.value : (values?.at(0) ?? '');
  useEffect(() => {
    if (!isWaiting.current || !values) return;
    isWaiting.current = false;
    // Taking it closes the list at once, which React forbids inside an effect.
    if (value !== '') queueMicrotask(() => take(value));
  });
  return {
    value,
    onValueChange: (chosen) => values && setMoved({ query, value: chosen }),
    onKeyDown(event): void {
      if (event.key !== 'Enter' || isComposing(event.nativeEvent)) return;
      event.preventDefault();
      if (!values) isWaiting.current = true;
      else if (value !== '') take(value);
    },
  };
}
