import type { ReactNode } from 'react';
import { editChart } from '../../../editor/actions/charts.ts';
import { goTo } from '../../../editor/actions/selection.ts';
import type { Editor } from '../../../editor/editor.ts';
import { linkChartOf, nodeChartAt, removeChart } from '../../../meta/operations/chart-prototypes.ts';
import { chartableProperties, shownPropertyOf } from '../../../meta/operations/chartable.ts';
import {
  colorBy,
  colorLinksBy,
  showProperty,
  showTotals,
  sizeBy,
  sizeLinksBy,
} from '../../../meta/operations/charts.ts';
import { hasChildren } from '../../../meta/scopes.ts';
import { TOP, type Entity, type Id } from '../../../world/records.ts';
import type { World } from '../../../world/world.ts';
import { useEditor } from '../../app/context.ts';
import { MenuButton, Section } from '../controls/primitives.tsx';
import type { MenuContents } from '../../kit/menu-popup.tsx';

interface ChartKind {
  /** Also a command's id and, after an underscore, its button's `data-field`. */
  readonly id: string;
  readonly label: string;
  readonly create: (world: World, top: Id, property: string) => void;
  readonly needsNumbers: boolean;
}

export const CHARTS: Readonly<Record<Entity['kind'], readonly ChartKind[]>> = {
  node: [
    { id: 'size-by', label: 'Size by', create: sizeBy, needsNumbers: true },
    { id: 'colour-by', label: 'Colour by', create: colorBy, needsNumbers: false },
    { id: 'total-of', label: 'Total of', create: showTotals, needsNumbers: true },
    { id: 'label-with', label: 'Label with', create: showProperty, needsNumbers: false },
  ],
  link: [
    {
      id: 'size-links-by',
      label: 'Size links by',
      create: (world, _top, property) => sizeLinksBy(world, property),
      needsNumbers: true,
    },
    {
      id: 'colour-links-by',
      label: 'Colour links by',
      create: (world, _top, property) => colorLinksBy(world, property),
      needsNumbers: false,
    },
  ],
};
const MAX_MENU_ITEMS = 40;
const NO_DATA_NOTES = {
  node: 'These nodes need data first. Select one, and add a property such as “cost: 12”.',
  link: 'The links need data first. Select one, and add a property such as “weight: 3”.',
};

/** Returns where the chart of a selected entity starts: at a branch's top node, or at the title for a diagram or links. */
export function chartTopOf(world: World, entity: Entity): Id | undefined {
  if (entity.kind === 'link') return entity.meta ? undefined : world.title.id;
  if (hasChildren(world, entity)) return entity.id;
  return entity.owner === TOP && world.top.nodes.length > 1 ? world.title.id : undefined;
}

function menuFor(
  editor: Editor,
  kind: Entity['kind'],
  top: Id,
  { label, create, needsNumbers }: ChartKind,
): MenuContents {
  const { world, evaluator } = editor;
  const target = kind === 'link' ? linkChartOf(world) : nodeChartAt(world, top);
  const { prototype } = target;
  const all = chartableProperties(world, evaluator, target);
  const properties = all.filter(({ numeric }) => numeric || !needsNumbers);
  const noNumbersNote = `This needs numbers, and ${all.length === 1 ? `“${all[0].name}” holds` : 'the properties here hold'} text.`;
  const isLabelled = prototype !== undefined && shownPropertyOf(world, prototype) !== undefined;
  return {
    note: properties.length > 0 ? undefined : all.length > 0 ? noNumbersNote : NO_DATA_NOTES[kind],
    groups: [
      properties.slice(0, MAX_MENU_ITEMS).map(({ name }) => ({
        label: name,
        run: () => editChart(editor, `${label} ${name}`, () => create(world, top, name)),
      })),
      [
        isLabelled &&
          (create === showProperty || create === showTotals) && {
            label: 'Show no values',
            run: () => editChart(editor, 'Show no values', () => showProperty(world, top)),
          },
        prototype !== undefined && { label: 'Open the chart’s formulas', run: () => goTo(editor, prototype) },
        prototype !== undefined && {
          label: 'Remove the chart',
          run: () => editor.edit('Remove the chart', () => removeChart(world, { top, prototype })),
        },
      ],
    ],
  };
}

/** Menus that chart a branch, a diagram or all links by one of the properties found there. */
export function ChartSection({ entity }: { readonly entity: Entity }): ReactNode {
  const editor = useEditor();
  const { world } = editor;
  const top = chartTopOf(world, entity);
  if (top === undefined) return null;
  const isWhole = entity.kind === 'node' && nodeChartAt(world, top).scope === 'nodes';
  // A diagram's links are hard to think of as something to select, so its nodes offer their charts too.
  const kinds = isWhole && world.references.size > 0 ? (['node', 'link'] as const) : [entity.kind];
  return (
    <Section
      title={entity.kind === 'link' ? 'Chart all links' : isWhole ? 'Chart this world' : 'Chart this branch'}
    >
      <div className="chart-buttons">
        {kinds.flatMap((kind) =>
          CHARTS[kind].map((chart) => (
            <MenuButton
              key={chart.id}
              label={`${chart.label}…`}
              className="button outlined"
              data-field={`_${chart.id}`}
              contents={() => menuFor(editor, kind, top, chart)}
            >
              {chart.label}…
            </MenuButton>
          )),
        )}
      </div>
    </Section>
  );
}
