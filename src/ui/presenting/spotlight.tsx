import { useRef, type ReactNode } from 'react';
import type { Frame } from '../../render/frame.ts';
import { cubicsOf } from '../../render/geometry.ts';
import { toCssColor } from '../../theme/theme.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import { useEditor } from '../app/context.ts';
import { onAbort, useAbortableEffect } from '../kit/abort.ts';
import { OVERVIEW } from './stops.ts';

/** Canvas pixels per screen pixel. The mask has only soft edges, so a low resolution is enough. */
const RESOLUTION = 0.25;
const MASK_OPACITY = 0.82;
/** In world units: how far the clear area extends around a node or link. */
const HALO = 22;
/** In pixels. A smaller node outside the branch is not worth covering separately. */
const MIN_COVERED_HALF_HEIGHT = 6;

/** Dims all but one branch, by a mask in the background's colour with the branch cut out of it. */
export function Spotlight({ branch }: { readonly branch: Id }): ReactNode {
  const { viewport } = useEditor();
  const canvas = useRef<HTMLCanvasElement>(null);
  useAbortableEffect([viewport, branch], (signal) => {
    const context = canvas.current?.getContext('2d');
    if (!context || branch === OVERVIEW) return;
    let request = 0;
    const redraw = (): void => {
      request ||= requestAnimationFrame(() => {
        request = 0;
        drawMask(context, viewport.frame, branch);
      });
    };
    redraw();
    onAbort(signal, viewport.subscribe(redraw), () => cancelAnimationFrame(request));
  });
  const opacity = branch === OVERVIEW ? 0 : MASK_OPACITY;
  return <canvas className="spotlight" ref={canvas} style={{ opacity }} aria-hidden />;
}

function drawMask(context: CanvasRenderingContext2D, frame: Frame, branch: Id): void {
  const { layoutModel, nodes, links, theme, projection } = frame;
  const { width, height } = projection.size;
  context.canvas.width = Math.ceil(width * RESOLUTION);
  context.canvas.height = Math.ceil(height * RESOLUTION);
  context.scale(RESOLUTION, RESOLUTION);
  context.fillStyle = toCssColor(theme.background);
  context.fillRect(0, 0, width + 1 / RESOLUTION, height + 1 / RESOLUTION);

  const halo = Math.max(8, HALO * projection.camera.zoom);
  const inBranch = new Set<Id>();
  const clearedCells = new Set<string>();
  const cutout = new Path2D();
  const addBox = (x: number, y: number, halfWidth: number, halfHeight: number): void =>
    cutout.rect(x - halfWidth, y - halfHeight, halfWidth * 2, halfHeight * 2);
  // Parents come before their children.
  for (const node of nodes.all) {
    const parent = node.parent && inBranch.has(node.parent.id) ? node.parent : undefined;
    if (!parent && node.id !== branch) continue;
    inBranch.add(node.id);
    // A large branch has thousands of tiny nodes. One for each grid cell clears the same area.
    const cell = `${Math.round(node.x / halo)} ${Math.round(node.y / halo)}`;
    if (node.scale === 0 || (node.halfWidth < halo && clearedCells.has(cell))) continue;
    clearedCells.add(cell);
    addBox(node.x, node.y, node.halfWidth, node.halfHeight);
    if (!parent?.scale) continue;
    cutout.moveTo(parent.x, parent.y);
    cutout.lineTo(node.x, node.y);
  }
  for (const { parent, start, end } of links.spines) {
    if (!inBranch.has(parent.id)) continue;
    cutout.moveTo(start.x, start.y);
    cutout.lineTo(end.x, end.y);
  }
  for (const { link, curve, label, dot } of links.all) {
    if (!inBranch.has(link.owner) || !inBranch.has(targetOf(layoutModel.world, link) ?? link.owner)) continue;
    cutout.moveTo(curve[0].x, curve[0].y);
    for (const [, control1, control2, end] of cubicsOf(curve))
      cutout.bezierCurveTo(control1.x, control1.y, control2.x, control2.y, end.x, end.y);
    if (label) addBox(label.x, label.y, (label.width * dot.scale) / 2, (label.height * dot.scale) / 2);
  }
  Object.assign(context, {
    globalCompositeOperation: 'destination-out',
    lineWidth: halo * 1.6,
    lineCap: 'round',
    lineJoin: 'round',
    shadowColor: 'black',
    shadowBlur: halo * RESOLUTION,
  });
  context.fill(cutout);
  context.stroke(cutout);

  // The halo overlaps nearby nodes of other branches, so cover those again.
  Object.assign(context, { globalCompositeOperation: 'source-over', shadowColor: 'transparent' });
  context.beginPath();
  for (const { id, x, y, halfWidth, halfHeight, isOnScreen } of nodes.all) {
    if (inBranch.has(id) || !isOnScreen || halfHeight < MIN_COVERED_HALF_HEIGHT) continue;
    const [radiusX, radiusY] = [halfWidth + 1 / RESOLUTION, halfHeight + 1 / RESOLUTION];
    context.roundRect(x - radiusX, y - radiusY, radiusX * 2, radiusY * 2, radiusY);
  }
  context.fill();
}
