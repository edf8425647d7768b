/** Drags that change only the view: panning, orbiting and selecting with a rectangle. */
import type { Point } from '../../render/camera.ts';
import type { Editor } from '../editor.ts';
import { orbitCamera, panCamera } from '../../render/camera-moves.ts';
import type { Gesture } from './gesture.ts';

export function startCameraDrag({ viewport }: Editor, start: Point, mode: 'pan' | 'orbit'): Gesture {
  const before = viewport.camera;
  let last = start;
  return {
    move(to): void {
      const by = { x: to.x - last.x, y: to.y - last.y };
      last = to;
      const { camera, size } = viewport;
      viewport.jumpTo(mode === 'pan' ? panCamera(camera, size, by) : orbitCamera(camera, by));
    },
    cancel: () => viewport.flyTo(before),
  };
}

/** Adds the nodes that a rectangle touches to the selection. */
export function startMarqueeDrag(editor: Editor, start: Point): Gesture {
  const { viewport } = editor;
  const before = editor.state.selection;
  // A world opens with its title selected, which the user seldom means to keep.
  const kept = before.length === 1 && before[0] === editor.world.title.id ? [] : before;
  return {
    move(to): void {
      const middle = { x: (start.x + to.x) / 2, y: (start.y + to.y) / 2 };
      const touched = viewport.frame.nodes.all.filter(
        (node) =>
          node.isOnScreen &&
          Math.abs(node.x - middle.x) < Math.abs(to.x - start.x) / 2 + node.halfWidth &&
          Math.abs(node.y - middle.y) < Math.abs(to.y - start.y) / 2 + node.halfHeight,
      );
      editor.select([...new Set([...kept, ...touched.map((node) => node.id)])]);
      viewport.setOverlay({ marquee: [start, to], isDragging: true });
    },
    cancel: () => editor.select(before),
  };
}
