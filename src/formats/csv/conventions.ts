/** What the CSV writer and reader agree on. */

/** The first three headers. Each takes `node` before it for as long as a property has its name. */
export const TREE_HEADERS = ['id', 'parent', 'text'];
export const EXPORT_HEADER = /^(?:node )*id,(?:node )*parent,(?:node )*text(?:,|\n|$)/;

/** A spreadsheet would run a cell that starts so as a formula. */
const FORMULA_START = /^'*\s*[=+\-@]|^'*[\t\r]/;

/** Puts an apostrophe before a text that a spreadsheet would take for a formula. */
export function guard(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

export function unguard(cell: string): string {
  return cell[0] === "'" && FORMULA_START.test(cell) ? cell.slice(1) : cell;
}
