import { GizmoHelper, GizmoViewport } from '@react-three/drei';
import { extend, useFrame } from '@react-three/fiber';
import { useImperativeHandle, useRef, useSyncExternalStore, type ReactNode, type RefObject } from 'react';
import {
  BoxGeometry,
  Group,
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  Sprite,
  SpriteMaterial,
} from 'three';
import type { Editor } from '../editor/editor.ts';
import { AXIS_COLORS, GIZMO, gizmoCentre } from '../editor/view/gizmo.ts';
import type { Viewport } from '../editor/view/viewport.ts';
import { FONT_FAMILY } from '../layout-model/text/font-metrics.ts';
import { toCssColor, DARK } from '../theme/theme.ts';

extend({ BoxGeometry, Group, Mesh, MeshBasicMaterial, OrthographicCamera, Sprite, SpriteMaterial });

/** Turns the gizmo with the map's camera. Frame callbacks are retained, so a ref keeps this from holding a closed world. */
function GizmoCamera({ viewportRef }: { readonly viewportRef: RefObject<Viewport | null> }): ReactNode {
  useFrame(({ camera }) => {
    if (!viewportRef.current) return;
    camera.rotation.set(-viewportRef.current.camera.pitch, viewportRef.current.camera.yaw, 0, 'YXZ');
    camera.updateMatrix();
  }, -1);
  return null;
}

/** Shows which way the axes point. Clicks on it are handled by the editor: see `cameraFromGizmo`. */
export default function Gizmo({ editor: { viewport } }: { readonly editor: Editor }): ReactNode {
  const padding = useSyncExternalStore(viewport.subscribe, () => viewport.padding);
  const size = useSyncExternalStore(viewport.subscribe, () => viewport.size);
  const viewportRef = useRef<Viewport>(null);
  useImperativeHandle(viewportRef, () => viewport, [viewport]);
  const isShown = useSyncExternalStore(viewport.subscribe, () => viewport.hasGizmo);
  if (!isShown) return null;
  const { x, y } = gizmoCentre(size, padding);
  return (
    <>
      <GizmoCamera viewportRef={viewportRef} />
      <GizmoHelper renderPriority={2} alignment="top-left" margin={[x, y]}>
        <GizmoViewport
          disabled
          scale={GIZMO.radius}
          axisScale={[0, 0, 0]}
          axisHeadScale={1.07}
          axisColors={[toCssColor(AXIS_COLORS.x), toCssColor(AXIS_COLORS.y), toCssColor(AXIS_COLORS.z)]}
          labelColor={toCssColor(DARK.background)}
          font={`700 22px ${FONT_FAMILY}`}
        />
      </GizmoHelper>
    </>
  );
}
