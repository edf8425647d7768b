import { useFrame, useThree } from '@react-three/fiber';
import {
  useLayoutEffect,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
  type ComponentType,
  type ReactNode,
  type RefObject,
} from 'react';
import { useStore } from 'zustand';
import type { Editor } from '../editor/editor.ts';
import type { Dimensions } from '../layout-model/layout-model.ts';
import { MapRenderer } from './map-renderer.ts';
import type { Surface } from './surface.ts';

interface SceneProps {
  readonly surface: Surface;
  readonly editor: Editor;
  /** Shown in 3D. It is passed in so that it can be loaded on first use. */
  readonly Gizmo: ComponentType<{ readonly editor: Editor }>;
  /** Called after each frame, with whether everything is drawn and nothing is moving. */
  readonly onFrame: (isAtRest: boolean) => void;
}

export function Scene({ surface, editor, Gizmo, onFrame }: SceneProps): ReactNode {
  const size = useSyncExternalStore(editor.viewport.subscribe, () => editor.viewport.size);
  const dimensions = useStore(editor.store, (state) => state.dimensions);
  // The frame loop is outside this tree, so its errors are thrown again here, where an error boundary can catch them.
  const [failure, setFailure] = useState<{ readonly error: unknown }>();

  useLayoutEffect(() => surface.resize(size.width, size.height), [surface, size]);

  useLayoutEffect(() => {
    const props = { editor, dimensions, Gizmo, onFrame };
    surface.root.render(<WorldMap {...props} onFailure={setFailure} />);
  }, [surface, editor, Gizmo, onFrame, dimensions]);

  if (failure) throw failure.error;
  return <SurfaceCanvas surface={surface} />;
}

/** A component of its own, because a lasting effect in Scene would keep the first editor alive through its closure. */
function SurfaceCanvas({ surface }: Pick<SceneProps, 'surface'>): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    container.current?.append(surface.canvas);
    return () => void surface.root.render(null);
  }, [surface]);
  return <div ref={container} />;
}

/** A hook of its own for the same reason. */
function useMapRenderer(): RefObject<MapRenderer | undefined> {
  const get = useThree((state) => state.get);
  const rendererRef = useRef<MapRenderer>(undefined);
  useLayoutEffect(() => {
    const { gl, scene, invalidate } = get();
    const renderer = new MapRenderer(gl, invalidate);
    rendererRef.current = renderer;
    scene.add(renderer.painter.object);
    return () => {
      scene.remove(renderer.painter.object);
      renderer.dispose();
    };
  }, [get]);
  return rendererRef;
}

interface WorldMapProps extends Omit<SceneProps, 'surface'> {
  readonly dimensions: Dimensions;
  readonly onFailure: (failure: { readonly error: unknown }) => void;
}

/** The whole map is this one component. MapRenderer draws the nodes, so React does no work for each of them. */
function WorldMap({ editor, dimensions, Gizmo, onFrame, onFailure }: WorldMapProps): ReactNode {
  const rendererRef = useMapRenderer();
  useLayoutEffect(() => rendererRef.current?.follow(editor), [rendererRef, editor]);
  // React keeps the props of the previous render. Rendering once more lets it release the previous editor and its world.
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(renderAgain, [editor, renderAgain]);

  // A callback with a priority renders the scene itself, which lets it catch errors in rendering too.
  useFrame(({ gl, scene, camera }) => {
    try {
      if (!rendererRef.current) return;
      const isAtRest = rendererRef.current.draw(editor);
      gl.render(scene, camera);
      onFrame(isAtRest);
    } catch (error) {
      onFailure({ error });
    }
  }, 1);
  return dimensions === 3 && <Gizmo editor={editor} />;
}
