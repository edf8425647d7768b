import type { Editor } from '../../editor/editor.ts';
import {
  countShownNodes,
  createExportFrame,
  EXPORT_MARGIN,
  frameWithLegend,
} from '../../formats/svg/export-frame.ts';
import { Projection } from '../../render/camera.ts';
import { fitCamera } from '../../render/fit.ts';
import type { Frame } from '../../render/frame.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Id } from '../../world/records.ts';

/** Drawing more nodes than this in full detail would freeze the page. */
export const MAX_FULL_DETAIL_NODES = 5000;
/** The ratios of shorter to longer side that a scaled-down frame may have, besides a square. */
const ASPECT_RATIOS = [0.3, 0.5, 0.75];
/** A narrower frame is chosen only if it keeps this fraction of the square's zoom. */
const MIN_ZOOM_RATIO = 0.97;

/** Returns a frame with every shown node, or those of `branches`, in full detail, or undefined if there are too many. */
export function createFullFrame(
  { layoutModel, viewport }: Editor,
  theme: Theme,
  branches?: readonly Id[],
): Frame | undefined {
  return countShownNodes(layoutModel, branches) > MAX_FULL_DETAIL_NODES
    ? undefined
    : createExportFrame(layoutModel, theme, viewport.destination, branches);
}

/** Returns a frame of the map zoomed out to fit, in which only the large branches have captions. */
export function createScaledDownFrame(
  { layoutModel, viewport }: Editor,
  theme: Theme,
  longerSide: number,
  branches?: readonly Id[],
): Frame {
  const padding = { left: EXPORT_MARGIN, top: EXPORT_MARGIN, right: EXPORT_MARGIN, bottom: EXPORT_MARGIN };
  const fitTo = (width: number, height: number): Projection => {
    const size = { width, height };
    return new Projection(
      fitCamera(layoutModel, viewport.destination, { size, padding, roots: branches }),
      size,
    );
  };
  const square = fitTo(longerSide, longerSide);
  const narrowest = ASPECT_RATIOS.map((ratio) => Math.round(ratio * longerSide))
    .flatMap((side) => [fitTo(longerSide, side), fitTo(side, longerSide)])
    .find(({ camera }) => camera.zoom > square.camera.zoom * MIN_ZOOM_RATIO);
  return frameWithLegend({ layoutModel, theme, projection: narrowest ?? square, branches });
}
