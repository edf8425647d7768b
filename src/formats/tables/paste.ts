/** Reads cells that were copied from a spreadsheet or a web page. It needs the HTML parser, so load it lazily. */
import { entriesOf } from '../../meta/paths.ts';
import { lookUp, textOf } from '../../syntax/data.ts';
import type { NodeData, WorldSyntaxTree } from '../../syntax/syntax-tree.ts';
import { Report, type Warning } from '../report.ts';
import { gridOfText } from './delimited.ts';
import { countFilled, type Grid, type Sheet } from './grid.ts';
import { gridOfHtml } from './html-table.ts';
import type { TableChoices } from './options.ts';
import { readTable } from './read-table.ts';

export interface PastedTable {
  /** Branches, or for a list of edges the graph's nodes, which refer to one another. */
  readonly nodes: readonly NodeData[];
  /** Signs for the title's `units`. */
  readonly units: readonly (readonly [property: string, sign: string])[];
  /** How the cells were read, as a sentence without its full stop. */
  readonly guess: string;
  readonly warnings: readonly Warning[];
}

/** Word processors put a tab after the bullet or number of a list's item. */
const LIST_MARKER = /^(?:[^\p{L}\d]|o|\(?(?:\d+(?:\.\d+)*|\p{L}|[ivx]+)[.)])$/iu;

/** Returns undefined for what is no table, such as one cell, or an outline that is indented with tabs. */
export function gridOfClipboard({
  text,
  html,
}: {
  readonly text: string;
  readonly html: string;
}): Grid | undefined {
  const marked = gridOfHtml(html);
  const grid = marked ?? gridOfText(text);
  const rows = grid.filter((row) => row.some(Boolean));
  if (rows.length === 0 || (rows.length === 1 && countFilled(rows[0]) === 1)) return undefined;
  if (marked) return grid;
  const width = rows[0].length;
  if (width === 1 && rows.every((row) => row.length === 1))
    return rows.some(([cell]) => cell.includes('\n')) ? grid : undefined;
  const isRange = rows.every((row) => row.length === width);
  const wide = rows.filter((row) => countFilled(row) > 1 && !LIST_MARKER.test(row.find(Boolean)!));
  // An editor may have trimmed the tabs at the ends of the lines.
  return wide.length > (isRange ? 0 : Math.max(1, rows.length / 2)) ? grid : undefined;
}

/** One row of cells is read as one column. */
export function sheetOfPaste(grid: Grid): Sheet {
  const rows = grid.filter((row) => row.some(Boolean));
  return { grid: rows.length === 1 ? rows[0].map((cell) => [cell]) : grid, origin: 'paste' };
}

/** Throws a FormatError if the cells are too many, or the choices do not fit them. */
export function branchesOfGrid(grid: Grid, choices: TableChoices = {}): PastedTable {
  const report = new Report();
  const { tree, table, guess } = readTable(sheetOfPaste(grid), choices, 'Table', report);
  const signs = entriesOf(lookUp(tree.nodes[0].props, 'units'));
  const units = signs.map(({ key, value }) => [key ?? '', textOf(value)] as const);
  return {
    nodes: nodesToPaste(tree, !!(table.title ?? table.note)),
    units,
    guess,
    warnings: report.warnings,
  };
}

/** A title that was among the cells is pasted above their branches, without the settings of a world. */
function nodesToPaste({ nodes: [title, ...free] }: WorldSyntaxTree, hasTitle: boolean): NodeData[] {
  if (hasTitle) return [{ ...title, props: title.props.filter(({ key }) => key === 'note') }, ...free];
  return title.links.map(({ target }) => target as NodeData).concat(free);
}
