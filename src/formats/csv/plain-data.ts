import { isBlock, recordOf, textOf, type Data, type Entry } from '../../syntax/data.ts';
import { DEFAULT_FORMATTING, type SyntaxTree } from '../../syntax/syntax-tree.ts';
import type { Report } from '../report.ts';
import { addChild, makeNode } from '../tables/trees.ts';

/** Makes a node of each record, list and item, so that the scalars of a record become the cells of one row. */
export function treeOfData(data: Data, report: Report, title = 'Untitled'): SyntaxTree {
  report.warn({ message: 'This is plain data, so each record, list and item is written as a row' });
  const top = makeNode(title);
  const queue = [{ node: top, entries: isBlock(data) ? data.entries : [{ key: null, value: data }] }];
  for (const { node, entries } of queue) {
    const cells: Entry[] = [];
    for (const [index, { key, value }] of entries.entries()) {
      if (isBlock(value))
        queue.push({ node: addChild(node, makeNode(key ?? String(index + 1))), entries: value.entries });
      else if (key === null) addChild(node, makeNode(textOf(value)));
      else cells.push({ key, value });
    }
    node.props = recordOf({ attributes: { kind: 'record', entries: cells } }).entries;
  }
  return { kind: 'world', nodes: [top], formatting: DEFAULT_FORMATTING };
}
