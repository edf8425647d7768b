/** A column's formula is a meta link of the chart that covers the table's rows. A row's own value or formula beats it. */
import { setFormula } from '../../meta/formula/build.ts';
import { driverOf } from '../../meta/keywords.ts';
import { allCharts, removeChart, type Chart } from '../../meta/operations/chart-prototypes.ts';
import { totalledPropertyOf, totalNames } from '../../meta/operations/chartable.ts';
import { ensureChart, ensureLinkChart, showProperty } from '../../meta/operations/charts.ts';
import { unplug } from '../../meta/operations/plug.ts';
import type { Id } from '../../world/records.ts';
import { isWithin } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import type { Column } from './columns.ts';
import type { RowKind } from './rows.ts';

/** The part of a `Table` that says which rows it has. */
interface RowScope {
  readonly editor: Editor;
  readonly state: { readonly kind: RowKind };
  readonly branch: Id;
}

/** Returns the charts that cover all the table's rows, the innermost first. */
function chartsOver({ editor: { world }, state, branch }: RowScope): Chart[] {
  const covers = ({ scope, top }: Chart): boolean =>
    state.kind === 'link'
      ? scope === 'links'
      : scope === 'nodes' || (scope !== 'links' && isWithin(world, branch, top));
  const isInside = (a: Chart, b: Chart): number => Number(isWithin(world, a.top, b.top));
  return allCharts(world)
    .filter(covers)
    .sort((a, b) => isInside(b, a) - isInside(a, b));
}

/** Returns the meta link of each column that has a formula, by the column's name. */
export function findColumnFormulas(table: RowScope, columns: readonly Column[]): ReadonlyMap<string, Id> {
  const formulas = new Map<string, Id>();
  for (const { prototype } of chartsOver(table).reverse()) {
    for (const { name } of columns) {
      const link = driverOf(table.editor.world, prototype, name);
      if (link !== undefined) formulas.set(name, link);
    }
  }
  return formulas;
}

/** An empty formula removes it, and the chart too if that then does nothing. Call it inside an edit. */
export function setColumnFormula(table: RowScope, { name }: Column, formula: string): void {
  const { world } = table.editor;
  const chart = chartsOver(table).find(({ prototype }) => driverOf(world, prototype, name) !== undefined);
  if (formula !== '') {
    const prototype =
      chart?.prototype ??
      (table.state.kind === 'link' ? ensureLinkChart(world) : ensureChart(world, table.branch));
    return setFormula(world, prototype, name, formula);
  }
  if (!chart) return;
  const totalled = totalledPropertyOf(world, chart.prototype);
  // A total goes with its helpers.
  if (totalled !== undefined && name === totalNames(totalled).total) return showProperty(world, chart.top);
  unplug(world, chart.prototype, name);
  const { links, props } = world.node(chart.prototype);
  if (links.length === 0 && props.every(({ key }) => key === '_id')) removeChart(world, chart);
}
