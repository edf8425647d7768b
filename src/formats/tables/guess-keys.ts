/** Looks for the columns that give a table each shape. Each function returns undefined if it finds none. */
import { isDate } from './headers.ts';
import { shareOf, type Profile } from './profile.ts';
import type { Table } from './table.ts';

const EDGE_HEADERS = [
  ['source', 'target'],
  ['source', 'destination'],
  ['from', 'to'],
  ['src', 'dst'],
  ['src', 'dest'],
  ['origin', 'destination'],
  ['node 1', 'node 2'],
];
const PARENT_HEADER = /\b(?:parent|pid|manager|boss|supervisor|reports to|belongs to|part of)\b/;
const NO_PARENT = /^(?:|0|-1?|null|none|nil|n\/?a|root)$/i;
const PATH_HEADER = /\b(?:path|wbs|outline|hierarchy|breadcrumbs?)\b/;
const PATH_SEPARATORS = ['>', '::', '/', '\\', '.'];
const NUMBERED_LEVEL = /^(?:level|lvl|l|tier|depth|category|group|ebene|niveau|nivel) \d+$/;
const LEVEL_WORD =
  /(?:category|class|region|group|type|topic|task|section|division|department|family|sector)$/;

export function findEdgeColumns(columns: readonly Profile[]): Profile[] | undefined {
  const named = (word: string): Profile | undefined =>
    columns.find(({ words }) => words.replace(/ (?:id|node|name)$/, '') === word);
  for (const pair of EDGE_HEADERS) {
    const [source, target] = pair.map(named);
    if (!source || !target || source.isWordy !== target.isWordy) continue;
    // “From” and “To” may as well bound a period or a range.
    const isRange =
      !source.isWordy && (source.filled.some(isDate) || (pair[0] === 'from' && source.index > 0));
    if (!isRange) return [source, target];
  }
  return undefined;
}

/** Whether a cell that matches no id says that its row has no parent. */
export function meansNoParent(cell: string): boolean {
  return NO_PARENT.test(cell);
}

/** Some programs write a column of whole numbers that has a gap as `1.0`, `2.0` and so on. */
export function withoutZeroFraction(cell: string): string {
  return cell.endsWith('.0') ? cell.slice(0, -2) : cell;
}

export function isParentColumn({ words }: Profile): boolean {
  return PARENT_HEADER.test(words);
}

/** Returns the id column and the parent column. Without a telling header, nearly every parent must be found. */
export function findParentColumns(columns: readonly Profile[], { rows }: Table): Profile[] | undefined {
  const idColumns = columns.filter(({ cells, distinct }) => distinct.size >= 0.6 * cells.length);
  let best: { pair: Profile[]; score: number } | undefined;
  for (const parent of columns) {
    const isNamed = isParentColumn(parent);
    const childRows = [...parent.cells.keys()]
      .filter((row) => !meansNoParent(parent.cells[row]))
      .slice(0, 200);
    const parents = childRows.map((row) => parent.cells[row]);
    const hasRoot = parents.length > 1 && parent.cells.some(meansNoParent);
    if (!isNamed && !(hasRoot && (parent.isWordy || /\bid$/.test(parent.words) || !parent.words))) continue;
    for (const id of idColumns) {
      if (id === parent || id.isWordy !== parent.isWordy || isParentColumn(id)) continue;
      const isCopy =
        childRows.filter((row) => parent.cells[row] === id.cells[row]).length > parents.length / 2;
      if (isCopy) continue;
      const isSampled = isNamed && rows.length > id.cells.length;
      const ids = isSampled ? new Set(rows.map((row) => row[id.index])) : id.distinct;
      const found = shareOf(parents, (cell) => ids.has(cell) || ids.has(withoutZeroFraction(cell)));
      const isId = isNamed && /\b(?:id|key)$/.test(id.words);
      const score = found + (isNamed ? 1 : 0) + (isId ? 0.5 : 0);
      if ((isNamed ? found > 0 || isId : found >= 0.9) && score > (best?.score ?? 0))
        best = { pair: [id, parent], score };
    }
  }
  return best?.pair;
}

export function splitPath(path: string, separator: string): string[] {
  const parts = path.split(separator).map((part) => part.trim());
  return parts.filter(Boolean);
}

export function guessPathSeparator({ filled }: Profile): string {
  const shares = PATH_SEPARATORS.map((separator) => shareOf(filled, (cell) => cell.includes(separator)));
  // File names have dots too, so any other separator that is common wins.
  const common = shares.findIndex((share) => share >= 0.4);
  return PATH_SEPARATORS[common >= 0 ? common : shares.indexOf(Math.max(...shares))];
}

export function isOutlineNumbers({ filled }: Profile): boolean {
  return shareOf(filled, (cell) => /^\d[\d.]*$/.test(cell)) >= 0.9;
}

export function findPathColumn(columns: readonly Profile[]): Profile | undefined {
  return columns.find((column) => {
    const { index, words, cells, filled, distinct } = column;
    if (filled.length < 0.8 * cells.length || distinct.size < 0.6 * filled.length) return false;
    const separator = guessPathSeparator(column);
    const paths = filled.map((cell) => splitPath(cell, separator));
    const nested = paths.filter((parts) => parts.length > 1);
    if (nested.length === 0 || filled.some((cell) => cell.includes('://'))) return false;
    if (PATH_HEADER.test(words)) return true;
    const known = new Set(paths.map((parts) => parts.join('\n')));
    const parents = nested.map((parts) => parts.slice(0, -1).join('\n'));
    const listed = shareOf(parents, (parent) => known.has(parent));
    // Unlike decimals, outline numbers count their children from one.
    if (isOutlineNumbers(column)) {
      const counted = shareOf(parents, (parent) => known.has(`${parent}\n1`) || known.has(`${parent}\n01`));
      return listed >= 0.7 && counted >= 0.7 && (index === 0 || nested.some((parts) => parts.length > 2));
    }
    if (!column.isWordy || nested.length < 0.4 * paths.length) return false;
    if (listed >= 0.5) return true;
    const isDotted = (cell: string): boolean => /^(?!www\.)\p{L}[^\s@.]*\.[^\s@.]+\.[^\s@]+$/u.test(cell);
    const looksLikePaths =
      separator === '.' ? shareOf(filled, isDotted) >= 0.6 : nested.length >= 0.8 * paths.length;
    return (
      index === 0 && looksLikePaths && new Set(nested.map(([first]) => first)).size <= 0.7 * nested.length
    );
  });
}

/** Columns such as “Level 1” and “Level 2”, or “Region” and “Sub-region” with their like beside them. */
export function findNamedLevels(columns: readonly Profile[]): Profile[] | undefined {
  const numberOf = ({ words }: Profile): number => Number(words.split(' ')[1]);
  const numbered = columns.filter(({ words }) => NUMBERED_LEVEL.test(words));
  if (numbered.length > 1 && numbered.some(({ isWordy }) => isWordy))
    return numbered.sort((a, b) => numberOf(a) - numberOf(b));
  const isLevel = (column?: Profile): boolean => !!column?.isWordy && LEVEL_WORD.test(column.words);
  const sub = columns.find(
    ({ index, words, isWordy }) =>
      isWordy &&
      columns[index - 1]?.isWordy &&
      words.replace(/^sub ?/, '') === columns[index - 1].words &&
      words,
  );
  if (!sub) return undefined;
  let [first, last] = [sub.index - 1, sub.index];
  while (isLevel(columns[first - 1]) && columns[first - 1].distinct.size <= columns[first].distinct.size)
    first--;
  while (isLevel(columns[last + 1]) && columns[last + 1].words.endsWith(columns[first].words)) last++;
  return columns.slice(first, last + 1);
}

/** The first columns, if they are left blank or repeated as an outline is. */
export function findOutlineLevels(columns: readonly Profile[]): Profile[] | undefined {
  const end = columns.findIndex(({ isWordy }) => !isWordy);
  const wordy = columns.slice(0, end < 0 ? undefined : end);
  if (wordy.length < 2 || !wordy[0].cells[0]) return undefined;
  const starts = wordy[0].cells.map((_, row) => wordy.findIndex(({ cells }) => cells[row]));
  const deepest = Math.max(...starts);
  if (deepest > 0) {
    const isIndented = starts.filter((start) => start > 0).length >= starts.length / 4;
    // Without headers, the cells after the deepest indent can only be more levels.
    return isIndented ? wordy.slice(0, wordy[0].words ? deepest + 1 : undefined) : undefined;
  }
  let paths = wordy[0].cells.map(() => '');
  let groupCount = 0;
  for (const [depth, { cells }] of wordy.entries()) {
    paths = paths.map((path, row) => `${path}\n${cells[row]}`);
    const { size } = new Set(paths);
    if (size === paths.length) return depth > 0 ? wordy.slice(0, depth + 1) : undefined;
    const runCount = paths.filter((path, row) => path !== paths[row - 1]).length;
    if (runCount > size || size === groupCount || (depth === 0 && size > 0.7 * paths.length))
      return undefined;
    groupCount = size;
  }
  return undefined;
}
