/** Formulas as other tools delimit them in text: `$…$`, `$$…$$`, `\(…\)` and `\[…\]`. */
import type { Run } from '../../markup/runs.ts';

/** The lengths are bounded, so that a text full of unclosed delimiters is still read in linear time. */
export const MATHS =
  /\$\$(?:\\[^]|[^\\$]){1,4000}\$\$|\$(?!\s)(?:\\.|[^\\$\n]){1,1000}(?<!\s)\$(?!\d)|\\\((?:\\[^()]|[^\\]){1,1000}\\\)|\\\[(?:\\[^[\]]|[^\\]){1,4000}\\\]/;

/** Takes a match of `MATHS`. */
export function toMathsRun(source: string): Run {
  const width = /^\$[^$]/.test(source) ? 1 : 2;
  return {
    text: source.slice(width, -width).trim(),
    maths: /^(?:\$\$|\\\[)/.test(source) ? 'display' : 'inline',
  };
}

/** Whether a match of `MATHS` is surely a formula, and not money or escaped brackets round words. */
export function isSurelyMaths(source: string): boolean {
  const { text } = toMathsRun(source);
  const bare = text.replace(/\\[^a-zA-Z]/g, ' ');
  if (/\\[a-zA-Z]|\^/.test(bare)) return true;
  const hasSigns = /[{=<>]|(?<![a-z]{2})_/i.test(bare) && !bare.includes('://');
  const hasWords = /\p{L}{3}|[^\0-\u03ff]/u.test(text);
  if (source.startsWith('$')) return hasSigns;
  if (source.startsWith('\\(')) return hasSigns || !(hasWords || /^\d+$/.test(text));
  // Many writers of Markdown, Thinker's among them, escape square brackets.
  return (
    source[2] === '\n' || (!hasWords && !text.includes('<br>') && (hasSigns || /\w [+*/] \w/.test(bare)))
  );
}

/** Returns a formula between the dollars that Thinker's Markdown knows. */
export function withDollars(source: string): string {
  if (source.startsWith('$')) return source;
  const { text, maths } = toMathsRun(source);
  return maths === 'display' ? `$$${source.slice(2, -2)}$$` : `$${text}$`;
}

/** Splits a text so that its sure formulas are at the odd indexes. */
export function splitAtMaths(text: string): string[] {
  const pieces: string[] = [];
  let done = 0;
  for (const { 0: source, index } of text.matchAll(new RegExp(MATHS, 'g'))) {
    if (!isSurelyMaths(source) || /<\/\w+>/.test(source)) continue;
    pieces.push(text.slice(done, index), source);
    done = index + source.length;
  }
  return [...pieces, text.slice(done)];
}

const MAX_FORMULA_LINES = 200;

/** If a line opens a formula that a later line closes, returns that line's index. `lineAt` gives undefined at the end. */
export function findFormulaEnd(
  lineAt: (index: number) => string | undefined,
  start: number,
): number | undefined {
  const first = lineAt(start) ?? '';
  const hasOpenDollars = first.split('$$').length % 2 === 0;
  const opening = hasOpenDollars ? '$$' : /\\\[(?!.*\\\])/.test(first.slice(-4000)) ? '\\[' : undefined;
  if (!opening) return undefined;
  const closing = hasOpenDollars ? '$$' : '\\]';
  for (let index = start + 1; index < start + MAX_FORMULA_LINES; index++) {
    const line = lineAt(index)?.trim();
    if (line === undefined) break;
    // Two prices such as `$$` in a list are no formula: one of its ends starts a line.
    if (line.includes(closing))
      return line.startsWith(closing) || first.trimStart().startsWith(opening) ? index : undefined;
  }
  return undefined;
}
