import { useEffect, useRef, type ReactNode } from 'react';
import type { Frame } from '../../render/frame.ts';
import { toCssColor } from '../../theme/theme.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import { useEditor } from '../app/context.ts';
import { OVERVIEW } from './stops.ts';

/** The veil is all soft edges, so it is drawn coarsely. */
const RESOLUTION = 0.25;
const VEIL_OPACITY = 0.82;
/** In the map's units: how far the light reaches round a node or link. */
const REACH = 22;
/** In pixels: half the height of the smallest node that is kept out of that light. */
const LEAST_VEILED = 6;

/** A veil of the background's colour over all but one branch. */
export function Spotlight({ branch }: { readonly branch: Id }): ReactNode {
  const { viewport } = useEditor();
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || branch === OVERVIEW) return undefined;
    let request = 0;
    const redraw = (): void => {
      request ||= requestAnimationFrame(() => {
        request = 0;
        drawVeil(context, viewport.frame, branch);
      });
    };
    redraw();
    const unsubscribe = viewport.subscribe(redraw);
    return () => {
      unsubscribe();
      cancelAnimationFrame(request);
    };
  }, [viewport, branch]);
  return (
    <canvas
      className="spotlight"
      ref={canvas}
      style={{ opacity: branch === OVERVIEW ? 0 : VEIL_OPACITY }}
      aria-hidden
    />
  );
}

function drawVeil(
  context: CanvasRenderingContext2D,
  { layoutModel, nodes, links, theme, projection }: Frame,
  branch: Id,
): void {
  const { width, height } = projection.size;
  context.canvas.width = Math.ceil(width * RESOLUTION);
  context.canvas.height = Math.ceil(height * RESOLUTION);
  context.scale(RESOLUTION, RESOLUTION);
  context.fillStyle = toCssColor(theme.background);
  context.fillRect(0, 0, width + 1 / RESOLUTION, height + 1 / RESOLUTION);

  const reach = Math.max(8, REACH * projection.camera.zoom);
  const lit = new Set<Id>();
  const litCells = new Set<string>();
  const light = new Path2D();
  const addBox = (x: number, y: number, halfWidth: number, halfHeight: number): void =>
    light.rect(x - halfWidth, y - halfHeight, halfWidth * 2, halfHeight * 2);
  // Parents come before their children.
  for (const spot of nodes.all) {
    const parent = spot.parent && lit.has(spot.parent.id) ? spot.parent : undefined;
    if (!parent && spot.id !== branch) continue;
    lit.add(spot.id);
    // Of the thousands of specks in a large branch, one lights all that are near it.
    const cell = `${Math.round(spot.x / reach)} ${Math.round(spot.y / reach)}`;
    if (spot.scale === 0 || (spot.halfWidth < reach && litCells.has(cell))) continue;
    litCells.add(cell);
    addBox(spot.x, spot.y, spot.halfWidth, spot.halfHeight);
    if (!parent?.scale) continue;
    light.moveTo(parent.x, parent.y);
    light.lineTo(spot.x, spot.y);
  }
  for (const { link, curve, label, dot } of links.all) {
    if (!lit.has(link.owner) || !lit.has(targetOf(layoutModel.world, link) ?? link.owner)) continue;
    const [start, first, second, end] = curve;
    light.moveTo(start.x, start.y);
    light.bezierCurveTo(first.x, first.y, second.x, second.y, end.x, end.y);
    if (label) addBox(label.x, label.y, (label.width * dot.scale) / 2, (label.height * dot.scale) / 2);
  }
  Object.assign(context, {
    globalCompositeOperation: 'destination-out',
    lineWidth: reach * 1.6,
    lineCap: 'round',
    lineJoin: 'round',
    shadowColor: 'black',
    shadowBlur: reach * RESOLUTION,
  });
  context.fill(light);
  context.stroke(light);

  // The light spills on to close neighbours, which would be left half lit.
  Object.assign(context, { globalCompositeOperation: 'source-over', shadowColor: 'transparent' });
  context.beginPath();
  for (const { id, x, y, halfWidth, halfHeight, isOnScreen } of nodes.all) {
    if (lit.has(id) || !isOnScreen || halfHeight < LEAST_VEILED) continue;
    const [across, down] = [halfWidth + 1 / RESOLUTION, halfHeight + 1 / RESOLUTION];
    context.roundRect(x - across, y - down, across * 2, down * 2, down);
  }
  context.fill();
}
