import type { ReactNode } from 'react';
import { goTo } from '../../../editor/actions/selection.ts';
import { keepingInSight } from '../../../editor/actions/whole-in-view.ts';
import { chartableProperties } from '../../../meta/operations/chartable.ts';
import { colorBy, findChart, removeChart, sizeBy, showTotals } from '../../../meta/operations/charts.ts';
import type { NodeRecord } from '../../../world/records.ts';
import { hasChildren } from '../../../meta/scopes.ts';
import { useEditor } from '../../app/context.ts';
import { Section } from '../controls/layout.tsx';
import type { MenuContents } from '../../kit/menu-popup.tsx';
import { MenuButton } from '../controls/menu-button.tsx';
import { CHART_FIELDS } from '../fields.ts';

const STEPS = { 'size-by': sizeBy, 'colour-by': colorBy, 'total-of': showTotals };
const MOST_OFFERED = 40;

/** One step to a chart, for a node that has children. */
export function ChartSection({ node }: { readonly node: NodeRecord }): ReactNode {
  const editor = useEditor();
  const { world, evaluator } = editor;
  if (!hasChildren(world, node)) return null;

  const contents = (step: keyof typeof STEPS): MenuContents => {
    const chart = findChart(world, node.id);
    const found = chartableProperties(world, evaluator, node.id).filter(
      ({ numeric }) => numeric || step === 'colour-by',
    );
    const label = CHART_FIELDS[step].slice(0, -1);
    return {
      note:
        found.length > 0
          ? undefined
          : 'The nodes in this branch need data first. Select one, and add a property such as “cost: 12”.',
      groups: [
        found.slice(0, MOST_OFFERED).map(({ name }) => ({
          label: name,
          run(): void {
            const keepInSight = keepingInSight(editor);
            if (editor.edit(`${label} ${name}`, () => STEPS[step](world, node.id, name))) keepInSight();
          },
        })),
        chart === undefined
          ? []
          : [
              { label: 'Open the chart’s formulas', run: () => goTo(editor, chart) },
              {
                label: 'Remove the chart',
                run: () => editor.edit('Remove the chart', () => removeChart(world, node.id)),
              },
            ],
      ],
    };
  };
  return (
    <Section title="Chart this branch">
      <div className="chart-steps">
        {(Object.keys(STEPS) as (keyof typeof STEPS)[]).map((step) => (
          <MenuButton
            key={step}
            label={CHART_FIELDS[step]}
            className="button outlined"
            data-field={`_${step}`}
            contents={() => contents(step)}
          >
            {CHART_FIELDS[step]}
          </MenuButton>
        ))}
      </div>
    </Section>
  );
}
