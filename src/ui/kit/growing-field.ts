/** Makes a text area as tall as its text. CSS `field-sizing` would do that, but not every browser has it. */
import { useEffect, useLayoutEffect, useRef, type RefObject } from 'react';

/**
 * Keeps a text area of `rows={1}` as tall as its text, within its CSS `min-height` and `max-height`. It follows typing,
 * a value that was set before a render, and changes of width and font. Any other element is left alone.
 */
export function useGrowingField(ref: RefObject<HTMLElement | null>): void {
  const fittedText = useRef<string>(undefined);
  useLayoutEffect(() => {
    const field = ref.current;
    if (!(field instanceof HTMLTextAreaElement)) return;
    // Measuring forces a layout, which most renders can do without.
    const text = field.hidden ? undefined : field.value;
    if (text !== fittedText.current) fitHeight(field);
    fittedText.current = text;
  });
  useEffect(() => (ref.current instanceof HTMLTextAreaElement ? keepFitted(ref.current) : undefined), [ref]);
}

/** Fits the field whenever its lines may break differently. Returns a function that stops. */
function keepFitted(field: HTMLTextAreaElement): () => void {
  const listeners = new AbortController();
  const fit = (): void => fitHeight(field);
  field.addEventListener('input', fit, { signal: listeners.signal });
  document.fonts.addEventListener('loadingdone', fit, { signal: listeners.signal });
  let width = field.offsetWidth;
  let frame = 0;
  const observer = new ResizeObserver(() => {
    if (field.offsetWidth === width) return;
    width = field.offsetWidth;
    // Browsers report an error if an observer resizes its own element.
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(fit);
  });
  observer.observe(field);
  return () => {
    listeners.abort();
    observer.disconnect();
    cancelAnimationFrame(frame);
  };
}

function fitHeight(field: HTMLTextAreaElement): void {
  const { style, offsetHeight, scrollTop } = field;
  if (offsetHeight === 0) return;
  // While the field is collapsed to be measured, a margin holds its place, so that the panel around it does not scroll.
  Object.assign(style, {
    height: 'auto',
    minHeight: '0',
    overflowY: 'hidden',
    marginBottom: `${offsetHeight}px`,
  });
  const height = field.scrollHeight + field.offsetHeight - field.clientHeight;
  Object.assign(style, { height: `${height}px`, minHeight: '', marginBottom: '' });
  // Heights are rounded, so a scroll bar is allowed only where `max-height` cuts the text off.
  if (field.offsetHeight < height) style.overflowY = 'auto';
  field.scrollTop = scrollTop;
}
