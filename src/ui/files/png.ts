import type { Editor } from '../../editor/editor.ts';
import type { Report } from '../../formats/report.ts';
import { reportHiddenNodes } from '../../formats/svg/export-frame.ts';
import type { Size } from '../../render/camera.ts';
import type { Frame } from '../../render/frame.ts';
import { paintFrame } from '../../render/paint.ts';
import { FONT_FAMILY } from '../../layout-model/text/font-metrics.ts';
import { toCssColor } from '../../theme/theme.ts';
import { CanvasPainter } from '../../scene/canvas-painter.ts';
import { createFullFrame, createScaledDownFrame } from './export-frames.ts';

/** Pixels to a unit, for text that is sharp on a dense screen. */
const SHARP = 2;
const LONGEST_SIDE = 16_384;
const MOST_PIXELS = 48_000_000;
/** Below this no name could be read, and an overview says more. */
const LEAST_SCALE = 0.35;
const OVERVIEW_SIDE = 2000;
const MOST_TRIES = 5;

export async function renderViewPng({ viewport }: Editor, report: Report): Promise<Blob> {
  return pngOf(() => viewport.frame, await loadParts(viewport.frame, report), report);
}

export async function renderWorldPng(editor: Editor, report: Report): Promise<Blob> {
  const { layoutModel, viewport } = editor;
  const choose = (): Frame => {
    const whole = createFullFrame(editor, viewport.theme);
    return whole && scaleFor(whole.projection.size) >= LEAST_SCALE
      ? whole
      : createScaledDownFrame(editor, viewport.theme, OVERVIEW_SIDE);
  };
  const { revision } = editor.state;
  const frame = choose();
  if (frame.isFullDetail) reportHiddenNodes(layoutModel, report);
  else {
    report.warn({
      message:
        'The world is too large for one picture, so it is scaled down to an overview that names only the larger branches. An SVG holds every name.',
    });
  }
  const images = await loadParts(frame, report);
  return pngOf(() => (editor.state.revision === revision ? frame : choose()), images, report);
}

function scaleFor({ width, height }: Size): number {
  return Math.min(SHARP, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
}

/** The frame is asked for at the last moment, since the world may change while pictures load. */
async function pngOf(
  currentFrame: () => Frame,
  images: ReadonlyMap<string, HTMLImageElement>,
  report: Report,
): Promise<Blob> {
  const frame = currentFrame();
  const { size } = frame.projection;
  let scale = scaleFor(size);
  let context = backdrop(frame, scale);
  for (let tries = 1; !context && tries < MOST_TRIES; tries++) context = backdrop(frame, (scale *= 0.55));
  if (!context) throw new Error('The browser has no room for a picture of this size.');
  paintFrame(frame, new CanvasPainter(context, scale, images));
  const { canvas } = context;
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (scale < 1) {
    const pixels = `${canvas.width.toLocaleString('en')} × ${canvas.height.toLocaleString('en')} pixels`;
    report.warn({
      message: `It is scaled down to ${Math.round(scale * 100)}% to fit in ${pixels}. An SVG has no such limit.`,
    });
  }
  // Safari keeps a canvas's memory until it has no size.
  canvas.width = 0;
  if (!blob) throw new Error('The browser could not make the picture.');
  return blob;
}

/** A canvas in the background's colour. One that is too large for the browser stays blank, without any error. */
function backdrop({ projection, theme }: Frame, scale: number): CanvasRenderingContext2D | undefined {
  const [width, height] = [projection.size.width, projection.size.height].map((side) =>
    Math.max(1, Math.round(side * scale)),
  );
  try {
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) return undefined;
    context.fillStyle = toCssColor(theme.background);
    context.fillRect(0, 0, width, height);
    return context.getImageData(width - 1, height - 1, 1, 1).data[3] > 0 ? context : undefined;
  } catch {
    return undefined;
  }
}

/** Loads the pictures, and the parts of the font, that a frame uses. A canvas waits for neither. */
async function loadParts(frame: Frame, report: Report): Promise<Map<string, HTMLImageElement>> {
  const images = new Map<string, HTMLImageElement>();
  const letters = new Set<string>();
  for (const item of frame.drawOrder) {
    if ('link' in item) {
      for (const { text } of item.label?.lines ?? []) for (const letter of text) letters.add(letter);
    } else if (item.halfHeight >= 2) {
      for (const part of frame.layoutModel.appearance.nodeBox(item.id).parts) {
        if (part.kind === 'image') images.set(part.url, new Image());
        else if (part.kind !== 'icon') for (const letter of part.text) letters.add(letter);
      }
    }
  }
  const decoding = Array.from(images, ([src, image]) =>
    Object.assign(image, { src })
      .decode()
      .catch(() => {
        images.delete(src);
        report.skipped('pictures that the browser cannot show');
      }),
  );
  await Promise.allSettled([
    document.fonts.load(`500 14px ${FONT_FAMILY}`, [...letters].join('')),
    ...decoding,
  ]);
  return images;
}
