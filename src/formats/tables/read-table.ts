/** Reads a sheet as a world. CSV, TSV, workbooks and pasted cells all come this way. */
import { quote } from '../../meta/messages.ts';
import { lookUp, numberOf, recordOf, textOf, type Entry } from '../../syntax/data.ts';
import { DEFAULT_FORMATTING, type NodeData, type WorldSyntaxTree } from '../../syntax/syntax-tree.ts';
import type { Source } from '../codec.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { chooseLayout } from './choose-layout.ts';
import { graphOfTable } from './edges.ts';
import type { Sheet } from './grid.ts';
import { wordsOf } from './headers.ts';
import type { TableChoices } from './options.ts';
import { describePlan, planTable, type Plan } from './plan.ts';
import { filterRows, tableOf, warnOfRows, type Table } from './table.ts';
import { addByLevels, addByParents, addByPaths, makeNode } from './trees.ts';
import { propertiesOfRow, propertyNameOf, readColumns, type ValueColumn } from './values.ts';

/** Gets the cells out of a file. Only a workbook's depend on the choices, of a sheet and a decimal mark. */
export type SheetReader = (source: Source, report: Report, choices: TableChoices) => Sheet;

export interface TableReading {
  readonly tree: WorldSyntaxTree;
  /** With all of its rows, even if only some were read. */
  readonly table: Table;
  readonly plan: Plan;
  readonly columns: readonly ValueColumn[];
  /** How the table was read, as a sentence without its full stop. */
  readonly guess: string;
}

const ADD_ROWS = { parent: addByParents, path: addByPaths, levels: addByLevels, flat: addByLevels };
const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totaal|totale):?$/i;

/** Makes a codec's `read`, which always reports how the table was read. */
export function readerOfTables(
  readSheet: SheetReader,
): (source: Source, context: ReadContext) => WorldSyntaxTree {
  return (source, { report, fileTitle, tableOptions }) => {
    const sheet = readSheet(source, report, tableOptions);
    if (tableOptions.sheet !== undefined && sheet.name === undefined)
      report.warn({ message: 'Only a workbook has sheets, so the choice of one was not used' });
    const { tree, guess } = readTable(sheet, tableOptions, fileTitle, report);
    report.warn({ message: guess });
    return tree;
  };
}

/** A tree's only root is the title, except in a paste. Otherwise the title is the row above the header, or `name`. */
export function readTable(sheet: Sheet, choices: TableChoices, name: string, report: Report): TableReading {
  const whole = tableOf(sheet, choices, report);
  const table = filterRows(whole, choices, report);
  const plan = planTable(table, choices, sheet);
  const { shape } = plan;
  const columns = readColumns(table, findPropertyColumns(table, plan, sheet), {
    ...sheet,
    decimal: choices.decimal ?? sheet.decimal,
    owner: shape === 'edges' ? 'link' : 'node',
    verbatim: shape === 'path' ? plan.keys[0] : undefined,
    report,
  });
  const { title: text = name, note } = table;
  const signs = columns.flatMap((each): Entry[] =>
    each.sign ? [{ key: propertyNameOf(each), value: each.sign }] : [],
  );
  const units = signs.length > 0 ? ({ kind: 'record', entries: signs } as const) : undefined;

  let tree: WorldSyntaxTree;
  if (shape === 'edges') tree = graphOfTable({ text, note, children: [] }, table, plan, columns, report);
  else {
    const top = makeNode(text, recordOf({ note }).entries);
    ADD_ROWS[shape](top, { table, plan, propsOf: (row) => propertiesOfRow(columns, row), report });
    const nodes = topNodesOf(top, table, plan, sheet);
    nodes[0].props = [{ key: 'layout', value: chooseLayout(nodes[0], shape) }, ...nodes[0].props];
    tree = { kind: 'world', nodes, formatting: DEFAULT_FORMATTING };
    if (sheet.origin !== 'export') warnOfOddRows(table, plan, columns, report);
  }
  tree.nodes[0].props = tree.nodes[0].props.concat(recordOf({ units }).entries);
  return { tree, table: whole, plan, columns, guess: describePlan(plan, table) };
}

/** Ids, paths and groups stay as properties too. The ids of Thinker's own CSV only number its rows. */
function findPropertyColumns(
  { headers, rows }: Table,
  { shape, keys, text }: Plan,
  { origin }: Sheet,
): number[] {
  const isRowNumber = origin === 'export' && rows.every((cells, row) => cells[keys[0]] === String(row + 1));
  const spent = { parent: keys.slice(isRowNumber ? 0 : 1), path: [], levels: keys, edges: keys, flat: [] };
  const used = new Set([text, ...spent[shape]]);
  return [...headers.keys()].filter((index) => !used.has(index));
}

function topNodesOf(top: NodeData, { title, note }: Table, { shape }: Plan, { origin }: Sheet): NodeData[] {
  const roots = top.links.map(({ target }) => target as NodeData);
  if (shape === 'flat' || origin === 'paste' || title || note || roots.length === 0) return [top];
  // On the title, these columns would be taken for settings of the world.
  if (['units', 'theme'].some((key) => lookUp(roots[0].props, key) !== undefined)) return [top];
  return roots.length === 1 || origin === 'export' ? roots : [top];
}

function warnOfOddRows(
  { headers, rows, rowNumbers }: Table,
  { shape, text }: Plan,
  columns: readonly ValueColumn[],
  report: Report,
): void {
  const [totals, unnamed]: number[][] = [[], []];
  const mayBeBlank = shape === 'levels' || shape === 'path';
  for (const [row, cells] of rows.entries()) {
    const label = cells[text] || cells[0];
    // “Total” may start a name, so only in the last row may more follow it.
    const isTotal = TOTAL.test(label) || (row === rows.length - 1 && /^total /i.test(label));
    if (isTotal && row > 1 && columns.some(({ values }) => numberOf(values[row]) !== undefined))
      totals.push(rowNumbers[row]);
    if (!cells[text] && !mayBeBlank) unnamed.push(rowNumbers[row]);
  }
  warnOfRows(report, totals, 'A total, which Thinker’s own totals would count again');
  warnOfRows(report, unnamed, `Nothing in ${quote(headers[text])}, so a node with no text`);
}

/** Returns the header of a column of properties that tells the rows apart, and is named or used as an id. */
export function findIdColumn({ table, plan, columns }: TableReading): string | undefined {
  const key = plan.shape === 'flat' ? undefined : table.headers[plan.keys[0]];
  return columns.find(({ header, isAttribute, values }) => {
    const isId = header === key || /\b(?:id|key|code|sku|isbn|isin)$/.test(wordsOf(header));
    return isId && !isAttribute && new Set(values.map(textOf)).size >= 0.9 * values.length;
  })?.header;
}
