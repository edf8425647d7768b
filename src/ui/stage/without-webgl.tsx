import { useEffect, type ReactNode } from 'react';
import { getSurface } from '../../scene/surface.ts';
import { showPanel } from '../app/panels.ts';

export function hasWebGl(): boolean {
  return getSurface() !== undefined;
}

export function NoWebGl(): ReactNode {
  useEffect(() => showPanel('outline'), []);
  return (
    <p className="card stage-note crash">
      This browser has no WebGL 2, so the map cannot be drawn. The outline, the text and the inspector all
      work, and your changes are saved.
    </p>
  );
}
