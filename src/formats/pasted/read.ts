/** Reads a paste from another program with the readers of files. It needs all of them, so load it lazily. */
import { isBlock } from '../../syntax/data.ts';
import { ReadError } from '../../syntax/problem.ts';
import type { NodeData } from '../../syntax/syntax-tree.ts';
import { detectFormat } from '../detect.ts';
import { detectSeparator } from '../detect-table.ts';
import { normalizeLineEnds } from '../decoding/line-ends.ts';
import { FormatError } from '../errors.ts';
import { findSourceCode } from '../foreign/refuse.ts';
import type { FormatName } from '../format-table.ts';
import { readHtmlList } from '../markup/html-list.ts';
import { CODECS } from '../registry.ts';
import { Report, type Warning } from '../report.ts';
import { splitCells } from '../tables/delimited.ts';
import type { Grid } from '../tables/grid.ts';
import type { TableChoices } from '../tables/options.ts';
import { branchesOfGrid, gridOfClipboard, type PastedTable } from '../tables/paste.ts';
import { ReadContext } from '../topics/read-context.ts';
import { topicsToSyntaxTree } from '../topics/to-syntax-tree.ts';
import { dataToTree } from '../topics/topic-codec.ts';
import { branchesOfGraph, branchesOfMap, NO_TITLE } from './branches.ts';
import { HEAD_LENGTH, MARKDOWN_MARK, type ClipboardContent } from './signs.ts';

export interface Pasted extends Partial<Pick<PastedTable, 'units' | 'guess'>> {
  readonly nodes: readonly NodeData[];
  /** The node whose `_images` holds the pictures. */
  readonly title?: NodeData;
  readonly warnings: readonly Warning[];
  /** The cells, if the paste was a table. */
  readonly grid?: Grid;
}

/** These do not announce themselves, so the HTML beside them may know better. */
const GUESSED_FORMATS: ReadonlySet<FormatName | undefined> = new Set([
  'qtd',
  'cson',
  'txt',
  'md',
  'csv',
  'tsv',
  undefined,
]);
const GRAPH_FORMATS: ReadonlySet<FormatName> = new Set(['dot', 'flowchart', 'graphml']);
const FENCE_OR_FORMULA = /^[ \t]*(```|~~~|\$\$)[^]*?(?:\1|(?![^]))/gm;
const STATEMENT = /^[ \t]*[\w.]+(?: ?(?:=|<-) ?\S|\(.*\);?$)/m;

/**
 * Returns undefined for what should be pasted as lines: prose, code, and any text that its reader refuses. Throws a
 * FormatError only for cells or HTML past the limits.
 */
export function readPasted(content: ClipboardContent): Pasted | undefined {
  const text = normalizeLineEnds(content.text);
  const format = unlessRefused(() => detectFormat(text));
  const document = format && !GUESSED_FORMATS.has(format) ? readDocument(text, format) : undefined;
  if (document) return document;
  const head = text.slice(0, HEAD_LENGTH);
  const isCode =
    !/<t[dh][\s>]/i.test(content.html) && findSourceCode(head.replace(FENCE_OR_FORMULA, ''), 1) !== undefined;
  const separator = format === 'csv' ? detectSeparator(head) : undefined;
  const grid = isCode ? undefined : (gridOfClipboard(content) ?? (separator && splitCells(text, separator)));
  if (grid) return readGrid(grid);
  const context = new ReadContext();
  const roots = readHtmlList(content.html, context);
  if (roots.length === 0) return !isCode && isMarkdown(head, format) ? readDocument(text, 'md') : undefined;
  const { nodes } = topicsToSyntaxTree({ roots, crossLinks: [] }, context.report);
  return { nodes, title: nodes[0], warnings: context.report.warnings };
}

export function readGrid(grid: Grid, choices?: TableChoices): Pasted {
  return { ...branchesOfGrid(grid, choices), grid };
}

function unlessRefused<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError || error instanceof ReadError) return undefined;
    throw error;
  }
}

function readDocument(text: string, format: FormatName): Pasted | undefined {
  const report = new Report();
  const source = { text, bytes: new Uint8Array() };
  const read = CODECS.find(({ name }) => name === format)?.read;
  const parsed = unlessRefused(() => read?.(source, new ReadContext(report, NO_TITLE)));
  // `[1]` and `"a quotation"` are JSON too.
  const isStructure =
    parsed?.kind === 'data' &&
    isBlock(parsed.data) &&
    parsed.data.entries.some(({ key, value }) => key !== null || isBlock(value));
  const tree = isStructure ? dataToTree(parsed.data, report, NO_TITLE) : parsed;
  if (tree?.kind !== 'world') return undefined;
  const nodes = GRAPH_FORMATS.has(format) ? branchesOfGraph(tree) : branchesOfMap(tree);
  return { nodes, title: tree.nodes[0], warnings: report.warnings };
}

/** Stricter than for a file, since `# …` also starts a comment in the code that people paste. */
function isMarkdown(head: string, format: FormatName | undefined): boolean {
  const prose = head.replace(FENCE_OR_FORMULA, '');
  const lines = prose.split('\n').filter((line) => line.trim() !== '');
  const isItem = (line: string): boolean => /^\s*(?:[-*+]|\d+[.)]) /.test(line);
  if (format !== 'md')
    return (
      MARKDOWN_MARK.test(prose) &&
      lines.every((line) => isItem(line) || /^\s|^\S+:: /.test(line)) &&
      lines.some(isItem)
    );
  if (/^##+ .*\n(?:\n|[-*+] )/m.test(prose)) return true;
  const content = lines.filter((line) => !line.startsWith('#'));
  if (STATEMENT.test(prose) || /^[\w-]+:(?: |$)/.test(content[0] ?? '')) return /^\s*---\n/.test(prose);
  return content.length === 0 || content.some((line) => isItem(line) || /\p{L}[.!?。]$/u.test(line));
}
