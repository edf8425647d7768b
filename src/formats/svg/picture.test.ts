import { expect, it } from 'vitest';
import { Evaluator } from '../../meta/evaluator.ts';
import { captionOf, TOP } from '../../world/records.ts';
import { readWorld } from '../../world/text/load.ts';
import { branchOf } from '../../world/tree.ts';
import { layOutWorld } from '../lay-out-world.ts';
import { Report } from '../report.ts';
import { createExportFrame } from './export-frame.ts';
import { frameToSvg } from './write.ts';

/** Draws a world, or the branches of the nodes with these captions. */
function draw(text: string, ...captions: string[]) {
  const world = readWorld(text);
  const model = layOutWorld(world, new Evaluator(world), []);
  const branches = [...branchOf(world, TOP)]
    .filter((one) => captions.includes(captionOf(one)))
    .map(({ id }) => id);
  const { light } = model.appearance.theme.palettes;
  const frame = createExportFrame(model, light, undefined, captions.length > 0 ? branches : undefined);
  const svg = frameToSvg(frame, new Report());
  const texts = Array.from(svg.matchAll(/>([^<]+)<\/text>/g), (match) => match[1]).sort();
  return { frame, svg, texts, boxCount: svg.match(/<rect/g)!.length };
}

it('leaves out the ƒ of meta links', () => {
  const { svg, boxCount } = draw('T\n = radius\n  > 40\n');
  expect(svg).not.toContain('<use');
  expect(boxCount).toBe(draw('T\n').boxCount);
});

it('leaves out a link’s dot, unless a link starts or ends on it', () => {
  const nodes = 'T\n > a\n  _id: a\n > b\n';
  const plain = draw(nodes).boxCount;
  expect(draw(`${nodes}  > @a\n`).boxCount).toBe(plain);
  expect(draw(`${nodes}  -\n   _id: link\n   > @a\n > @link\n`).boxCount).toBe(plain + 1);
  expect(draw(`${nodes}  > @nowhere\n`).boxCount).toBeGreaterThan(plain);
});

it('draws chosen branches with only the links among them', () => {
  const text =
    'T\n - up\n  > a\n   - down\n    > a1\n   - within\n    > @b\n   - out\n    > @c\n > b\n  _id: b\n > c\n  _id: c\n  - in\n   > @b\n';
  const part = draw(text, 'a', 'b');
  expect(part.texts).toEqual(['a', 'a1', 'b', 'down', 'within']);
  expect(part.frame.links.all).toHaveLength(2);
  expect(draw(text, 'c').frame.projection.size.height).toBeLessThan(100);
});

it('has no background if it is transparent', () => {
  const { frame, boxCount } = draw('T\n');
  expect(frameToSvg(frame, new Report(), true).match(/<rect/g)).toHaveLength(boxCount - 1);
});
