import './stage.css';
import { useCallback, useLayoutEffect, useRef, type ReactNode } from 'react';
import { Scene } from '../../scene/scene.tsx';
import { runInSlices } from '../../scheduler/slices.ts';
import { useApp } from '../app/context.ts';
import type { MapSession } from '../app/state.ts';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { connectEditor } from './connect-editor.ts';
import { computeFieldStyle } from './field-style.ts';
import { connectMapField } from './map-field.ts';
import { listenToPointers } from './pointer-events.ts';

/** Time for a frame that has been drawn to reach the screen. */
const FRAME_DELAY_MS = 40;

/** The map's canvas, with the text field that receives its keys. */
export function Stage({ session }: { readonly session: MapSession }): ReactNode {
  const app = useApp();
  const { surface } = app;
  const { editor } = session;
  const hasDrawnOnce = useRef(false);
  const stage = useRef<HTMLDivElement>(null);
  const textarea = useRef<HTMLTextAreaElement>(null);

  useLayoutEffect(() => {
    const [element, field] = [stage.current, textarea.current];
    if (!element || !field) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const pointers = listenToPointers(app, element, field, editor, signal);
    connectMapField(app, field, editor, pointers, signal);
    connectEditor(app, editor, element, signal);
    hasDrawnOnce.current = false;
    if (app.isActive && !app.root.querySelector('[role=dialog]')) app.focusMap();
    if (!app.surface) session.reportDrawing('drawn');
    return () => controller.abort();
  }, [app, session, editor]);

  const onFrame = useCallback(
    (isAtRest: boolean): void => {
      const field = textarea.current;
      if (field) Object.assign(field.style, computeFieldStyle(editor, field.value, isAtRest));
      if (!isAtRest || editor.layoutRunner.isBusy) return;
      if (stage.current) stage.current.ariaBusy = 'false';
      if (hasDrawnOnce.current) return;
      hasDrawnOnce.current = true;
      session.reportDrawing('drawn');
      // Prepare the document's text now, so that the first edit need not wait for that.
      setTimeout(() => void runInSlices(editor.doc.text.preparation, () => undefined), FRAME_DELAY_MS);
    },
    [session, editor],
  );

  return (
    <div className="stage">
      <div className="stage-canvas" ref={stage}>
        {surface && (
          <ErrorBoundary
            name="The map"
            resetKey={editor}
            className="card map-message"
            onCrash={() => session.reportDrawing('crashed')}
          >
            <Scene surface={surface} editor={editor} onFrame={onFrame} />
          </ErrorBoundary>
        )}
      </div>
      <textarea
        ref={textarea}
        className="map-field"
        aria-label="Map"
        dir="auto"
        rows={1}
        autoComplete="off"
        autoCapitalize="sentences"
        spellCheck={false}
      />
    </div>
  );
}
