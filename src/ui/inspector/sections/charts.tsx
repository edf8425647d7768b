import type { ReactNode } from 'react';
import { goTo } from '../../../editor/actions/selection.ts';
import { prepareKeepInView } from '../../../editor/actions/keep-in-view.ts';
import { chartableProperties } from '../../../meta/operations/chartable.ts';
import { colorBy, findChart, removeChart, sizeBy, showTotals } from '../../../meta/operations/charts.ts';
import type { NodeRecord } from '../../../world/records.ts';
import { hasChildren } from '../../../meta/scopes.ts';
import { useEditor } from '../../app/context.ts';
import { MenuButton, Section } from '../controls/primitives.tsx';
import type { MenuContents } from '../../kit/menu-popup.tsx';

/** The kinds of chart. Each `id` is also a command's id and, after an underscore, its button's `data-field`. */
export const CHARTS = [
  { id: 'size-by', label: 'Size by', create: sizeBy, needsNumbers: true },
  { id: 'colour-by', label: 'Colour by', create: colorBy, needsNumbers: false },
  { id: 'total-of', label: 'Total of', create: showTotals, needsNumbers: true },
] as const;
const MAX_MENU_ITEMS = 40;
const NO_DATA_NOTE =
  'The nodes in this branch need data first. Select one, and add a property such as “cost: 12”.';

/** Menus that chart a node's branch by one of the properties found in it. */
export function ChartSection({ node }: { readonly node: NodeRecord }): ReactNode {
  const editor = useEditor();
  const { world, evaluator } = editor;
  if (!hasChildren(world, node)) return null;

  const menuFor = ({ label, create, needsNumbers }: (typeof CHARTS)[number]): MenuContents => {
    const chart = findChart(world, node.id);
    const properties = chartableProperties(world, evaluator, node.id).filter(
      ({ numeric }) => numeric || !needsNumbers,
    );
    return {
      note: properties.length > 0 ? undefined : NO_DATA_NOTE,
      groups: [
        properties.slice(0, MAX_MENU_ITEMS).map(({ name }) => ({
          label: name,
          run(): void {
            const keepInSight = prepareKeepInView(editor);
            if (editor.edit(`${label} ${name}`, () => create(world, node.id, name))) keepInSight();
          },
        })),
        [
          chart !== undefined && { label: 'Open the chart’s formulas', run: () => goTo(editor, chart) },
          chart !== undefined && {
            label: 'Remove the chart',
            run: () => editor.edit('Remove the chart', () => removeChart(world, node.id)),
          },
        ],
      ],
    };
  };
  return (
    <Section title="Chart this branch">
      <div className="chart-buttons">
        {CHARTS.map((chart) => (
          <MenuButton
            key={chart.id}
            label={`${chart.label}…`}
            className="button outlined"
            data-field={`_${chart.id}`}
            contents={() => menuFor(chart)}
          >
            {chart.label}…
          </MenuButton>
        ))}
      </div>
    </Section>
  );
}
