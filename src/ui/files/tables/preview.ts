/** Describes a table's reading for the dialog, as plain data that is small whatever the table's size. */
import type { IncomingTable } from '../../../editor/table-import/plan-update.ts';
import type { Sheet } from '../../../formats/tables/grid.ts';
import { isDate, isFigure } from '../../../formats/tables/headers.ts';
import type { TableChoices, TableShape } from '../../../formats/tables/options.ts';
import { findIdColumn, type TableReading } from '../../../formats/tables/read-table.ts';
import type { Table } from '../../../formats/tables/table.ts';
import type { ValueColumn } from '../../../formats/tables/values.ts';
import { storedNumberText } from '../../../layout-model/text/stored-numbers.ts';
import { entriesOf } from '../../../meta/paths.ts';
import { lookUp, numberOf, textOf, type Entry } from '../../../syntax/data.ts';
import type { NodeData } from '../../../syntax/syntax-tree.ts';

export interface PreviewLine {
  readonly depth: number;
  readonly text: string;
  /** Its first values. */
  readonly details?: string;
  /** Set on a line that stands for those left out. */
  readonly isRest?: boolean;
}

export interface TablePreview extends Omit<IncomingTable, 'nodes'> {
  readonly guess: string;
  readonly lines: readonly PreviewLine[];
  /** What would make the map easier to read. */
  readonly advice?: string;
  readonly shape: TableShape;
  readonly headers: readonly string[];
  readonly hasHeader: boolean;
  readonly keys: readonly string[];
  /** Empty if no column labels a graph's links. */
  readonly text: string;
  readonly sheet?: string;
  readonly sheets: readonly string[];
  /** Whether its numbers could be written with either decimal mark. */
  readonly asksDecimal: boolean;
  /** The columns in which few values recur, with those values in order. */
  readonly categories: ReadonlyMap<string, readonly string[]>;
}

const LONG_LIST = 100;
const MAX_LINES = 60;
const MAX_DETAILS = 6;
const MAX_TEXT_LENGTH = 120;
const MAX_CATEGORY_VALUES = 300;
const MAX_CATEGORY_COLUMNS = 64;

export function previewOf(reading: TableReading, sheet: Sheet, choices: TableChoices): TablePreview {
  const { table, plan, columns, guess } = reading;
  const { headers, hasHeader } = table;
  const isGraph = plan.shape === 'edges';
  const categories = categoriesOf(table);
  const isLongList =
    plan.shape === 'flat' && plan.keys.length === 0 && reading.tree.nodes[0].links.length > LONG_LIST;
  return {
    guess,
    advice:
      isLongList && categories.size > 0
        ? 'So many rows are easier to read if you group them by a column.'
        : adviceOnMixedColumn(reading),
    lines: isGraph ? linesOfGraph(reading) : linesOfTree(reading),
    shape: plan.shape,
    headers,
    hasHeader,
    keys: plan.keys.map((key) => headers[key]),
    text: headers[plan.text] ?? '',
    sheet: sheet.name,
    sheets: sheet.names ?? [],
    asksDecimal: !!choices.decimal || hasNumberWith(sheet.decimal ? /,/ : /[.,]/, table),
    categories,
    columns: columns.map(({ header, isAttribute, isNumeric, sign }) => ({
      header,
      isAttribute,
      isNumeric,
      sign,
    })),
    idKey: findIdColumn(reading),
    isGraph,
    // Some spreadsheets save an export without the mark that gives it its origin.
    isExport: sheet.origin === 'export' || headers.slice(0, 3).join() === 'id,parent,text',
  };
}

/** Says why a column of numbers with some text among them is not offered for sizes and totals. */
function adviceOnMixedColumn({ columns }: TableReading): string | undefined {
  const mixed = columns.find(
    ({ isNumeric, values }) => !isNumeric && values.some((value) => numberOf(value) !== undefined),
  );
  return (
    mixed &&
    `Sizes and totals need numbers only. To chart “${mixed.header}”, import it, clear its texts in the Table, and click its heading.`
  );
}

function hasNumberWith(mark: RegExp, { rows }: Table): boolean {
  return rows
    .slice(0, 1000)
    .some((cells) => cells.some((cell) => mark.test(cell) && isFigure(cell) && !isDate(cell)));
}

function categoriesOf({ headers, rows }: Table): Map<string, string[]> {
  const categories = new Map<string, string[]>();
  const most = Math.min(MAX_CATEGORY_VALUES, rows.length / 2);
  const { compare } = new Intl.Collator('en', { numeric: true });
  for (const [column, header] of headers.slice(0, MAX_CATEGORY_COLUMNS).entries()) {
    const values = new Set<string>();
    for (let row = 0; row < rows.length && values.size <= most; row++)
      if (rows[row][column]) values.add(rows[row][column]);
    if (values.size > 1 && values.size <= most) categories.set(header, [...values].sort(compare));
  }
  return categories;
}

function detailsOf(props: readonly Entry[], columns: readonly ValueColumn[]): string {
  const attributes = entriesOf(lookUp(props, 'attributes'));
  const details = columns.slice(0, MAX_DETAILS).flatMap(({ header, isAttribute, sign }) => {
    const value = lookUp(isAttribute ? attributes : props, header);
    if (value === undefined) return [];
    const text = textOf(value).slice(0, MAX_TEXT_LENGTH);
    return `${header}: ${numberOf(value) === undefined ? text : storedNumberText(text, header, sign)}`;
  });
  return details.join(' · ');
}

function restLine(depth: number, amount: number): PreviewLine[] {
  return amount > 0 ? [{ depth, text: `${amount.toLocaleString('en')} more`, isRest: true }] : [];
}

/** A deep tree shows few children of each node, so that its levels can be seen. */
function linesOfTree({ tree, columns }: TableReading): PreviewLine[] {
  const lines: PreviewLine[] = [];
  const add = (nodes: readonly NodeData[], depth: number): void => {
    const most = depth <= 1 ? 12 : 3;
    let shown = 0;
    for (const { value, props, links } of nodes.slice(0, nodes.length > most + 1 ? most : undefined)) {
      if (lines.length >= MAX_LINES) break;
      lines.push({
        depth,
        text: textOf(value).slice(0, MAX_TEXT_LENGTH),
        details: detailsOf(props, columns),
      });
      add(
        links.map(({ target }) => target as NodeData),
        depth + 1,
      );
      shown++;
    }
    lines.push(...restLine(depth, nodes.length - shown));
  };
  add(tree.nodes, 0);
  return lines;
}

function linesOfGraph({ tree, columns }: TableReading): PreviewLine[] {
  const [title, ...nodes] = tree.nodes;
  const texts = new Map(nodes.map(({ value, props }) => [textOf(lookUp(props, '_id')), textOf(value)]));
  const edges = nodes.flatMap((node) => node.links.map((link) => ({ node, link })));
  const lines = edges.slice(0, MAX_LINES / 4).map(({ node, link: { label, target, props } }) => ({
    depth: 1,
    text: `${textOf(node.value)} → ${texts.get(target as string)}`.slice(0, MAX_TEXT_LENGTH),
    details: [textOf(label).slice(0, MAX_TEXT_LENGTH), detailsOf(props, columns)].filter(Boolean).join(' · '),
  }));
  return [{ depth: 0, text: textOf(title.value) }, ...lines, ...restLine(1, edges.length - lines.length)];
}
