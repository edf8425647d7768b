import type { Report } from '../../formats/report.ts';
import type { Size } from '../../render/camera.ts';
import type { Frame } from '../../render/frame.ts';
import { paintFrame } from '../../render/paint.ts';
import { cssFont, type Font } from '../../layout-model/text/fonts.ts';
import { toCssColor } from '../../theme/theme.ts';
import { CanvasPainter } from '../../scene/canvas-painter.ts';

/** A scale is in pixels per unit of the frame. This one keeps text sharp on a dense screen. */
const MAX_SCALE = 2;
/** Desktop browsers allow a canvas this large. Where less is allowed, smaller ones are tried. */
const MAX_SIDE = 16_384;
const MAX_PIXELS = 48_000_000;
const MAX_ATTEMPTS = 5;

export function scaleFor({ width, height }: Size): number {
  return Math.min(MAX_SCALE, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
}

export async function renderPng(
  frame: Frame,
  images: Map<string, HTMLImageElement>,
  report: Report,
  { isTransparent }: { readonly isTransparent: boolean },
): Promise<Blob> {
  const { size } = frame.projection;
  let scale = scaleFor(size);
  let context = createCanvas(frame, scale);
  for (let attempt = 1; !context && attempt < MAX_ATTEMPTS; attempt++)
    context = createCanvas(frame, (scale *= 0.55));
  if (!context) throw new Error('The browser has no room for a picture of this size.');
  const { canvas } = context;
  if (isTransparent) context.clearRect(0, 0, canvas.width, canvas.height);
  paintFrame(frame, new CanvasPainter(context, scale, images));
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (scale < 1) {
    const pixels = `${canvas.width.toLocaleString('en')} × ${canvas.height.toLocaleString('en')} pixels`;
    const message = `It is scaled down to ${Math.round(scale * 100)}% to fit in ${pixels}. An SVG has no such limit.`;
    report.warn({ message });
  }
  // Safari keeps a canvas's memory until it has no size.
  canvas.width = 0;
  if (!blob) throw new Error('The browser could not make the picture.');
  return blob;
}

/** Returns a canvas filled with the background, or undefined if it is too large: it then stays blank without an error. */
function createCanvas({ projection, theme }: Frame, scale: number): CanvasRenderingContext2D | undefined {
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

/** Loads the images and font subsets that a frame uses, since a canvas waits for neither. Returns the images by URL. */
export async function loadImagesAndFonts(
  frame: Frame,
  report: Report,
): Promise<Map<string, HTMLImageElement>> {
  const images = new Map<string, HTMLImageElement>();
  const characters = new Set<string>();
  const fonts = new Set<Font>(['sans']);
  for (const item of frame.drawOrder) {
    // A smaller node is drawn without its contents.
    if (!('link' in item) && item.halfHeight < 2) continue;
    const parts =
      'link' in item ? item.label?.fragments : frame.layoutModel.appearance.nodeBox(item.id).parts;
    for (const part of parts ?? []) {
      if (part.kind === 'image') images.set(part.url, new Image());
      else if ('text' in part) for (const char of part.text) characters.add(char);
      if (part.kind === 'text') fonts.add(part.style.font);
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
  const text = [...characters].join('');
  const fontLoading = Array.from(fonts, (font) =>
    document.fonts.load(cssFont({ font, weight: 500 }, 14), text),
  );
  await Promise.allSettled([...fontLoading, ...decoding]);
  return images;
}
