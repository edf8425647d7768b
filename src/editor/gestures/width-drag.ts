import { narrowestTextWidth, TEXT_WIDTH_RANGE } from '../../layout-model/style/caption-frame.ts';
import { buildNodeBox } from '../../layout-model/style/node-box.ts';
import { stackParts } from '../../layout-model/style/stack-parts.ts';
import { IMAGE_WIDTH_RANGE } from '../../layout-model/style/text-settings.ts';
import type { Point3 } from '../../layout/geometry.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import type { Point } from '../../render/camera.ts';
import { clamp } from '../../util/math.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import { checkSettable } from '../actions/node-settings.ts';
import { storePosition } from '../actions/positions.ts';
import type { Editor } from '../editor.ts';
import type { WidthKey } from '../view/width-handles.ts';
import type { Gesture } from './gesture.ts';

/** Widens a node's text or picture. The handle follows the pointer, and the node's far edge stays still on the screen. */
export function startWidthDrag(editor: Editor, id: Id, key: WidthKey, start: Point): Gesture {
  const { layoutModel, viewport, evaluator, world } = editor;
  const { appearance, placement } = layoutModel;
  const { x: centreX, drawnScale } = viewport.frame.nodes.get(id);
  const { caption, parts, scale, fontSize, halfWidth } = appearance.nodeBox(id);
  const content = appearance.contentOf(id);
  const isText = key === 'text width';
  const side = start.x < centreX ? -1 : 1;
  const widthPerPixel = side / (drawnScale * scale);
  const startWidth = ((isText ? caption : parts.find(({ kind }) => kind === 'image'))?.width ?? 0) / scale;
  const { max } = isText ? TEXT_WIDTH_RANGE : IMAGE_WIDTH_RANGE;
  const min = isText
    ? Math.min(startWidth, narrowestTextWidth(content, fontSize / scale, appearance.metrics))
    : IMAGE_WIDTH_RANGE.min;
  // A picture that is narrower than the text is centred over it, and so grows at both ends.
  const widthBelow = isText
    ? 0
    : stackParts({ ...content, image: undefined }, fontSize / scale, appearance.metrics).width;
  const startReach = Math.max(startWidth, (startWidth + widthBelow) / 2);
  const hasOwnRadius = evaluator.resolve(id, 'radius')?.source === 'stored';
  const isPlacedByHand = placement.isPinned(id) && evaluator.resolve(id, 'position')?.source === 'stored';
  const position = { x: placement.x[id], y: placement.y[id], z: placement.z[id] };
  const { right } = viewport.frame.projection;
  const towardHandle = (from: Point3, by: number): Point3 => ({
    x: from.x + right.x * side * by,
    y: from.y,
    z: from.z + right.z * side * by,
  });
  const farEdge = (): Point3 => towardHandle(layoutModel.centre(id), -appearance.halfWidth(id));
  let heldEdge = farEdge();
  const holdFarEdge = (): void => {
    const before = heldEdge;
    heldEdge = farEdge();
    viewport.jumpTo(translatePoint(viewport.camera, before, heldEdge));
  };
  const merge = {};
  return {
    move(to): void {
      const reach = startReach + (to.x - start.x) * widthPerPixel;
      const exactWidth = clamp(Math.min(reach, 2 * reach - widthBelow), min, max);
      const width = Math.ceil(exactWidth);
      const resized = { ...content, radius: undefined, [isText ? 'textWidth' : 'imageWidth']: width };
      const box = buildNodeBox(resized, appearance.metrics);
      const setWidth = (): void => {
        checkSettable(editor, [id], key);
        setProperty(world, id, key, width);
        // A radius fixes the height, so it must follow for the type to keep its size.
        if (hasOwnRadius) setProperty(world, id, 'radius', Math.round(box.halfHeight * scale));
        if (isPlacedByHand)
          storePosition(editor, id, towardHandle(position, box.halfWidth * scale - halfWidth));
      };
      if (!editor.edit(`Set ${key}`, setWidth, { merge, isLive: true })) return;
      editor.layoutRunner.whenDone(holdFarEdge);
      if (isText) viewport.setOverlay({ textHandleX: start.x + (exactWidth - startWidth) / widthPerPixel });
    },
    end: () => viewport.setOverlay({}),
    cancel: () => editor.doc.cancel(merge),
  };
}
