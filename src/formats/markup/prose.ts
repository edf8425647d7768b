import { VERBATIM } from './markdown-inline.ts';
import { isSurelyMaths, MATHS, withDollars } from './maths-source.ts';

const FENCED_CODE = /(?<fence>`{3,32}(?!`)|~{3,32}(?!~))[^\n`]{0,200}\n[^]*?(?:\k<fence>|(?![^]))/;
const BRACKETED_MATHS = new RegExp(`(?=\\\\)(?:${MATHS.source})`);
const NO_PROSE = new RegExp(`${BRACKETED_MATHS.source}|${VERBATIM.source}|${FENCED_CODE.source}`, 'g');

type Groups = Partial<Record<string, string>>;

/** Returns a function that replaces a pattern in Markdown, outside code, formulas and escapes. Its groups must be named. */
export function proseReplacer(
  pattern: RegExp,
): (source: string, replace: (match: string, groups: Groups) => string) => string {
  const either = new RegExp(`${NO_PROSE.source}|(?<wanted>${pattern.source})`, 'gm');
  return (source, replace) =>
    source.replace(either, (match: string, ...rest: unknown[]) => {
      const groups = rest.at(-1) as Groups;
      return groups.wanted === undefined ? match : replace(match, groups);
    });
}

/** Gives `\(…\)` and `\[…\]` the dollars without which a note would show them as text. */
export function withDollarMaths(markdown: string): string {
  if (!/\\[([]/.test(markdown)) return markdown;
  return markdown.replace(NO_PROSE, (match) =>
    /^\\[([][^]/.test(match) && isSurelyMaths(match) ? withDollars(match) : match,
  );
}
