import { useEffect, type ReactNode } from 'react';
import { useApp } from '../app/context.ts';
import { showPanel } from '../app/panels.ts';

/** Stands in for the map in a browser without WebGL 2, and opens the outline instead. */
export function NoWebGl(): ReactNode {
  const app = useApp();
  useEffect(() => showPanel(app, 'outline'), [app]);
  return (
    <p className="card map-message fallback">
      This browser has no WebGL 2, so the map cannot be drawn. The outline, the text and the inspector all
      work, and your changes are saved.
    </p>
  );
}
