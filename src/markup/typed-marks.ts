/** Finds the marks that a user has typed into a literal text. It needs no parser. */
import { escapeInline, escapeLiteral } from './write.ts';

/** Nobody types these by accident: code, maths by Pandoc's rule, a link, and bold. */
const CERTAIN = [
  /(?<fence>`+)[^`]+\k<fence>/,
  /\$\$[^$]*[^\s$][^$]*\$\$/,
  /\$(?!\s)[^$\n]+(?<![\s\\])\$(?!\d)/,
  /\[[^[\]\n]+\]\((?:https?:\/\/|mailto:|www\.)(?:[^\s()]|\([^\s()]*\))+\)/,
  /(?<![a-z\d*])(?<stars>\*{2,3})(?![\s*])(?<strong>.+?)(?<![\s*])\k<stars>/,
];
/** Italic, strike-through or a highlight round whole words, which a product, a path or a comparison is not. */
const MARKED_WORDS =
  /(?<=^|[\s("“‘])(\*|~~|==)["“‘]?[\p{L}\p{N}][^*~=\n]*(?<![\s(/])\1(?=$|[\s.,;:!?)"”’])/gu;
/** These count only in a text that has one of the above. Underscores never do. */
const LIKELY = [
  /(?<![\w*])(?<mark>\*|~~|==)(?![\s*=~])(?<inside>.+?)(?<!\s)\k<mark>(?![\w*])/,
  /^ *(?:[-*+]|\d{1,9}[.)]|#{1,6}) /,
];
const ANY_CERTAIN = new RegExp(CERTAIN.map(({ source }) => source).join('|'), 'gi');
const ANY_MARKS = new RegExp([...CERTAIN, ...LIKELY].map(({ source }) => source).join('|'), 'gim');

/**
 * Returns the text as markup if marks have been closed in it that it did not have `before`, and otherwise undefined.
 * All else is escaped, and so reads as it did.
 */
export function markupFromTyped(text: string, before: string): string | undefined {
  const hasNewMarks = [...text.matchAll(ANY_CERTAIN), ...text.matchAll(MARKED_WORDS)].some(
    ([marked]) => !before.includes(marked),
  );
  return hasNewMarks ? keepNewMarks(text, before, text.includes('\n')) : undefined;
}

function keepNewMarks(text: string, before: string, hasBlocks: boolean): string {
  let [markup, end] = ['', 0];
  for (const { 0: marked, index, groups = {} } of text.matchAll(ANY_MARKS)) {
    const [mark, inside] = [groups.stars ?? groups.mark, groups.strong ?? groups.inside];
    let kept = mark ? mark + keepNewMarks(inside, before, false) + mark : marked;
    if (!marked.endsWith(' ')) kept = before.includes(marked) ? escapeInline(marked) : kept;
    // It starts a heading or an item. Only several lines have those, so it is escaped as one of two.
    else if (!hasBlocks) kept = escapeInline(marked);
    else if (`\n${before}`.includes(`\n${marked}`)) kept = escapeLiteral(`${marked}\n`).slice(0, -1);
    markup += escapeInline(text.slice(end, index)) + kept;
    end = index + marked.length;
  }
  return markup + escapeInline(text.slice(end));
}
