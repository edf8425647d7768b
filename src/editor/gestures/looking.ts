/** Drags that move the camera, or that select. */
import type { Point } from '../../render/camera.ts';
import type { Editor } from '../editor.ts';
import { orbitCamera, panCamera } from '../../render/camera-moves.ts';
import type { Gesture } from './gesture.ts';

export function looking({ viewport }: Editor, start: Point, how: 'pan' | 'orbit'): Gesture {
  const before = viewport.camera;
  let last = start;
  return {
    move(to): void {
      const by = { x: to.x - last.x, y: to.y - last.y };
      last = to;
      viewport.jumpTo(
        how === 'pan' ? panCamera(viewport.camera, viewport.size, by) : orbitCamera(viewport.camera, by),
      );
    },
    cancel: () => viewport.flyTo(before),
  };
}

/** Adds the nodes that a rectangle touches to the selection. */
export function selecting(editor: Editor, start: Point): Gesture {
  const { viewport } = editor;
  const before = editor.state.selection;
  // The title is selected from the start, and would otherwise ride along with every first sweep.
  const kept = before.length === 1 && before[0] === editor.world.title.id ? [] : before;
  return {
    move(to): void {
      const middle = { x: (start.x + to.x) / 2, y: (start.y + to.y) / 2 };
      const touched = viewport.frame.nodes.all.filter(
        (spot) =>
          spot.isOnScreen &&
          Math.abs(spot.x - middle.x) < Math.abs(to.x - start.x) / 2 + spot.halfWidth &&
          Math.abs(spot.y - middle.y) < Math.abs(to.y - start.y) / 2 + spot.halfHeight,
      );
      editor.select([...new Set([...kept, ...touched.map((spot) => spot.id)])]);
      viewport.setOverlay({ marquee: [start, to], isDragging: true });
    },
    cancel: () => editor.select(before),
  };
}
