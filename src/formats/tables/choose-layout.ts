import type { NodeData } from '../../syntax/syntax-tree.ts';
import { IMPORT_LAYOUT } from '../topics/topic.ts';
import type { TableShape } from './options.ts';

/** About as many nodes as can be read in two columns, in one window. */
const MAX_IN_COLUMNS = 60;
/** About as many as can be read in a web, which fills the window. */
const MAX_IN_WEB = 400;

/** Outlines keep their order, in columns. Long lists need the whole plane, where `radial` packs any number in rings. */
export function chooseLayout(title: NodeData, shape: TableShape): string {
  const nodes = [title];
  let widest = 0;
  for (const { links } of nodes) {
    widest = Math.max(widest, links.length);
    for (const { target } of links) nodes.push(target as NodeData);
  }
  if (nodes.length > MAX_IN_WEB) return widest > MAX_IN_COLUMNS ? 'radial' : IMPORT_LAYOUT;
  return (shape === 'flat' ? nodes.length : widest) > MAX_IN_COLUMNS ? 'web' : IMPORT_LAYOUT;
}
