import type { Command } from 'cmdk';
import { useEffect, useRef, useState, type ComponentProps, type KeyboardEvent } from 'react';
import { isComposing } from '../app/keys.ts';

/** Props for cmdk's root. */
type ResultListProps = ComponentProps<typeof Command> & { onKeyDown(event: KeyboardEvent): void };

/**
 * Tracks the highlighted result, which Enter chooses: the first, until the user moves the highlight. `values` is
 * undefined while the search is running, and an Enter pressed meanwhile takes effect when the results arrive.
 */
export function useResultList(
  query: string,
  values: readonly string[] | undefined,
  choose: (value: string) => void,
): ResultListProps {
  const [highlighted, setHighlighted] = useState({ query, value: '' });
  const isEnterPending = useRef(false);
  const isStillValid = highlighted.query === query && values?.includes(highlighted.value) === true;
  const value = isStillValid ? highlighted.value : (values?.at(0) ?? '');
  useEffect(() => {
    if (!isEnterPending.current || !values) return;
    isEnterPending.current = false;
    // Choosing closes the list by `flushSync`, which React forbids inside an effect.
    if (value !== '') queueMicrotask(() => choose(value));
  });
  return {
    shouldFilter: false,
    vimBindings: false,
    loop: true,
    value,
    onValueChange: (next) => values && setHighlighted({ query, value: next }),
    onKeyDown(event): void {
      if (event.key !== 'Enter' || isComposing(event.nativeEvent)) return;
      event.preventDefault();
      if (!values) isEnterPending.current = true;
      else if (value !== '') choose(value);
    },
  };
}
