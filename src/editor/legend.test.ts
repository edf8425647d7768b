import { expect, it } from 'vitest';
import { Report } from '../formats/report.ts';
import { createExportFrame } from '../formats/svg/export-frame.ts';
import { frameToSvg } from '../formats/svg/write.ts';
import { legendOf } from '../layout-model/legend.ts';
import { setFormula } from '../meta/formula/build.ts';
import { colorBy, ensureChart, showTotals, sizeBy } from '../meta/operations/charts.ts';
import { legendSize } from '../render/paint-legend.ts';
import { setProperty } from '../world/edits.ts';
import { summarizeEntity } from './entity-summary.ts';
import { testEditor } from './testing/test-editor.ts';

function charted() {
  const test = testEditor(
    'Trip\n units:\n  cost: $\n > Hotel\n  cost: 900\n  kind: <stay>\n > Bus\n  cost: 100\n  kind: move',
  );
  const { editor } = test;
  const top = editor.world.title.id;
  editor.edit('Chart', (world) => [
    showTotals(world, top, 'cost'),
    sizeBy(world, top, 'cost'),
    colorBy(world, top, 'kind'),
  ]);
  return test;
}

it('has the sizes and colours that the nodes have, and follows the data', () => {
  const { editor, idOf } = charted();
  const get = (name: string, key: string) => editor.evaluator.get(idOf(name), key);
  expect(legendOf(editor.layoutModel)).toEqual([
    {
      kind: 'radius',
      title: 'total cost',
      samples: [
        { label: '$100', size: expect.closeTo(Number(get('Bus', 'radius')) / 70) },
        { label: '$600', size: expect.any(Number) },
        { label: '$1,000', size: 1 },
      ],
    },
    {
      kind: 'categories',
      title: 'kind',
      samples: [
        { label: '<stay>', color: get('Hotel', 'color') },
        { label: 'move', color: get('Bus', 'color') },
      ],
    },
  ]);
  editor.edit('Edit', (world) => setProperty(world, idOf('Hotel'), 'cost', 2_500_000));
  expect(legendOf(editor.layoutModel)[0].samples.at(-1)?.label).toBe('$2.5M');
});

it('keeps a chart’s helper values out of the outline', () => {
  const { editor, idOf } = charted();
  const { driven } = summarizeEntity(editor.layoutModel, idOf('Bus'));
  expect(driven.map((line) => line.split(' ')[0])).toEqual(['color', 'radius']);
});

it('says nothing of a scale whose formula the user has changed', () => {
  const { editor } = charted();
  editor.edit('Edit', (world) =>
    setFormula(world, ensureChart(world, world.title.id), 'radius', 'self.cost / 10'),
  );
  expect(legendOf(editor.layoutModel).map(({ title }) => title)).toEqual(['kind']);
});

it('stands in a picture, clear of the nodes', () => {
  const { layoutModel, viewport } = charted().editor;
  const frame = createExportFrame(layoutModel, viewport.theme);
  const { entries, at, scale } = frame.legend!;
  const { width } = frame.projection.size;
  for (const { x, halfWidth } of frame.nodes.all) {
    expect(x - halfWidth).toBeGreaterThan(at.x + legendSize(entries).width * scale);
    expect(x + halfWidth).toBeLessThan(width);
  }
  expect(frameToSvg(frame, new Report())).toContain('&lt;stay&gt;');
});

it('has the category of the top node, and rounds a long number', () => {
  const { editor } = testEditor('Ann\n dept: Exec\n > Bob\n  dept: Sales\n  pay: 3835.5');
  const top = editor.world.title.id;
  editor.edit('Chart', (world) => [sizeBy(world, top, 'pay'), colorBy(world, top, 'dept')]);
  const labels = legendOf(editor.layoutModel).map(({ samples }) => samples.map(({ label }) => label));
  expect(labels).toEqual([['3,836'], ['Exec', 'Sales']]);
});
