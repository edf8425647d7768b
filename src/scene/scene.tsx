import { useFrame, useThree } from '@react-three/fiber';
import {
  useLayoutEffect,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
  type ComponentType,
  type ReactNode,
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
  /** Called after each frame, with whether the picture is now whole and still. */
  readonly onFrame: (isAtRest: boolean) => void;
}

export function Scene({ surface, editor, Gizmo, onFrame }: SceneProps): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const size = useSyncExternalStore(editor.viewport.subscribe, () => editor.viewport.size);
  const dimensions = useStore(editor.store, (state) => state.dimensions);
  // The frame loop is outside this tree, so a fault in it is thrown again here, where a boundary can catch it.
  const [fault, setFault] = useState<{ readonly error: unknown }>();

  useLayoutEffect(() => surface.resize(size.width, size.height), [surface, size]);
  useLayoutEffect(() => {
    holder.current?.append(surface.canvas);
    return () => void surface.root.render(null);
  }, [surface]);
  useLayoutEffect(() => {
    surface.root.render(
      <WorldMap editor={editor} Gizmo={Gizmo} onFrame={onFrame} onFault={setFault} dimensions={dimensions} />,
    );
  }, [surface, editor, Gizmo, onFrame, dimensions]);

  if (fault) throw fault.error;
  return <div ref={holder} />;
}

interface WorldMapProps extends Omit<SceneProps, 'surface'> {
  readonly dimensions: Dimensions;
  readonly onFault: (fault: { readonly error: unknown }) => void;
}

/** The whole map is this one element: React never sees a node. */
function WorldMap({ editor, dimensions, Gizmo, onFrame, onFault }: WorldMapProps): ReactNode {
  const get = useThree((state) => state.get);
  const drawer = useRef<MapRenderer>(undefined);

  useLayoutEffect(() => {
    const { gl, scene, invalidate } = get();
    const own = new MapRenderer(gl, invalidate);
    drawer.current = own;
    scene.add(own.painter.object);
    return () => {
      scene.remove(own.painter.object);
      own.dispose();
    };
  }, [get]);
  useLayoutEffect(() => drawer.current?.follow(editor), [editor]);
  // As in Shell: the render before last must not hold the last world.
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(renderAgain, [editor, renderAgain]);

  // With a priority this renders the scene itself, so that a fault there is caught too.
  useFrame(({ gl, scene, camera }) => {
    try {
      if (!drawer.current) return;
      const isAtRest = drawer.current.draw(editor);
      gl.render(scene, camera);
      onFrame(isAtRest);
    } catch (error) {
      onFault({ error });
    }
  }, 1);
  return dimensions === 3 && <Gizmo editor={editor} />;
}
