/** Makes a picture of the map as it is shown. */
import type { Editor } from '../../editor/editor.ts';
import type { Report } from '../../formats/report.ts';
import { countShownNodes, frameWithLegend, reportHiddenNodes } from '../../formats/svg/export-frame.ts';
import { frameToSvg } from '../../formats/svg/write.ts';
import type { Frame } from '../../render/frame.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { writeInWorker } from './export-file.ts';
import { createFullFrame, createScaledDownFrame, MAX_FULL_DETAIL_NODES } from './export-frames.ts';
import type { PictureOptions } from './picture-options.ts';
import { loadImagesAndFonts, renderPng, scaleFor } from './png.ts';

export const PICTURE_FILES = {
  png: { extensions: ['png'], mediaType: 'image/png' },
  svg: { extensions: ['svg'], mediaType: 'image/svg+xml' },
} as const;

/** In pixels per unit of the frame. Below this no caption could be read, and a scaled-down frame says more. */
const MIN_PNG_SCALE = 0.35;
const SCALED_DOWN_SIDE = 2000;
const OVERVIEW_WARNING =
  'It is too large for one picture, so it is scaled down to an overview that names only the larger branches. An SVG of the whole world holds every name.';

/** Returns the selected nodes that are not below another of them. Their branches make a picture of the selection. */
export function selectedBranches({ state, layoutModel: { tree } }: Editor): Id[] {
  const selected = new Set(state.selection.filter((id) => tree.entity(id).kind === 'node'));
  const isCovered = new Map([[NO_ID, false]]);
  const isInSelectedBranch = (id: Id): boolean => {
    const path: Id[] = [];
    let at = id;
    for (; !isCovered.has(at) && !selected.has(at); at = tree.parent(at)) path.push(at);
    const result = isCovered.get(at) ?? true;
    for (const visited of path) isCovered.set(visited, result);
    return result;
  };
  return [...selected].filter((id) => !isInSelectedBranch(tree.parent(id)));
}

/** Whether the picture has too many nodes to draw in the page. A worker then makes it afresh, light and opaque. */
export function needsWorker({ layoutModel }: Editor, { format, area }: PictureOptions): boolean {
  return format === 'svg' && area === 'world' && countShownNodes(layoutModel) > MAX_FULL_DETAIL_NODES;
}

/** Returns the frame that the picture shows, and reports what that leaves out. For the worker's SVG it is a stand-in. */
export function createPictureFrame(editor: Editor, options: PictureOptions, report?: Report): Frame {
  const { layoutModel, viewport } = editor;
  const theme = layoutModel.appearance.theme.palettes[options.colorScheme];
  if (options.area === 'view')
    return frameWithLegend({ layoutModel, theme, projection: viewport.frame.projection });
  const branches = options.area === 'selection' ? selectedBranches(editor) : undefined;
  const full = createFullFrame(editor, theme, branches);
  if (full && (options.format === 'svg' || scaleFor(full.projection.size) >= MIN_PNG_SCALE)) {
    if (report) reportHiddenNodes(layoutModel, report, branches);
    return full;
  }
  const message = needsWorker(editor, options)
    ? 'So many nodes are drawn as the world opens: in 2D, light, and with no focus or filter'
    : OVERVIEW_WARNING;
  report?.warn({ message });
  return createScaledDownFrame(editor, theme, SCALED_DOWN_SIDE, branches);
}

/** Returns a frame once all that it shows has loaded, with its images. */
export async function loadPicture(
  editor: Editor,
  options: PictureOptions,
  report: Report,
): Promise<{ frame: Frame; images: Map<string, HTMLImageElement> }> {
  const whenLaidOut = (): Promise<void> => new Promise((resolve) => editor.layoutRunner.whenDone(resolve));
  await whenLaidOut();
  const { revision } = editor.state;
  const frame = createPictureFrame(editor, options, report);
  const images = await loadImagesAndFonts(frame, report);
  if (editor.state.revision === revision) return { frame, images };
  // An edit while the images were loading has made the frame invalid.
  await whenLaidOut();
  return { frame: createPictureFrame(editor, options), images };
}

/** Returns undefined if the user cancels the worker. */
export async function makePicture(
  app: App,
  editor: Editor,
  options: PictureOptions,
  report: Report,
): Promise<Blob | undefined> {
  editor.doc.applyPendingEdit();
  const { format, isTransparent } = options;
  const type = PICTURE_FILES[format].mediaType;
  if (needsWorker(editor, options)) {
    const written = await writeInWorker(app, editor, { name: 'svg', label: 'SVG' });
    for (const warning of written?.warnings ?? []) report.warn(warning);
    return written && new Blob([written.bytes], { type });
  }
  const { frame, images } = await loadPicture(editor, options, report);
  if (format === 'png') return renderPng(frame, images, report, { isTransparent });
  return new Blob([frameToSvg(frame, report, isTransparent)], { type });
}
