import type { Editor } from '../../editor/editor.ts';
import { countShownNodes, createExportFrame, EXPORT_MARGIN } from '../../formats/svg/export-frame.ts';
import { Projection } from '../../render/camera.ts';
import { fitCamera } from '../../render/fit.ts';
import { Frame } from '../../render/frame.ts';
import type { Theme } from '../../theme/theme.ts';

/** Drawing more than this node by node would hold the page up. */
const MOST_DRAWN_WHOLE = 5000;
/** An overview's shorter side, as a part of its longer. */
const PROPORTIONS = [0.3, 0.5, 0.75];

/** Every node that the map shows, as it shows it; undefined if they are too many. */
export function createFullFrame({ layoutModel, viewport }: Editor, theme: Theme): Frame | undefined {
  return countShownNodes(layoutModel) > MOST_DRAWN_WHOLE
    ? undefined
    : createExportFrame(layoutModel, theme, viewport.destination);
}

/** The map as it looks zoomed out to fit: large branches are named, and what is too small to see is a haze. */
export function createScaledDownFrame(
  { layoutModel, viewport }: Editor,
  theme: Theme,
  longerSide: number,
): Frame {
  const padding = { left: EXPORT_MARGIN, top: EXPORT_MARGIN, right: EXPORT_MARGIN, bottom: EXPORT_MARGIN };
  const fittedTo = (width: number, height: number): Projection => {
    const size = { width, height };
    return new Projection(fitCamera(layoutModel, viewport.destination, { size, padding }), size);
  };
  const square = fittedTo(longerSide, longerSide);
  const narrowest = PROPORTIONS.map((part) => Math.round(part * longerSide))
    .flatMap((side) => [fittedTo(longerSide, side), fittedTo(side, longerSide)])
    .find(({ camera }) => camera.zoom > square.camera.zoom * 0.97);
  return new Frame({ layoutModel, theme, projection: narrowest ?? square });
}
