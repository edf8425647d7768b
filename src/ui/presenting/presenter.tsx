import './presenting.css';
import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { runInSlices } from '../../scheduler/slices.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { useApp, useEditor } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { pathTo, Presentation } from './presentation.ts';
import { Spotlight } from './spotlight.tsx';
import { listingStops, OVERVIEW } from './stops.ts';

/** Remote controls send the page keys. */
const STEPS: Partial<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ' ': 1,
  Enter: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  Backspace: -1,
  Home: -Infinity,
  End: Infinity,
};

const LEAST_SWIPE = 40;
/** A click in this part of the width, from the left, goes back. */
const BACK_PART = 0.25;

export default function Presenter({ onEnd }: { readonly onEnd: () => void }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const [stops, setStops] = useState<readonly Id[]>([OVERVIEW]);
  const [index, setIndex] = useState(0);
  const presentation = useRef<Presentation>(undefined);
  const surface = useRef<HTMLDivElement>(null);
  const pressedAt = useRef<number>(undefined);
  const stop = stops[index];
  const last = stops.length - 1;
  const step = useCallback((by: number) => setIndex((at) => Math.max(0, Math.min(last, at + by))), [last]);

  useEffect(() => {
    const ending = new AbortController();
    const { signal } = ending;
    const started = new Presentation(editor);
    presentation.current = started;
    void runInSlices(listingStops(editor.layoutModel), () => undefined, signal).then(
      (all) => all && setStops(all),
    );
    addEventListener('resize', () => started.aim(), { signal });
    // A swipe would otherwise end in a fling, and the browser spends the next tap on stopping that.
    surface.current?.addEventListener('touchmove', (event) => event.cancelable && event.preventDefault(), {
      signal,
      passive: false,
    });
    surface.current?.focus();
    return () => {
      ending.abort();
      started.end();
    };
  }, [editor]);

  useEffect(() => presentation.current?.show(stop), [stop]);

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const by = event.key === ' ' && event.shiftKey ? -1 : STEPS[event.key];
      const pressesButton = event.target instanceof HTMLButtonElement && [' ', 'Enter'].includes(event.key);
      if (!by || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      step(by);
    };
    const listening = new AbortController();
    app.listen('keydown', onKey, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [app, step]);

  const onPointerUp = ({ clientX, clientY }: PointerEvent): void => {
    if (pressedAt.current === undefined) return;
    const swipe = clientX - pressedAt.current;
    pressedAt.current = undefined;
    const isBack =
      Math.abs(swipe) >= LEAST_SWIPE
        ? swipe > 0
        : app.toMapPoint({ clientX, clientY }).x < editor.viewport.size.width * BACK_PART;
    step(isBack ? -1 : 1);
  };

  const { tree } = editor.layoutModel;
  const shown = pathTo(tree, stop).at(-1) ?? tree.roots()[0];
  return (
    <div className="presenter" role="dialog" aria-label="Presentation" tabIndex={-1} ref={surface}>
      <Spotlight branch={stop} />
      <div
        className="presenter-surface"
        onPointerDown={({ button, clientX }) => (pressedAt.current = button === 0 ? clientX : undefined)}
        onPointerUp={onPointerUp}
      />
      <div className="card bar presenter-bar">
        <Button
          label="Previous branch"
          icon={ChevronLeft}
          iconOnly
          keepsFocus
          aria-disabled={index === 0}
          onClick={() => step(-1)}
        />
        <p aria-live="polite" aria-atomic>
          <span className="presenter-name">{captionOf(tree.entity(shown))}</span>{' '}
          <span className="quiet">
            {index + 1} of {stops.length}
          </span>
        </p>
        <Button
          label="Next branch"
          icon={ChevronRight}
          iconOnly
          keepsFocus
          aria-disabled={index === last}
          onClick={() => step(1)}
        />
        <Button label="Stop presenting" icon={X} iconOnly shortcut="Escape" onClick={onEnd} />
      </div>
    </div>
  );
}
