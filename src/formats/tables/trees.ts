/** Hangs the rows of a table in a tree, in each of the shapes that give one. Every row becomes one node. */
import { quote } from '../../meta/messages.ts';
import { EMPTY_ARRAY, type Entry } from '../../syntax/data.ts';
import { MAX_NODE_DEPTH, MAX_NODES } from '../../syntax/limits.ts';
import type { LinkData, NodeData } from '../../syntax/syntax-tree.ts';
import { tooDeepError, tooManyNodesError } from '../errors.ts';
import type { Report } from '../report.ts';
import { parseValue } from '../topics/topic.ts';
import { meansNoParent, splitPath, withoutZeroFraction } from './guess-keys.ts';
import type { Plan } from './plan.ts';
import { warnOfRows, type Table } from './table.ts';

export interface TreeSource {
  readonly table: Table;
  readonly plan: Plan;
  readonly propsOf: (row: number) => readonly Entry[];
  readonly report: Report;
}

export function makeNode(text: string, props: readonly Entry[] = EMPTY_ARRAY): NodeData {
  return { value: parseValue(text), props, links: EMPTY_ARRAY };
}

export function addChild(parent: NodeData, target: NodeData): NodeData {
  if (parent.links === EMPTY_ARRAY) parent.links = [];
  const link = { label: undefined, meta: false, props: EMPTY_ARRAY, links: EMPTY_ARRAY, target };
  (parent.links as LinkData[]).push(link);
  return target;
}

/** Adds the rows under `top`. A row whose parent is missing, or that closes a loop, goes there and keeps that cell. */
export function addByParents(top: NodeData, { table, plan, propsOf, report }: TreeSource): void {
  const { rows, rowNumbers, headers } = table;
  const [idColumn, parentColumn] = plan.keys;
  const [repeated, orphans, looped]: number[][] = [[], [], []];
  const rowsById = new Map<string, number>();
  for (const [row, { [idColumn]: id }] of rows.entries()) {
    if (rowsById.has(id)) repeated.push(row);
    else if (id) rowsById.set(id, row);
  }
  const parents = rows.map(({ [parentColumn]: cell }, row) => {
    const parent = rowsById.get(cell) ?? rowsById.get(withoutZeroFraction(cell));
    if (parent === undefined && !meansNoParent(cell)) orphans.push(row);
    return parent ?? -1;
  });

  // A depth of 0 is not known yet, and -1 marks the rows on the way up from the present one.
  const depths = new Int32Array(rows.length);
  for (let start = 0; start < rows.length; start++) {
    const way: number[] = [];
    let row = start;
    for (; row >= 0 && depths[row] === 0; row = parents[row]) {
      depths[row] = -1;
      way.push(row);
    }
    if (row >= 0 && depths[row] < 0) {
      looped.push(row);
      parents[row] = -1;
      for (const each of way) depths[each] = 0;
      start--;
      continue;
    }
    let depth = row < 0 ? 0 : depths[row];
    for (const each of way.reverse()) depths[each] = ++depth;
    if (depth > MAX_NODE_DEPTH) throw tooDeepError();
  }

  const nodes = rows.map((cells, row) => makeNode(cells[plan.text], propsOf(row)));
  const key = headers[parentColumn].replace(/^_+/, '');
  for (const row of [...orphans, ...looped])
    if (!nodes[row].props.some((entry) => entry.key === key))
      nodes[row].props = [...nodes[row].props, { key, value: parseValue(rows[row][parentColumn]) }];
  for (const [row, node] of nodes.entries()) addChild(nodes[parents[row]] ?? top, node);
  if (top.links.length > 1 && depths.includes(MAX_NODE_DEPTH)) throw tooDeepError();

  const warn = (some: readonly number[], column: number, problem: (example: string) => string): void => {
    const numbers = some.map((row) => rowNumbers[row]);
    if (some.length > 0)
      warnOfRows(
        report,
        numbers,
        problem(quote(rows[some[0]][column]) + (some.length > 1 ? ' and others' : '')),
      );
  };
  warn(repeated, idColumn, (id) => `Repeated id ${id}, whose children go to the first row that has it`);
  warn(orphans, parentColumn, (id) => `Missing parent ${id}, so placed at the top`);
  warn(looped, idColumn, (id) => `A loop of parents through ${id}, cut by placing it at the top`);
}

/** A node that rows may be added under. It has no row of its own while it is only named on the way to others. */
interface Branch {
  readonly node: NodeData;
  hasRow: boolean;
  children?: Map<string, Branch>;
}

class Branches {
  readonly top: Branch;
  #count: number;

  constructor(top: NodeData, rowCount: number) {
    this.top = { node: top, hasRow: true };
    this.#count = rowCount;
  }

  /** Finds or makes the child with this key. */
  enter(parent: Branch, key: string, text: string): Branch {
    const found = parent.children?.get(key);
    if (!found && ++this.#count >= MAX_NODES) throw tooManyNodesError();
    return found ?? this.#add(parent, key, text);
  }

  /** Gives a row the child with this key, or a new one if another row has that. */
  place(parent: Branch, key: string, text: string, props: readonly Entry[]): Branch {
    const found = parent.children?.get(key);
    const branch = found && !found.hasRow ? found : this.#add(parent, key, text);
    branch.hasRow = true;
    Object.assign(branch.node, { value: parseValue(text), props });
    return branch;
  }

  #add(parent: Branch, key: string, text: string): Branch {
    const branch = { node: addChild(parent.node, makeNode(text)), hasRow: false };
    (parent.children ??= new Map()).set(key, branch);
    return branch;
  }
}

export function addByPaths(top: NodeData, { table, plan, propsOf, report }: TreeSource): void {
  const { keys, text, separator = '/' } = plan;
  const branches = new Branches(top, table.rows.length);
  const repeated: number[] = [];
  for (const [row, cells] of table.rows.entries()) {
    const parts = splitPath(cells[keys[0]], separator);
    if (parts.length >= MAX_NODE_DEPTH) throw tooDeepError();
    const last = parts.pop() ?? '';
    const parent = parts.reduce((above, part) => branches.enter(above, part, part), branches.top);
    if (last && parent.children?.get(last)?.hasRow) repeated.push(table.rowNumbers[row]);
    branches.place(parent, last, (text !== keys[0] && cells[text]) || last, propsOf(row));
  }
  warnOfRows(report, repeated, 'Repeated path, so placed beside the first');
}

/** Serves `levels` and `flat`. In an outline, the blank cells before a row's first text stand for those above them. */
export function addByLevels(top: NodeData, { table, plan, propsOf }: TreeSource): void {
  const levels = [...plan.keys, plan.text];
  if (levels.length >= MAX_NODE_DEPTH) throw tooDeepError();
  const isOutline = plan.shape === 'levels' && plan.keys.every((key) => key < plan.text);
  const branches = new Branches(top, table.rows.length);
  /** For each level, the branch that the previous row had reached after it. */
  const reached: Branch[] = [];
  for (const [row, cells] of table.rows.entries()) {
    const deepest = plan.shape === 'flat' ? plan.keys.length : levels.findLastIndex((level) => cells[level]);
    const first = isOutline ? levels.findIndex((level) => cells[level]) : 0;
    let parent = (first > 0 && reached[first - 1]) || branches.top;
    for (let depth = Math.max(0, first); depth < plan.keys.length; depth++) {
      const cell = cells[levels[depth]];
      const key = `${depth} ${cell}`;
      if (depth === deepest) parent = branches.place(parent, key, cell, propsOf(row));
      else if (cell) parent = branches.enter(parent, key, cell);
      reached[depth] = parent;
    }
    if (deepest === plan.keys.length || deepest < 0)
      addChild(parent.node, makeNode(cells[plan.text], propsOf(row)));
  }
}
