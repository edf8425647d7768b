import './presenting.css';
import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { captionWords } from '../../meta/caption-words.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import { clamp } from '../../util/math.ts';
import type { Id } from '../../world/records.ts';
import { useApp, useEditor } from '../app/context.ts';
import { onAbort, useAbortableEffect } from '../kit/abort.ts';
import { Button } from '../kit/button.tsx';
import { pathTo, Presentation } from './presentation.ts';
import { Spotlight } from './spotlight.tsx';
import { listStops, OVERVIEW } from './stops.ts';

/** Presentation remotes send PageUp and PageDown. */
const NEXT_KEYS = ['ArrowRight', 'ArrowDown', 'PageDown', ' ', 'Enter'];
const PREVIOUS_KEYS = ['ArrowLeft', 'ArrowUp', 'PageUp', 'Backspace'];

const MIN_SWIPE_PIXELS = 40;
/** A click within this fraction of the width from the left edge goes back. */
const BACK_ZONE = 0.25;

/** Returns how many stops a key moves by, or 0 if it is not one of the presenter's keys. */
function stepOf({ key, shiftKey, ctrlKey, metaKey, altKey, target }: KeyboardEvent): number {
  const pressesButton = target instanceof HTMLButtonElement && (key === ' ' || key === 'Enter');
  if (pressesButton || ctrlKey || metaKey || altKey) return 0;
  if (PREVIOUS_KEYS.includes(key) || (key === ' ' && shiftKey)) return -1;
  if (NEXT_KEYS.includes(key)) return 1;
  return key === 'Home' ? -Infinity : key === 'End' ? Infinity : 0;
}

/** The controls of a presentation: keys, clicks, swipes and a bar of buttons. */
export default function Presenter({ onEnd }: { readonly onEnd: () => void }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const [stops, setStops] = useState<readonly Id[]>([OVERVIEW]);
  const [index, setIndex] = useState(0);
  const presentation = useRef<Presentation>(undefined);
  const root = useRef<HTMLDivElement>(null);
  const pointerDownX = useRef<number>(undefined);
  const stop = stops[index];
  const last = stops.length - 1;
  const step = useCallback((by: number) => setIndex((from) => clamp(from + by, 0, last)), [last]);

  useAbortableEffect([editor], (signal) => {
    const started = new Presentation(editor);
    presentation.current = started;
    void runInSlices(listStops(editor.layoutModel), () => undefined, signal).then(
      (all) => all && setStops(all),
    );
    addEventListener('resize', () => started.flyToStop(), { signal });
    // A swipe would otherwise end in a fling, and the browser would use the next tap to stop the fling.
    const preventFling = (event: Event): unknown => event.cancelable && event.preventDefault();
    root.current?.addEventListener('touchmove', preventFling, { signal, passive: false });
    root.current?.focus();
    onAbort(signal, () => started.end());
  });

  useEffect(() => presentation.current?.show(stop), [stop]);

  useAbortableEffect([app, step], (signal) => {
    const onKey = (event: KeyboardEvent): void => {
      const by = stepOf(event);
      if (by === 0) return;
      event.preventDefault();
      step(by);
    };
    app.listen('keydown', onKey, { capture: true, signal });
  });

  const onPointerUp = ({ clientX, clientY }: PointerEvent): void => {
    if (pointerDownX.current === undefined) return;
    const swipe = clientX - pointerDownX.current;
    pointerDownX.current = undefined;
    const isBack =
      Math.abs(swipe) >= MIN_SWIPE_PIXELS
        ? swipe > 0
        : app.toMapPoint({ clientX, clientY }).x < editor.viewport.size.width * BACK_ZONE;
    step(isBack ? -1 : 1);
  };

  const stepProps = (by: number): object => ({ iconOnly: true, keepsFocus: true, onClick: () => step(by) });
  const { tree } = editor.layoutModel;
  const shownNode = pathTo(tree, stop).at(-1) ?? tree.roots()[0];
  return (
    <div className="presenter" role="dialog" aria-label="Presentation" tabIndex={-1} ref={root}>
      <Spotlight branch={stop} />
      <div
        className="presenter-click-area"
        onPointerDown={({ button, clientX }) => (pointerDownX.current = button === 0 ? clientX : undefined)}
        onPointerUp={onPointerUp}
      />
      <div className="card bar presenter-bar">
        <Button label="Previous branch" icon={ChevronLeft} aria-disabled={index === 0} {...stepProps(-1)} />
        <p aria-live="polite" aria-atomic>
          <span className="presenter-caption">{captionWords(editor, tree.entity(shownNode))}</span>{' '}
          <span className="muted">
            {index + 1} of {stops.length}
          </span>
        </p>
        <Button label="Next branch" icon={ChevronRight} aria-disabled={index === last} {...stepProps(1)} />
        <Button label="Stop presenting" icon={X} iconOnly shortcut="Escape" onClick={onEnd} />
      </div>
    </div>
  );
}
