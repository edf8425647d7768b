/** Measures text without asking a browser for each caption. All widths are in ems. */
import { FONTS, type Font } from './fonts.ts';

/** The font of the interface, and of all on the map but captions. */
export const FONT_FAMILY = FONTS.sans.family;

/** Widens every measure a little, to allow for weight 600 and for pairs that kerning moves apart. */
const SAFETY_FACTOR = 1.015;
const MAX_CACHED_WORDS = 50_000;

/** A Chinese or Japanese character: one em wide, and a line may break after it. */
export const WIDE_CHARACTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u303f\u30fc\uff01-\uff60]/u;

/** Returns the width of a word. */
export type WordMeasure = (word: string, font: Font) => number;

const graphemeSegmenter = new Intl.Segmenter();

export function graphemesOf(text: string): string[] {
  return Array.from(graphemeSegmenter.segment(text), ({ segment }) => segment);
}

/** Used where there are no fonts to measure with. It errs on the wide side. */
function estimateWordWidth(word: string, font: Font): number {
  let width = 0;
  for (const grapheme of graphemesOf(word)) {
    const ascii = asciiWidth(grapheme.normalize('NFD')[0], font);
    if (/\p{Extended_Pictographic}|\p{Regional_Indicator}/u.test(grapheme)) width += 1.25;
    else if (!Number.isNaN(ascii)) width += ascii;
    else if (WIDE_CHARACTER.test(grapheme) || /\p{sc=Hangul}/u.test(grapheme)) width += 1;
    else width += grapheme.length > 1 || /\p{Lu}/u.test(grapheme) ? 0.8 : 0.62;
  }
  return width;
}

/** Returns NaN unless the text is all printable ASCII. */
export function asciiWidth(text: string, font: Font = 'sans'): number {
  const { asciiWidths } = FONTS[font];
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index) - 32;
    if (code < 0 || code > 94) return NaN;
    width += asciiWidths[code];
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

  width(line: string, font: Font = 'sans'): number {
    const ascii = asciiWidth(line, font);
    if (!Number.isNaN(ascii)) return ascii;
    const space = asciiWidth(' ', font);
    let width = -space;
    for (const word of line.split(' ')) width += space + this.#wordWidth(word, font);
    return width;
  }

  #wordWidth(word: string, font: Font): number {
    const ascii = asciiWidth(word, font);
    if (!Number.isNaN(ascii)) return ascii;
    const key = font === 'sans' ? word : `${font} ${word}`;
    let width = this.#words.get(key);
    if (width === undefined) {
      if (this.#words.size >= MAX_CACHED_WORDS) this.#words.clear();
      width = this.#measure(word, font) * SAFETY_FACTOR;
      this.#words.set(key, width);
    }
    return width;
  }
}
