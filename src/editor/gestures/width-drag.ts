import { TEXT_WIDTH_RANGE } from '../../layout-model/style/caption-frame.ts';
import { buildNodeBox } from '../../layout-model/style/node-box.ts';
import { IMAGE_WIDTH_RANGE } from '../../layout-model/style/text-settings.ts';
import type { Point } from '../../render/camera.ts';
import { clamp } from '../../util/math.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import { checkSettable } from '../actions/node-settings.ts';
import type { Editor } from '../editor.ts';
import type { WidthKey } from '../view/width-handles.ts';
import type { Gesture } from './gesture.ts';

/** Widens a node's text or picture. The node's centre stays still, so both of its edges move. */
export function startWidthDrag(editor: Editor, id: Id, key: WidthKey, start: Point): Gesture {
  const { appearance } = editor.layoutModel;
  const node = editor.viewport.frame.nodes.get(id);
  const { caption, parts, scale } = appearance.nodeBox(id);
  const isText = key === 'text width';
  const startWidth = ((isText ? caption : parts.find(({ kind }) => kind === 'image'))?.width ?? 0) / scale;
  const widthPerPixel = ((start.x < node.x ? -1 : 1) * 2) / (node.drawnScale * scale);
  const { min, max } = isText ? TEXT_WIDTH_RANGE : IMAGE_WIDTH_RANGE;
  const content = appearance.contentOf(id);
  const hasOwnRadius = editor.evaluator.resolve(id, 'radius')?.source === 'stored';
  const merge = {};
  return {
    move(to): void {
      const width = Math.ceil(clamp(startWidth + (to.x - start.x) * widthPerPixel, min, max));
      const setWidth = (): void => {
        checkSettable(editor, [id], key);
        setProperty(editor.world, id, key, width);
        if (!hasOwnRadius) return;
        // A radius fixes the height, so it must follow for the type to keep its size.
        const resized = { ...content, radius: undefined, [isText ? 'textWidth' : 'imageWidth']: width };
        const radius = buildNodeBox(resized, appearance.metrics).halfHeight * scale;
        setProperty(editor.world, id, 'radius', Math.round(radius));
      };
      editor.edit(`Set ${key}`, setWidth, { merge });
    },
    cancel: () => editor.doc.cancel(merge),
  };
}
