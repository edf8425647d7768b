import { expect, test, vi } from 'vitest';
import { LayoutModel } from '../layout-model/layout-model.ts';
import { Evaluator } from '../meta/evaluator.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import { LIGHT } from '../theme/theme.ts';
import { readWorld } from '../world/text/load.ts';
import { FRONT_CAMERA, Projection } from './camera.ts';
import { Frame } from './frame.ts';
import { paintDotAndLabel } from './paint-link.ts';
import type { Painter } from './painter.ts';
import { overlaps } from './routing/obstacles.ts';

function paintDots(text: string) {
  const world = readWorld(text);
  const layoutModel = new LayoutModel(world, new Evaluator(world));
  runToEnd(layoutModel.layOut(2));
  const projection = new Projection({ ...FRONT_CAMERA, zoom: 0.6 }, { width: 4000, height: 4000 });
  const frame = new Frame({ layoutModel, projection, theme: LIGHT });
  const box = vi.fn<Painter['box']>();
  for (const link of frame.links.all) paintDotAndLabel(frame, { box } as unknown as Painter, link, true);
  return { frame, painted: box.mock.calls.map(([dot]) => dot) };
}

test.each([
  ['color: red', 0],
  ['width: 0', 0],
  ['cost: 3', 1],
])('a link to a child with %s has %i dots', (property, count) => {
  expect(paintDots(`T\n -\n  ${property}\n  > a\n`).painted).toHaveLength(count);
});

test('of the dots in a dense web, just those that are clear of all nodes are painted', () => {
  const nodes = Array.from({ length: 80 }, (_, n) => `Topic ${n}\n _id: n${n}\n > @n${(n * 7 + 3) % 80}\n`);
  const { frame, painted } = paintDots(`Web\n layout: web\n${nodes.join('')}`);
  const dots = frame.links.all.map(({ dot }) => dot);
  const clear = dots.filter((dot) => !frame.nodes.all.some((node) => overlaps(node, dot)));
  expect(clear.length).toBeLessThan(dots.length);
  expect(painted).toEqual(clear);
});
