/** Measures text without asking a browser for each caption. All widths are in ems. */

export const FONT_FAMILY =
  '"Inter Variable", Inter, system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", sans-serif';

/** The widths of Inter's characters at weight 500, in thousandths of an em, from the space to the tilde. */
const ASCII_WIDTHS = new Uint16Array([
  267, 304, 494, 639, 646, 993, 653, 313, 369, 369, 521, 667, 303, 462, 303, 370, 646, 415, 616, 627, 656,
  603, 630, 571, 629, 630, 303, 315, 667, 667, 667, 527, 982, 709, 657, 733, 722, 603, 589, 748, 745, 272,
  575, 688, 565, 913, 756, 767, 642, 769, 648, 646, 653, 740, 709, 1003, 701, 696, 641, 369, 370, 369, 477,
  463, 337, 568, 618, 577, 618, 587, 379, 620, 602, 252, 252, 559, 252, 888, 602, 604, 618, 618, 387, 539,
  340, 602, 575, 829, 557, 575, 559, 440, 346, 440, 667,
]);

/** Widens every measure a little, to allow for weight 600 and for pairs that kerning moves apart. */
const SAFETY_FACTOR = 1.015;
const MAX_CACHED_WORDS = 50_000;

/** A Chinese or Japanese character: one em wide, and a line may break after it. */
export const WIDE_CHARACTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u303f\u30fc\uff01-\uff60]/u;

/** Returns the width of a word. */
export type WordMeasure = (word: string) => number;

const graphemeSegmenter = new Intl.Segmenter();

export function graphemesOf(text: string): string[] {
  return Array.from(graphemeSegmenter.segment(text), ({ segment }) => segment);
}

/** Used where there are no fonts to measure with. It errs on the wide side. */
function estimateWordWidth(word: string): number {
  let width = 0;
  for (const grapheme of graphemesOf(word)) {
    const ascii = asciiWidth(grapheme.normalize('NFD')[0]);
    if (/\p{Extended_Pictographic}|\p{Regional_Indicator}/u.test(grapheme)) width += 1.25;
    else if (!Number.isNaN(ascii)) width += ascii;
    else if (WIDE_CHARACTER.test(grapheme) || /\p{sc=Hangul}/u.test(grapheme)) width += 1;
    else width += grapheme.length > 1 || /\p{Lu}/u.test(grapheme) ? 0.8 : 0.62;
  }
  return width;
}

/** Returns NaN unless the text is all printable ASCII. */
export function asciiWidth(text: string): number {
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index) - 32;
    if (code < 0 || code > 94) return NaN;
    width += ASCII_WIDTHS[code];
  }
  return (width * SAFETY_FACTOR) / 1000;
}

/** Measures ASCII by the table. Other scripts are measured a word at a time, since their letters join, and cached. */
export class FontMetrics {
  readonly #measure: WordMeasure;
  readonly #words = new Map<string, number>();

  constructor(measure: WordMeasure = estimateWordWidth) {
    this.#measure = measure;
  }

  width(line: string): number {
    const ascii = asciiWidth(line);
    if (!Number.isNaN(ascii)) return ascii;
    let width = -asciiWidth(' ');
    for (const word of line.split(' ')) width += asciiWidth(' ') + this.#wordWidth(word);
    return width;
  }

  #wordWidth(word: string): number {
    const ascii = asciiWidth(word);
    if (!Number.isNaN(ascii)) return ascii;
    let width = this.#words.get(word);
    if (width === undefined) {
      if (this.#words.size >= MAX_CACHED_WORDS) this.#words.clear();
      width = this.#measure(word) * SAFETY_FACTOR;
      this.#words.set(word, width);
    }
    return width;
  }
}
