import type { Editor } from '../../editor/editor.ts';
import { resolveNodeColors } from '../../layout-model/style/colors.ts';
import { LABEL_FONT_SIZE } from '../../layout-model/style/appearance.ts';
import { LINE_HEIGHT } from '../../layout-model/style/node-box.ts';
import { toCssColor } from '../../theme/theme.ts';

/** As in stage.css. */
const FIELD_FONT = 16;
/** In ems: room for the caret, and for a key that the node has not grown to yet. */
const SPARE = 0.7;

type Style = Readonly<Record<string, string>>;

/** `ems` and `lines` are the size of the text, and `size` that of its font on the screen. */
function styleFor(x: number, y: number, ems: number, lines: number, size: number): Style {
  const [width, height] = [(ems + SPARE) * FIELD_FONT, lines * LINE_HEIGHT * FIELD_FONT];
  const scale = size / FIELD_FONT;
  return {
    width: `${width}px`,
    height: `${height}px`,
    transform: `translate(${x - (width * scale) / 2}px, ${y - (height * scale) / 2}px) scale(${scale})`,
  };
}

/** The style that puts the map's field exactly over the text that it edits. */
export function fieldPlace({ state, viewport, layoutModel }: Editor, value: string): Style | undefined {
  const { frame, size } = viewport;
  const id = state.typing?.id ?? state.selection.at(-1);
  // Unseen, it need not follow each frame of a movement.
  const end = id === undefined || (!state.typing && viewport.isMoving) ? undefined : frame.find(id);
  if (id === undefined || !end) return undefined;
  if (!state.typing) {
    const within = (length: number, most: number): number =>
      Math.round(Math.max(0, Math.min(most - 24, length)));
    return {
      width: '1px',
      height: '20px',
      transform: `translate(${within(end.x, size.width)}px, ${within(end.y, size.height)}px)`,
    };
  }
  if (layoutModel.tree.entity(id).kind === 'link') {
    const lines = value.split('\n');
    const ems = Math.max(2, ...lines.map((line) => layoutModel.appearance.metrics.width(line)));
    const { x, y } = frame.links.get(id)?.label ?? { x: end.x, y: end.y - 18 };
    const style = styleFor(x, y, ems, lines.length, Math.max(11, LABEL_FONT_SIZE * end.scale));
    return { ...style, color: 'var(--ink)', fontWeight: '500', textAlign: 'center', whiteSpace: 'pre' };
  }
  const spot = frame.nodes.get(id);
  const { parts, fontSize, weight, isLongText, shape } = layoutModel.appearance.nodeBox(id);
  const lines = parts.filter((part) => part.kind === 'text');
  const [first, last] =
    lines.length > 0
      ? [lines[0], lines[lines.length - 1]]
      : [
          { x: 0, y: 0 },
          { x: 0, y: 0 },
        ];
  const ems = Math.max(0, ...lines.map((line) => line.width)) / fontSize;
  const scale = spot.drawnScale;
  return {
    ...styleFor(
      spot.x + (lines.toSorted((a, b) => b.width - a.width)[0] ?? first).x * scale,
      spot.y + ((first.y + last.y) / 2) * scale,
      ems,
      Math.max(1, lines.length),
      fontSize * scale,
    ),
    color: toCssColor(resolveNodeColors(layoutModel, frame.theme, id, spot.branchColor).textColor),
    fontWeight: String(weight),
    textAlign: isLongText && shape !== 'circle' ? 'start' : 'center',
    whiteSpace: lines.length > value.split('\n').length ? 'pre-wrap' : 'pre',
  };
}
