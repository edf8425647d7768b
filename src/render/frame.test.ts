import { describe, expect, test } from 'vitest';
import { LayoutModel, type Dimensions } from '../layout-model/layout-model.ts';
import { ROLE } from '../layout-model/shown/role.ts';
import { Evaluator } from '../meta/evaluator.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import { LIGHT } from '../theme/theme.ts';
import { randomWorldText } from '../world/testing/random-world.ts';
import { readWorld } from '../world/text/load.ts';
import { DEFAULT_ORBIT, FRONT_CAMERA, Projection, type Camera } from './camera.ts';
import { applyBend, measureBend } from './geometry.ts';
import { fitCamera } from './fit.ts';
import { Frame } from './frame.ts';

const size = { width: 1280, height: 800 };
const padding = { left: 10, top: 60, right: 300, bottom: 60 };

function layoutModelOf(text: string, dimensions: Dimensions) {
  const world = readWorld(text);
  const layoutModel = new LayoutModel(world, new Evaluator(world));
  runToEnd(layoutModel.layOut(dimensions));
  return layoutModel;
}

const frameOf = (layoutModel: LayoutModel, camera: Camera, isFullDetail = false) =>
  new Frame({ layoutModel, projection: new Projection(camera, size), theme: LIGHT, isFullDetail });

const nodeIdsOf = ({ world }: LayoutModel) =>
  Array.from({ length: world.idLimit }, (_, id) => id).filter((id) => world.get(id)?.kind === 'node');

describe.each([2, 3] as const)('in %dD', (dimensions) => {
  const turned = dimensions === 2 ? FRONT_CAMERA : { ...FRONT_CAMERA, ...DEFAULT_ORBIT };
  const layoutModel = layoutModelOf(randomWorldText(30_000, 1), dimensions);
  const fit = fitCamera(layoutModel, turned, { size, padding });

  test('fitting shows every node, clear of the panels', () => {
    const projection = new Projection(fit, size);
    const points = nodeIdsOf(layoutModel).map((id) => projection.project(layoutModel.centre(id)));
    expect(points.filter(({ x, y }) => x < 10 || x > 980 || y < 60 || y > 740)).toEqual([]);
    const xs = points.map(({ x }) => x).sort((a, b) => a - b);
    const ys = points.map(({ y }) => y).sort((a, b) => a - b);
    expect(Math.max((xs.at(-1)! - xs[0]) / 970, (ys.at(-1)! - ys[0]) / 680)).toBeGreaterThan(0.8);
  });

  test('from afar few nodes are drawn, and main branches keep captions that do not collide', () => {
    const { nodes } = frameOf(layoutModel, fit);
    expect(nodes.all.length).toBeLessThan(3000);
    const magnified = nodes.all.filter((node) => node.drawnScale > 0.5);
    expect(
      nodes.all.filter((node) => layoutModel.tree.role(node.id) <= ROLE.main && !magnified.includes(node)),
    ).toEqual([]);
    for (const [index, a] of magnified.entries()) {
      for (const b of magnified.slice(index + 1)) {
        const isApart =
          Math.abs(a.x - b.x) >= a.halfWidth + b.halfWidth ||
          Math.abs(a.y - b.y) >= a.halfHeight + b.halfHeight;
        expect(isApart).toBe(true);
      }
    }
  });

  test('close up, culling drops nothing that can be read', () => {
    const ids = nodeIdsOf(layoutModel);
    for (const target of [ids[0], ids[777], ids[15_000], ids.at(-1)!]) {
      const frame = frameOf(layoutModel, { ...turned, ...layoutModel.centre(target), zoom: 0.8 });
      const drawn = new Set(frame.nodes.all.filter((node) => node.opacity > 0.9).map((node) => node.id));
      const readable = ids.filter((id) => {
        const { x, y, scale } = frame.projection.project(layoutModel.centre(id));
        return scale > 0.4 && x > 0 && x < size.width && y > 0 && y < size.height;
      });
      expect(readable).toContain(target);
      expect(readable.filter((id) => !drawn.has(id))).toEqual([]);
    }
  });

  test('a point on the screen leads back to the same point of the world, however far out', () => {
    const projection = new Projection({ ...turned, x: 3e7, y: -2e7, zoom: 2 }, size);
    const back = projection.project(projection.unproject({ x: 100.25, y: 700.5 }, 40));
    expect([back.x, back.y, back.viewZ].map((value) => value.toFixed(3))).toEqual([
      '100.250',
      '700.500',
      '40.000',
    ]);
  });
});

test('a frame in full detail has every node and link', () => {
  const layoutModel = layoutModelOf(randomWorldText(5000, 2), 2);
  const frame = frameOf(layoutModel, fitCamera(layoutModel, FRONT_CAMERA, { size, padding }), true);
  expect([frame.nodes.all.length, frame.links.all.length]).toEqual([5000, 4999]);
});

test('links that point at each other are all drawn', () => {
  const layoutModel = layoutModelOf(
    'a\n - one\n  _id: one\n  > @two\n > b\n  - two\n   _id: two\n   > @one\n  > @nowhere\n',
    2,
  );
  const { links } = frameOf(layoutModel, FRONT_CAMERA);
  expect(links.all.map(({ link, style }) => [link.label, style.isBroken])).toEqual([
    [undefined, false],
    ['one', false],
    ['two', false],
    [undefined, true],
  ]);
  expect(links.all.flatMap(({ curve }) => curve.flatMap(({ x, y }) => [x, y])).every(Number.isFinite)).toBe(
    true,
  );
});

test('the label of a link to @self has room of its own', () => {
  const formula = (read: string) =>
    `  > sum\n   = of\n    over: descendants\n    read: ${read}\n    > @self\n`;
  const layoutModel = layoutModelOf(
    `a\n${['one', 'two', 'three', 'four', 'five', 'six'].map((name) => ` = ${name}\n${formula(name)}`).join('')}`,
    2,
  );
  layoutModel.setVisibility({
    ...layoutModel.tree.visibility,
    metaLinksShownFor: new Set([layoutModel.world.title.id]),
  });
  const { links, nodes } = frameOf(layoutModel, FRONT_CAMERA);
  const labels = links.all.filter(({ link }) => link.target === 'self').map(({ label }) => label!);
  expect(labels).toHaveLength(6);
  for (const { x, y, width, height } of labels) {
    const covered = nodes.all.filter(
      (node) =>
        Math.abs(node.x - x) < node.halfWidth + width / 2 &&
        Math.abs(node.y - y) < node.halfHeight + height / 2,
    );
    expect(covered).toEqual([]);
  }
});

test('from afar every link of a large web is still a line', () => {
  const text = Array.from(
    { length: 3000 },
    (_, index) => `n\n _id: n${index}\n > @n${(index + 1) % 3000}\n`,
  ).join('');
  const layoutModel = layoutModelOf(text, 2);
  expect(frameOf(layoutModel, { ...FRONT_CAMERA, zoom: 0.05 }).links.hairlines).toHaveLength(3000);
});

test('a bend is measured in link lengths, with `across` to the left', () => {
  const [from, to] = [
    { x: 0, y: 0 },
    { x: 200, y: 0 },
  ];
  expect(applyBend(from, to, { along: 0.1, across: 0.25 })).toEqual({ x: 120, y: -50 });
  expect(measureBend(from, to, { x: 150, y: -50 })).toEqual({ along: 0.25, across: 0.25 });
});
