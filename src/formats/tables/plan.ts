/** Settles how a table is read, from what the user chose and a guess at the rest, and puts that into words. */
import { joinWords, quote } from '../../meta/messages.ts';
import { FormatError } from '../errors.ts';
import { count, type Sheet } from './grid.ts';
import {
  findEdgeColumns,
  findNamedLevels,
  findOutlineLevels,
  findParentColumns,
  findPathColumn,
  guessPathSeparator,
  isOutlineNumbers,
  isParentColumn,
} from './guess-keys.ts';
import type { TableChoices, TableShape } from './options.ts';
import { guessTextColumn, isNameColumn, profileColumns, type Profile } from './profile.ts';
import { findColumn, type Table } from './table.ts';

/** Columns go by their indexes. */
export interface Plan {
  readonly shape: TableShape;
  /** The id and parent, the path, the levels above the text, the source and target, or the groups. */
  readonly keys: readonly number[];
  /** The column of the nodes' texts. For `edges` it labels the links, and is -1 if none does. */
  readonly text: number;
  /** Between the parts of a path. */
  readonly separator?: string;
}

type Keys = Pick<Plan, 'shape' | 'keys'> & { readonly text?: number };

const indexesOf = (columns: readonly Profile[]): number[] => columns.map(({ index }) => index);

export function planTable(table: Table, choices: TableChoices, { origin }: Sheet): Plan {
  const columns = profileColumns(table);
  const findText = (name: string): number =>
    name === '' && choices.shape === 'edges' ? -1 : findColumn(table, name);
  const chosenText = choices.text === undefined ? undefined : findText(choices.text);
  const isExport = origin === 'export' && table.hasHeader;
  const found = chooseKeys(table, columns, choices, isExport);
  const { shape } = found;
  const others = columns.filter(({ index }) => !found.keys.includes(index));
  const key = columns.at(found.keys[0]);
  const guessText = (): number => {
    if (shape === 'edges')
      return others.find(({ words }) => /^(?:label|relation(?:ship)?)$/.test(words))?.index ?? -1;
    const best = guessTextColumn(shape === 'parent' && key ? [key, ...others] : others);
    if (shape === 'flat') return best?.index ?? found.keys.at(-1) ?? 0;
    const hasOwnNames = shape === 'levels' || (shape === 'path' && key && !isOutlineNumbers(key));
    const namesRows =
      best &&
      shape === 'levels' &&
      best.distinct.size > 0.8 * best.cells.length &&
      !tellApart(table, found.keys);
    if (best?.isWordy && (!hasOwnNames || isNameColumn(best) || namesRows)) return best.index;
    return shape === 'levels' ? found.keys.at(-1)! : found.keys[0];
  };
  const text = chosenText ?? found.text ?? guessText();
  const isNested = shape === 'levels' || shape === 'flat';
  const keepsGroup = shape === 'flat' && chosenText === undefined && others.length > 0;
  const keys = isNested && !keepsGroup ? found.keys.filter((index) => index !== text) : found.keys;
  return {
    shape,
    keys,
    text,
    separator: shape === 'path' ? (key ? guessPathSeparator(key) : '/') : undefined,
  };
}

/** Whether no two rows have the same cells in these columns. */
function tellApart({ rows }: Table, keys: readonly number[]): boolean {
  const sample = rows.slice(0, 2000);
  return new Set(sample.map((row) => keys.map((key) => row[key]).join('\n'))).size === sample.length;
}

function chooseKeys(
  table: Table,
  columns: readonly Profile[],
  choices: TableChoices,
  isExport: boolean,
): Keys {
  const toIndexes = (names: readonly string[]): number[] => names.map((name) => findColumn(table, name));
  const groups = [...new Set(toIndexes(choices.groupBy ?? []))];
  const shape = choices.shape ?? (groups.length > 0 ? 'flat' : undefined);
  if (groups.length > 0 && shape !== 'flat' && shape !== 'levels')
    throw new FormatError(`Rows can be grouped in the shapes flat and levels, but not in ${shape}`);
  if (shape === 'flat' || (shape === 'levels' && choices.groupBy)) return { shape, keys: groups };
  if (shape && choices.keys) return { shape, keys: toIndexes(choices.keys) };
  if (isExport && (shape ?? 'parent') === 'parent') return { shape: 'parent', keys: [0, 1], text: 2 };

  const finders: Record<Exclude<TableShape, 'flat'>, () => Profile[] | undefined> = {
    edges: () => findEdgeColumns(columns),
    parent: () => findParentColumns(columns, table),
    path: () => [findPathColumn(columns) ?? []].flat(),
    levels: () => findNamedLevels(columns),
  };
  for (const each of shape ? [shape] : (['edges', 'parent', 'path', 'levels'] as const)) {
    const found = finders[each]();
    if (found?.length) return { shape: each, keys: indexesOf(found) };
  }
  const outline = (shape ?? 'levels') === 'levels' && findOutlineLevels(columns);
  if (outline) return { shape: 'levels', keys: indexesOf(outline), text: outline.at(-1)?.index };
  if (shape) return { shape, keys: fallbackKeys(shape, columns) };
  // Parents that have no rows of their own are groups.
  const parents = columns.filter(({ words, isWordy }) => words === 'parent' && isWordy && columns.length > 1);
  return { shape: 'flat', keys: indexesOf(parents.slice(0, 1)) };
}

/** The likeliest columns for a shape that was asked for, but not recognised. */
function fallbackKeys(shape: TableShape, columns: readonly Profile[]): number[] {
  const wordy = columns.filter(({ isWordy }) => isWordy);
  if (shape === 'levels')
    return indexesOf(wordy.length > 0 ? wordy.sort((a, b) => a.distinct.size - b.distinct.size) : columns);
  if (shape === 'path')
    return [
      (columns.find(({ filled }) => filled.some((cell) => /\w[./>\\]\D/.test(cell))) ?? columns[0]).index,
    ];
  if (columns.length < 2)
    throw new FormatError(`The shape ${shape} needs two columns, and this table has one`);
  const parent = shape === 'parent' ? columns.find(isParentColumn) : undefined;
  if (parent) return [parent.index === 0 ? 1 : 0, parent.index];
  return shape === 'edges' && wordy.length > 1 ? indexesOf(wordy.slice(0, 2)) : [0, 1];
}

/** Returns a sentence without its full stop. */
export function describePlan({ shape, keys, text }: Plan, { headers, rows, hasHeader }: Table): string {
  const names = keys.map((key) => quote(headers[key]));
  const label = quote(headers[text] ?? '');
  const named = `, named by ${label}`;
  const how = {
    parent: `a tree in which ${names[1]} holds the ${names[0]} of each row’s parent${text === keys[0] ? '' : named}`,
    path: `a tree by the paths in ${names[0]}${text === keys[0] ? '' : named}`,
    levels: `a tree with the levels ${joinWords([...names, label], 'and')}`,
    edges: `a graph with edges from ${names[0]} to ${names[1]}${text < 0 ? '' : `, labelled by ${label}`}`,
    flat: `a flat list${named}${keys.length > 0 ? ` and grouped by ${names.join(', then ')}` : ''}`,
  };
  return `Read ${count(rows.length, 'row')}${hasHeader ? '' : ' with no header'} as ${how[shape]}`;
}
