/** Drags that resize a node or bend a link. */
import { RADIUS_RANGE } from '../../layout-model/style/content.ts';
import { roundTo } from '../../layout-model/style/effective-value.ts';
import { printFormula } from '../../meta/formula/print.ts';
import { quote } from '../../meta/messages.ts';
import { setSourceNumber } from '../../meta/operations/source-number.ts';
import type { Point } from '../../render/camera.ts';
import { distance, measureBend } from '../../render/geometry.ts';
import { clamp } from '../../util/math.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { setComponents } from '../actions/positions.ts';
import type { Editor } from '../editor.ts';
import type { Gesture } from './gesture.ts';

/** A longer formula is not quoted in a message. */
const MAX_FORMULA_LENGTH = 60;

/** Scales the radius with the pointer's distance from the node's centre. */
export function startResizeDrag(editor: Editor, node: Id, start: Point): Gesture {
  const { x, y } = editor.viewport.frame.nodes.get(node);
  const radiusPerPixel =
    editor.layoutModel.appearance.halfHeight(node) / Math.max(1, distance({ x, y }, start));
  const merge = {};
  return {
    move(to): void {
      const radius = clamp(distance({ x, y }, to) * radiusPerPixel, RADIUS_RANGE.min * 3, RADIUS_RANGE.max);
      editor.edit('Resize', () => setRadius(editor, node, Math.round(radius)), { merge });
    },
    cancel: () => editor.doc.cancel(merge),
  };
}

/** The bend is stored relative to the link's length, so it keeps its form when the ends move. */
export function startBendDrag(editor: Editor, link: Id): Gesture {
  const chord = editor.viewport.frame.links.get(link)?.chord;
  const merge = {};
  editor.select([link]);
  return {
    move(to): void {
      if (!chord) return;
      const { along, across } = measureBend(...chord, to);
      const bend = (): void => {
        if (editor.evaluator.resolve(link, 'curve')?.source === 'driven') {
          throw new Refusal('A meta link sets this curve. Change it in the inspector.');
        }
        setComponents(editor.world, link, 'curve', { along: roundTo(along, 3), across: roundTo(across, 3) });
      };
      editor.edit('Bend link', bend, { merge, isLive: true });
    },
    cancel: () => editor.doc.cancel(merge),
  };
}

/** Call it inside an edit. A driven radius keeps its meta link, and the number that feeds it is changed instead. */
export function setRadius({ world, evaluator }: Editor, node: Id, radius: number): void {
  const resolved = evaluator.resolve(node, 'radius');
  const driver = resolved?.source === 'driven' ? resolved.from : resolved?.prototypeLink;
  if (driver === undefined) return setProperty(world, node, 'radius', radius);
  if (setSourceNumber(world, evaluator, node, 'radius', radius)) return;
  const formula = printFormula(world, driver);
  const holder = quote(captionOf(world.entity(world.link(driver).owner)));
  const cause = formula.length > MAX_FORMULA_LENGTH ? `a formula on ${holder}` : formula;
  throw new Refusal(
    `This size is computed by ${cause}. Change that, or choose “Keep the value” in the inspector.`,
  );
}
