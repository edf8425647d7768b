/** What comes before a flowchart's statements: a fence, front matter, directives, and the keyword with its direction. */
import type { Direction } from '../graphs/graph.ts';
import { Scanner } from '../graphs/scanner.ts';
import { readFrontMatter } from '../markup/front-matter.ts';
import { BLANK } from '../mermaid/blank.ts';

const FENCE = /\s*(?:`{3,}|~{3,})[^\S\n]*mermaid[^\S\n]*\n/y;
const KEYWORD = /(?:flowchart(?:-elk)?|graph)(?:[^\S\n]+(TB|TD|BT|LR|RL|[v^<>]))?(?=[\s;]|$)/y;
const LINE_END = /[^\S\n]*(?:[;\n]|%%|$)/y;
const LINK = /--[->]|==[=>]|\.->|~~~/;
/** A line of an outline or of Thinker text. No statement starts so. */
const OUTLINE_ITEM = /\s*(?:[-*+=>•#]\s|\d+[.)] |[\w ]{1,40}: )/y;
const ACCESSIBLE_TEXT = /\s*acc(?:Title|Descr)/y;

export const DIRECTIONS: Readonly<Partial<Record<string, Direction>>> = {
  LR: 'right',
  '>': 'right',
  RL: 'left',
  '<': 'left',
  BT: 'up',
  '^': 'up',
};

export interface Header {
  /** YAML, with its offset. */
  readonly frontMatter: { readonly source: string; readonly offset: number };
  readonly directiveCount: number;
  /** As it is typed. */
  readonly direction: string | undefined;
}

/** Returns undefined, with the scanner where the keyword should be, if no flowchart starts here. */
export function takeHeader(scanner: Scanner): Header | undefined {
  scanner.take(FENCE);
  const offset = scanner.at;
  scanner.at += readFrontMatter(scanner.text.slice(offset)).length;
  const source = scanner.text.slice(offset, Math.max(offset, scanner.text.lastIndexOf('\n', scanner.at - 1)));
  let directiveCount = 0;
  for (let blank = scanner.take(BLANK); blank; blank = scanner.take(BLANK))
    if (blank[0].startsWith('%%{')) directiveCount++;
  const keyword = scanner.take(KEYWORD);
  return keyword ? { frontMatter: { source, offset }, directiveCount, direction: keyword[1] } : undefined;
}

/** An outline may start with “graph” or “flowchart” too, so the keyword alone is not enough. */
export function isFlowchart(head: string): boolean {
  const scanner = new Scanner(head);
  const header = takeHeader(scanner);
  if (!header) return false;
  const hasLink = LINK.test(head.slice(scanner.at));
  if (!scanner.take(LINE_END)) return header.direction !== undefined && hasLink;
  if (scanner.peek(OUTLINE_ITEM) && !scanner.peek(ACCESSIBLE_TEXT)) return false;
  return header.direction !== undefined || hasLink || new Scanner(head).peek(FENCE) !== null;
}
