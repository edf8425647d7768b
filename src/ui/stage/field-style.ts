/** Computes the inline style that positions the map's text field (see map-field.ts) over the canvas. */
import type { Editor } from '../../editor/editor.ts';
import { LABEL_FONT_SIZE } from '../../layout-model/style/appearance.ts';
import { resolveNodeColors } from '../../layout-model/style/colors.ts';
import { BOUNDARY_LABEL } from '../../layout-model/style/grouping.ts';
import { FONTS } from '../../layout-model/text/fonts.ts';
import { LINE_HEIGHT } from '../../layout-model/text/text-layout.ts';
import type { Point } from '../../render/camera.ts';
import { boundaryLabelColors } from '../../render/paint-enclosure.ts';
import type { ScreenBoundary } from '../../render/screen-enclosures.ts';
import { toCssColor } from '../../theme/theme.ts';
import { clamp } from '../../util/math.ts';
import type { Id } from '../../world/records.ts';

/** The field's font size in stage.css. The field is scaled to show any other size. */
const FIELD_FONT_SIZE = 16;
/** Extra width for the caret, and for a character that the node has not yet grown to fit. */
const SPARE_EMS = 0.7;
/** In pixels: how far inside the right and bottom edges the invisible field stays. */
const EDGE_MARGIN = 24;
/** In pixels: how far above its dot a link's first label is typed. */
const NEW_LABEL_OFFSET = 18;

/** Where the text of a node that is only a picture is typed. */
const NO_CAPTION = {
  x: 0,
  y: 0,
  width: 0,
  lineCount: 1,
  isWrapped: false,
  align: 'center',
  rightToLeft: false,
};

type Style = Readonly<Record<string, string>>;

/**
 * Puts the field over the caption being typed, whose text is `value`, or else on the selection, where an input
 * method will show its candidates. Returns undefined if the field should stay where it is.
 */
export function computeFieldStyle(
  editor: Editor,
  value: string,
  isAtRest = !editor.viewport.isMoving,
): Style | undefined {
  const { state, viewport, layoutModel } = editor;
  const id = state.typing?.id ?? state.selection.at(-1);
  // While the field is invisible, it need not follow each frame of a movement.
  if (id === undefined || (!state.typing && (!isAtRest || viewport.overlay.isDragging))) return undefined;
  const box = viewport.frame.find(id);
  if (!box) return undefined;
  if (!state.typing) {
    const x = Math.round(clamp(box.x, 0, viewport.size.width - EDGE_MARGIN));
    const y = Math.round(clamp(box.y, 0, viewport.size.height - EDGE_MARGIN));
    return { width: '1px', height: '20px', transform: `translate(${x}px, ${y}px)` };
  }
  const boundary = state.typing.isBoundaryLabel ? viewport.frame.enclosures.boundaryOf(id) : undefined;
  if (boundary) return styleOverBoundaryLabel(editor, boundary, value);
  const lines = value.split('\n');
  if (layoutModel.tree.entity(id).kind !== 'link') return styleOverNode(editor, id);
  const { font } = layoutModel.appearance.theme;
  const ems = Math.max(2, ...lines.map((line) => layoutModel.appearance.metrics.width(line, font)));
  const centre = viewport.frame.links.get(id)?.label ?? { x: box.x, y: box.y - NEW_LABEL_OFFSET };
  const style = styleOverText(centre, ems, lines.length, Math.max(11, LABEL_FONT_SIZE * box.scale));
  return {
    ...style,
    color: 'var(--ink)',
    fontFamily: FONTS[font].family,
    fontWeight: '500',
    direction: '',
    textAlign: 'center',
    whiteSpace: 'pre',
  };
}

function styleOverNode({ viewport: { frame }, layoutModel }: Editor, id: Id): Style {
  const node = frame.nodes.get(id);
  const { caption = NO_CAPTION, fontSize, weight } = layoutModel.appearance.nodeBox(id);
  const scale = node.drawnScale;
  const centre = { x: node.x + caption.x * scale, y: node.y + caption.y * scale };
  return {
    ...styleOverText(centre, caption.width / fontSize, caption.lineCount, fontSize * scale),
    color: toCssColor(resolveNodeColors(layoutModel, frame.theme, id, node.branchColor).textColor),
    fontWeight: String(weight),
    fontFamily: FONTS[layoutModel.appearance.fontOf(id)].family,
    direction: caption.rightToLeft ? 'rtl' : 'ltr',
    textAlign: caption.align,
    whiteSpace: caption.isWrapped ? 'pre-wrap' : 'pre',
  };
}

function styleOverBoundaryLabel(
  { viewport: { frame } }: Editor,
  boundary: ScreenBoundary,
  value: string,
): Style {
  const { tab, look, owner } = boundary;
  const fontSize = BOUNDARY_LABEL.fontSize * owner.scale;
  const ems = Math.max(0, ...look.lines.map(({ width }) => width));
  const centre = look.lines.length > 0 ? tab : { x: tab.x + fontSize, y: tab.y - fontSize };
  return {
    ...styleOverText(centre, ems, Math.max(1, look.lines.length), fontSize),
    color: toCssColor(boundaryLabelColors(frame, boundary).text),
    fontWeight: String(BOUNDARY_LABEL.weight),
    fontFamily: FONTS.sans.family,
    textAlign: 'center',
    whiteSpace: look.lines.length > value.split('\n').length ? 'pre-wrap' : 'pre',
  };
}

/** `ems` is the width of the text. `centre` and `fontSize` are in screen pixels. */
function styleOverText({ x, y }: Point, ems: number, lineCount: number, fontSize: number): Style {
  const [width, height] = [(ems + SPARE_EMS) * FIELD_FONT_SIZE, lineCount * LINE_HEIGHT * FIELD_FONT_SIZE];
  const scale = fontSize / FIELD_FONT_SIZE;
  return {
    width: `${width}px`,
    height: `${height}px`,
    transform: `translate(${x - (width * scale) / 2}px, ${y - (height * scale) / 2}px) scale(${scale})`,
  };
}
