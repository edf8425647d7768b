import { useLayoutEffect, useReducer, useRef, useState, type ReactNode, type RefObject } from 'react';
import type { Editor } from '../editor/editor.ts';
import { MapRenderer } from './map-renderer.ts';
import type { Surface } from './surface.ts';

interface SceneProps {
  readonly surface: Surface;
  readonly editor: Editor;
  /** Called after each frame, with whether everything is drawn and nothing is moving. */
  readonly onFrame: (isAtRest: boolean) => void;
}

/** The whole map is this one component. MapRenderer draws the nodes, so React does no work for each of them. */
export function Scene({ surface, editor, onFrame }: SceneProps): ReactNode {
  const { container, rendererRef } = useMapRenderer(surface);
  // Frames are drawn outside React, so their errors are thrown again here, where an error boundary can catch them.
  const [failure, setFailure] = useState<{ readonly error: unknown }>();
  // React keeps the props of the previous render. Rendering once more lets it release the previous editor and its world.
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(renderAgain, [editor, renderAgain]);

  useLayoutEffect(() => {
    const renderer = rendererRef.current!;
    const stopDrawing = surface.drawWith(() => {
      try {
        onFrame(renderer.draw(editor));
      } catch (error) {
        setFailure({ error });
      }
    });
    const stopFollowing = renderer.follow(editor);
    return () => {
      stopDrawing();
      stopFollowing();
    };
  }, [surface, rendererRef, editor, onFrame]);

  if (failure) throw failure.error;
  return <div ref={container} />;
}

/** A hook of its own, because a lasting effect in Scene would keep the first editor alive through its closure. */
function useMapRenderer(surface: Surface): {
  container: RefObject<HTMLDivElement | null>;
  rendererRef: RefObject<MapRenderer | undefined>;
} {
  const container = useRef<HTMLDivElement>(null);
  const rendererRef = useRef<MapRenderer>(undefined);
  useLayoutEffect(() => {
    const renderer = new MapRenderer(surface);
    rendererRef.current = renderer;
    container.current?.append(surface.canvas);
    return () => renderer.dispose();
  }, [surface]);
  return { container, rendererRef };
}
