import { strToU8, zipSync } from 'fflate';
import { markupToWords, parseMarkup } from '../../markup/parse.ts';
import { lookUp, textOf } from '../../syntax/data.ts';
import type { LinkData, NodeData, SyntaxTree } from '../../syntax/syntax-tree.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import { flattenBlocks } from '../markup/rich-text.ts';
import { Report } from '../report.ts';
import { readFile, writeFile } from '../read-write.ts';
import type { FormatName } from '../format-table.ts';

/** A PNG of one pixel. */
export const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPj/HwADAgH/p+FUpQAAAABJRU5ErkJggg==';

export function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === 'string' ? strToU8(content) : content;
}

export function zipOf(files: Record<string, string | Uint8Array>): Uint8Array {
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])),
  );
}

export function lines(...parts: string[]): string {
  return `${parts.join('\n')}\n`;
}

/** Reads a file and returns it as compact QTD, without the layout that every imported mind map has. */
export function imported(
  content: string | Uint8Array,
  fileName: string,
): { qtd: string; warnings: string[] } {
  const { tree: parsed, warnings } = readFile(bytesOf(content), { fileName });
  const qtd = writeSyntaxTree({ ...parsed, formatting: { indent: ' ', compact: true } });
  return { qtd: qtd.replaceAll('\n layout: sides', ''), warnings: warnings.map(({ message }) => message) };
}

export function exported(
  qtd: string,
  format: FormatName,
): { bytes: Uint8Array; text: string; warnings: string[] } {
  const { bytes, warnings } = writeFile(parseSyntaxTree(qtd), format);
  return { bytes, text: new TextDecoder().decode(bytes), warnings: warnings.map(({ message }) => message) };
}

interface FlatNode {
  readonly node: NodeData;
  /** Its words, without the marks of markup. */
  readonly text: string;
  readonly depth: number;
}

/** In reading order. */
export function nodesOf(parsed: SyntaxTree): FlatNode[] {
  const nodes: FlatNode[] = [];
  const stack = (parsed.kind === 'world' ? parsed.nodes : []).map((node) => ({ node, depth: 0 })).reverse();
  for (let next = stack.pop(); next; next = stack.pop()) {
    const text = textOf(next.node.value);
    nodes.push({
      ...next,
      text: lookUp(next.node.props, 'markup') === 'markdown' ? markupToWords(text) : text,
    });
    for (const { target } of next.node.links.toReversed()) {
      if (typeof target !== 'string') stack.push({ node: target, depth: next.depth + 1 });
    }
  }
  return nodes;
}

/** A list inside a text is given with its bullets, as the formats that have no such lists write it. */
export function treeOf(parsed: SyntaxTree): [depth: number, text: string][] {
  return nodesOf(parsed).map(({ node, depth, text }) => {
    if (lookUp(node.props, 'markup') !== 'markdown') return [depth, text];
    const runs = flattenBlocks(parseMarkup(textOf(node.value)), new Report());
    return [depth, runs.map((run) => run.text).join('')];
  });
}

export function referencesOf(parsed: SyntaxTree): LinkData[] {
  return nodesOf(parsed).flatMap(({ node }) => node.links.filter(({ target }) => typeof target === 'string'));
}

export function countWith(parsed: SyntaxTree, key: string): number {
  return nodesOf(parsed).filter(({ node }) => lookUp(node.props, key) !== undefined).length;
}
