/** What Thinker adds to Markdown, as a plugin for markdown-it. */
import type { MarkdownIt, StateInline } from 'markdown-it';
import { isCjk } from './write.ts';

/** Pandoc's rule: no space inside either dollar, and no digit after the second, so that `$5 or $6` is money. */
const INLINE_MATHS = /\$(?!\s)((?:\\[^]|[^\\$])+)(?<!\s)\$(?!\d)/y;
const DISPLAY_MATHS = /\$\$((?:\\[^]|[^\\$]|\$(?!\$))+)\$\$/y;
const EQUALS_SIGN = 0x3d;
const UNDERSCORE = 0x5f;

/**
 * Adds the tokens `maths_inline` and `maths_display`, whose content is TeX, and `mark_open` and `mark_close` for
 * `==highlight==`. Marks also work beside punctuation in Chinese, Japanese and Korean, where no space sets them off.
 */
export function markupExtensions(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('escape', 'maths', readMaths);
  markdown.inline.ruler.before('emphasis', 'highlight', readHighlightMark);
  markdown.inline.ruler2.before('emphasis', 'highlight', pairHighlightMarks);
  markdown.inline.State = class extends markdown.inline.State {
    override scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline['scanDelims']> {
      const marks = super.scanDelims(start, canSplitWord);
      const [before, after] = [this.src[start - 1] ?? ' ', this.src[start + marks.length] ?? ' '];
      if (this.src.charCodeAt(start) === UNDERSCORE || !(isCjk(before) || isCjk(after))) return marks;
      return { ...marks, can_open: /\S/.test(after), can_close: /\S/.test(before) };
    }
  };
}

function readMaths(state: StateInline, isSilent: boolean): boolean {
  if (state.src[state.pos] !== '$') return false;
  const isDisplay = state.src[state.pos + 1] === '$';
  const pattern = isDisplay ? DISPLAY_MATHS : INLINE_MATHS;
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  if (!match || pattern.lastIndex > state.posMax || match[1].trim() === '') return false;
  if (!isSilent) state.push(isDisplay ? 'maths_display' : 'maths_inline', '', 0).content = match[1].trim();
  state.pos += match[0].length;
  return true;
}

function readHighlightMark(state: StateInline, isSilent: boolean): boolean {
  if (isSilent || !state.src.startsWith('==', state.pos)) return false;
  const { length, can_open: open, can_close: close } = state.scanDelims(state.pos, true);
  state.push('text', '', 0).content = '='.repeat(length);
  if (length === 2)
    state.delimiters.push({
      marker: EQUALS_SIGN,
      length: 0,
      token: state.tokens.length - 1,
      end: -1,
      open,
      close,
    });
  state.pos += length;
  return true;
}

function pairHighlightMarks({ tokens, delimiters, tokens_meta: nested }: StateInline): void {
  for (const list of [delimiters, ...nested.map((meta) => meta?.delimiters ?? [])]) {
    for (const { marker, token, end } of list) {
      if (marker !== EQUALS_SIGN || end < 0) continue;
      Object.assign(tokens[token], { type: 'mark_open', tag: 'mark', nesting: 1, content: '' });
      Object.assign(tokens[list[end].token], { type: 'mark_close', tag: 'mark', nesting: -1, content: '' });
    }
  }
}
