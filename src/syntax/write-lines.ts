/** Writes the lines of one node, link or block. Whole texts, patches and size counts all use these, so they agree. */
import { cached } from '../util/cached.ts';
import { isBlock, type Comments, type Data, type Entry } from './data.ts';
import { isBare, propsToWrite, type LinkFields, type NodeFields } from './entity-fields.ts';
import type { LineOutput } from './line-output.ts';
import { canBeUnquoted, writeScalar } from './scalars.ts';

/** Text that would be parsed as a comment, a marker or a key at the start of a line. */
const READS_AS_SYNTAX = /^(?:[#>:]|[-=|]\s)|:\s/;
/** Text that needs `>` at the top level too: nothing, `[]`, a lone marker, or text that ends in a colon. */
const UNFIT_FOR_TITLE = /^(?:\[\]|[-=|]|)$|:$/;
/** Text that `|` lines cannot hold: control characters, lone surrogates, and white space at the end of a line. */
const UNFIT_FOR_TEXT_BLOCK = /[^\P{Cc}\n]|\p{Cs}|[^\S\n](?:\n|$)/u;

/** The rows of a table repeat their keys, so each is looked at once. */
const prefixes = new Map<string, string>();
const MAX_PREFIXES = 500;

export function writeComments(output: LineOutput, comments: Comments | undefined, depth: number): void {
  if (comments) for (const comment of comments) output.add(depth, '', comment);
}

/** Writes a node's comments, its own line and its properties. Only a top-level node may go without `>`. */
export function writeNode(output: LineOutput, node: NodeFields, depth: number, isTop: boolean): void {
  const { value } = node;
  const text = writeScalar(value);
  writeComments(output, node.comments, depth);
  if (isTop && canOmitMarker(value, text)) output.add(depth, '', text);
  else if (text === '') output.add(depth, '>', '');
  else output.add(depth, '> ', text[0] === '@' ? JSON.stringify(value) : text);
  if (node.props.length > 0) writeEntries(output, propsToWrite(node), depth + 1);
}

/** Whether a link has no `-` line. A link on a link always has one, or its `>` would be the outer link's target. */
export function isLinkLineOmitted(link: LinkFields, compact: boolean, isInNode: boolean): boolean {
  return compact && isInNode && isBare(link);
}

/** Writes a link's comments, its own line and its properties. */
export function writeLink(output: LineOutput, link: LinkFields, depth: number): void {
  writeComments(output, link.comments, depth);
  if (link.label === undefined) output.add(depth, link.meta ? '=' : '-', '');
  else output.add(depth, link.meta ? '= ' : '- ', writeScalar(link.label) || '""');
  if (link.props.length > 0) writeEntries(output, propsToWrite(link), depth + 1);
}

/** Writes the `> @name` line of an associative link, and nothing for a hierarchical link. */
export function writeReference(output: LineOutput, link: LinkFields, depth: number): void {
  const { target } = link;
  if (typeof target !== 'string') return;
  writeComments(output, link.referenceComments, depth);
  output.add(depth, '> @', target !== '' && canBeUnquoted(target) ? target : JSON.stringify(target));
}

export function writeEntries(output: LineOutput, entries: readonly Entry[], baseDepth: number): void {
  const open = [entries.values()];
  while (open.length > 0) {
    const entry = open[open.length - 1].next().value;
    if (!entry) {
      open.pop();
      continue;
    }
    const { key, value } = entry;
    const depth = baseDepth + open.length - 1;
    const prefix = key === null ? ':' : cached(prefixes, key, () => `${writeKey(key)}:`, MAX_PREFIXES);
    writeComments(output, entry.comments, depth);
    if (isBlock(value) && value.entries.length > 0) {
      output.add(depth, prefix, '');
      open.push(value.entries.values());
    } else if (typeof value === 'string' && value.includes('\n') && !UNFIT_FOR_TEXT_BLOCK.test(value)) {
      output.add(depth, prefix, '');
      for (const line of value.split('\n')) output.add(depth + 1, line === '' ? '|' : '| ', line);
    } else output.add(depth, value === '' ? prefix : `${prefix} `, writeScalar(value));
  }
}

function writeKey(key: string): string {
  // A quote at the start could pair up with a quote in the value, and hide the colon between them.
  const isPlain = key !== '' && key[0] !== '"' && canBeUnquoted(key) && !READS_AS_SYNTAX.test(key);
  return isPlain ? key : JSON.stringify(key);
}

function canOmitMarker(value: Data, text: string): boolean {
  const isQuoted = typeof value === 'string' && text !== value;
  return isQuoted || (!READS_AS_SYNTAX.test(text) && !UNFIT_FOR_TITLE.test(text));
}
