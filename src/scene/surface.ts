import { createRoot, type ReconcilerRoot } from '@react-three/fiber';
import { setConsoleFunction } from 'three';

/** A WebGL canvas, with the react-three-fiber root that draws on it. */
export interface Surface {
  readonly canvas: HTMLCanvasElement;
  readonly root: ReconcilerRoot<HTMLCanvasElement>;
  resize(width: number, height: number): void;
}

/** The shaders smooth edges and shapes are painted back to front, so no multisampling or depth buffer is needed. */
const ATTRIBUTES: WebGLContextAttributes = { antialias: false, alpha: false, depth: false, stencil: false };
const PIXEL_RATIOS: [number, number] = [0.5, 3];

// Hides a warning that users can do nothing about: react-three-fiber still makes a deprecated THREE.Clock.
setConsoleFunction((level, message, ...details: unknown[]) => {
  if (!message.includes('Clock: This module has been deprecated')) console[level](message, ...details);
});

/** Returns undefined without WebGL 2. It makes its own root because `<Canvas>` pulls all of three into the first load. */
export function createSurface(): Surface | undefined {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgl2', ATTRIBUTES);
  if (!context) return undefined;
  const root = createRoot(canvas);
  const gl = { ...ATTRIBUTES, context };
  const resize = (width: number, height: number): void => {
    const size = { width, height, top: 0, left: 0 };
    void root.configure({ gl, size, dpr: PIXEL_RATIOS, flat: true, frameloop: 'demand' });
  };
  return { canvas, root, resize };
}
