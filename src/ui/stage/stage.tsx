import './stage.css';
import { useCallback, useLayoutEffect, useRef, type ReactNode } from 'react';

import { Scene } from '../../scene/scene.tsx';
import { getSurface } from '../../scene/surface.ts';
import { useEditor } from '../app/context.ts';
import { Guard } from '../kit/guard.tsx';
import { focusMap, MAP_FIELD_ID } from '../kit/map-focus.ts';
import { attach, prepareOnce } from './attach.ts';
import { reportDrawing } from './drawing.ts';
import { MapField } from './map-field.ts';
import { listenToPointers } from './pointer-events.ts';
import { hasWebGl } from './without-webgl.tsx';

/** The map, with the field that takes its keys. */
export function Stage(): ReactNode {
  const editor = useEditor();
  const surface = getSurface();
  const stage = useRef<HTMLDivElement>(null);
  const textarea = useRef<HTMLTextAreaElement>(null);
  const field = useRef<MapField>(undefined);

  useLayoutEffect(() => {
    const [element, input] = [stage.current, textarea.current];
    if (!element || !input) return undefined;

    const listening = new AbortController();
    const { signal } = listening;
    const pointers = listenToPointers(element, input, editor, signal);
    field.current = new MapField(input, editor, pointers, signal);
    attach(editor, element, signal);
    if (!document.querySelector('[role=dialog]')) focusMap();
    if (!hasWebGl()) reportDrawing(editor, 'drawn');
    return () => listening.abort();
  }, [editor]);

  const onFrame = useCallback(
    (isAtRest: boolean): void => {
      field.current?.place();
      if (!isAtRest || editor.layoutRunner.isBusy) return;
      if (stage.current) stage.current.ariaBusy = 'false';
      reportDrawing(editor, 'drawn');
      prepareOnce(editor);
    },
    [editor],
  );

  return (
    <div className="stage">
      <div className="stage-canvas" ref={stage}>
        {surface && (
          <Guard
            name="The map"
            subject={editor}
            className="card stage-note"
            onCrash={() => reportDrawing(editor, 'crashed')}
          >
            <Scene surface={surface} editor={editor} onFrame={onFrame} />
          </Guard>
        )}
      </div>

      <textarea
        ref={textarea}
        id={MAP_FIELD_ID}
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
