/** Parses Markdown into block tokens, at any depth of nesting. Inline text is left unparsed. */
import MarkdownIt, { type Env, type StateBlock, type Token } from 'markdown-it';
import { MAX_NODE_DEPTH } from '../../syntax/limits.ts';
import { tooDeepError } from '../errors.ts';
import { findFormulaEnd } from '../markup/maths-source.ts';

/** A list and its item are two levels. */
const MAX_NESTING = 2 * MAX_NODE_DEPTH + 2;
/** markdown-it recurses, so blocks deeper than this are deferred, and parsed afterwards as a separate text. */
const MAX_LEVELS_PER_PARSE = 200;
const VERBATIM_START = /^<(?:!--|(pre|script|style)(?=[\s>]|$))/i;

// markdown-it drops text past `maxNesting`, so that is set where it cannot be reached.
const markdown = new MarkdownIt({ html: true, maxNesting: 2 * MAX_LEVELS_PER_PARSE });
markdown.validateLink = () => true;
markdown.normalizeLink = (url) => url;
markdown.block.ruler.at('html_block', verbatimBlock, { alt: ['paragraph', 'reference', 'blockquote'] });
markdown.block.ruler.before('table', 'deferred', deferBlocks);
markdown.block.ruler.before('lheading', 'formula', paragraphWithFormula, { alt: ['paragraph'] });

/** Link definitions are added to `environment`. */
export function parseBlocks(source: string, environment: Env): Token[] {
  const blocks: Token[] = [];
  markdown.block.ruler[/\$\$|\\\[/.test(source) ? 'enable' : 'disable']('formula');
  const read = (text: string, level: number, line: number): void => {
    const tokens: Token[] = [];
    markdown.block.parse(text, markdown, environment, tokens);
    for (const token of tokens) {
      token.level += level;
      token.map &&= [token.map[0] + line, token.map[1] + line];
      if (token.level >= MAX_NESTING) throw tooDeepError();
      if (token.type === 'deferred') read(token.content, token.level, token.map?.[0] ?? 0);
      else blocks.push(token);
    }
  };
  read(source, 0, 0);
  return blocks;
}

/** A block rule that, deep in a list, takes the rest of the enclosing item or quote as one `deferred` token. */
function deferBlocks(state: StateBlock, startLine: number, endLine: number): boolean {
  if (state.level < MAX_LEVELS_PER_PARSE) return false;
  let end = startLine + 1;
  while (end < endLine && (state.isEmpty(end) || state.sCount[end] >= state.blkIndent)) end++;
  state.line = end;
  const token = state.push('deferred', '', 0);
  token.map = [startLine, end];
  token.content = state.getLines(startLine, end, state.blkIndent, true);
  return true;
}

/** A block rule for a paragraph with a formula of several lines, in which `- 3x` is no item and `=` no underline. */
function paragraphWithFormula(
  state: StateBlock,
  startLine: number,
  endLine: number,
  silent: boolean,
): boolean {
  const lineAt = (line: number): string =>
    state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  const formulaEnd = (start: number): number | undefined => {
    const indent = Math.min(state.blkIndent, state.sCount[start]);
    const isInside = (line: number): boolean =>
      line < endLine && (state.isEmpty(line) || state.sCount[line] >= indent);
    return findFormulaEnd((line) => (isInside(line) ? lineAt(line) : undefined), start);
  };
  // A formula that is not indented ends the list above it.
  if (silent) return state.sCount[startLine] < state.blkIndent && formulaEnd(startLine) !== undefined;
  const terminators = markdown.block.ruler.getRules('paragraph');
  const endsParagraph = (line: number): boolean =>
    state.isEmpty(line) || terminators.some((rule) => rule(state, line, endLine, true));
  let hasFormula = false;
  let next = startLine;
  do {
    const end = formulaEnd(next);
    hasFormula ||= end !== undefined;
    next = (end ?? next) + 1;
  } while (next < endLine && !endsParagraph(next) && !/^(?:=+|-+) *$/.test(lineAt(next)));
  if (!hasFormula) return false;
  state.line = next;
  state.push('paragraph_open', 'p', 1).map = [startLine, next];
  state.push('inline', '', 0).content = state.getLines(startLine, next, state.blkIndent, false).trim();
  state.push('paragraph_close', 'p', -1);
  return true;
}

/**
 * Replaces the rule for HTML blocks. In CommonMark a tag on a line of its own swallows the list items below it, which
 * no author of an outline means. Here only comments, <pre>, <script> and <style> span lines, up to their own end.
 */
function verbatimBlock(state: StateBlock, startLine: number, endLine: number, silent: boolean): boolean {
  const lineAt = (line: number): string =>
    state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  const start = VERBATIM_START.exec(lineAt(startLine));
  if (!start || silent) return start !== null;
  const end = start[1] ? `</${start[1].toLowerCase()}>` : '-->';
  let last = startLine;
  while (last + 1 < endLine && !lineAt(last).toLowerCase().includes(end)) last++;
  state.line = last + 1;
  state.push('html_block', '', 0).content = state.getLines(startLine, state.line, state.blkIndent, true);
  return true;
}
