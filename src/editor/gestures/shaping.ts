/** Drags that change how one node or link looks. */
import type { Point } from '../../render/camera.ts';
import { measureBend, distance } from '../../render/geometry.ts';
import { RADIUS_RANGE } from '../../layout-model/style/content.ts';
import { roundTo } from '../../layout-model/style/effective-value.ts';
import { Refusal } from '../../world/change.ts';
import type { Id } from '../../world/records.ts';
import { setComponents } from '../actions/positions.ts';
import { setRadius } from '../actions/radius.ts';
import type { Editor } from '../editor.ts';
import type { Gesture } from './gesture.ts';

export function resizing(editor: Editor, node: Id, start: Point): Gesture {
  const { x, y } = editor.viewport.frame.nodes.get(node);
  const radiusPerPixel =
    editor.layoutModel.appearance.halfHeight(node) / Math.max(1, distance({ x, y }, start));
  const merge = {};
  return {
    move(to): void {
      const radius = Math.max(
        RADIUS_RANGE.min * 3,
        Math.min(RADIUS_RANGE.max, distance({ x, y }, to) * radiusPerPixel),
      );
      editor.edit('Resize', () => setRadius(editor, node, Math.round(radius)), { merge });
    },
    end: () => undefined,
    cancel: () => editor.doc.cancel(merge),
  };
}

/** The bend is stored in link lengths, so it holds when the ends move. */
export function bending(editor: Editor, link: Id): Gesture {
  const chord = editor.viewport.frame.links.get(link)?.chord;
  const merge = {};
  editor.select([link]);
  return {
    move(to): void {
      if (!chord) return;
      const { along, across } = measureBend(...chord, to);
      const bend = (): void => {
        if (editor.evaluator.resolve(link, 'curve')?.source === 'driven') {
          throw new Refusal('A meta link drives this curve. Change it in the inspector.');
        }
        setComponents(editor.world, link, 'curve', { along: roundTo(along, 3), across: roundTo(across, 3) });
      };
      editor.edit('Bend link', bend, { merge, isLive: true });
    },
    end: () => undefined,
    cancel: () => editor.doc.cancel(merge),
  };
}
