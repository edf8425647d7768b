import { mergeRuns, type Run, type TextBlock } from '../../markup/runs.ts';
import type { HtmlStyle } from './html-style.ts';
import type { HtmlAttributes } from './html.ts';
import type { Picture, RichText } from './rich-text.ts';
import { fontOfTypeface } from './typefaces.ts';

const SCRIPT_CHARACTERS = {
  plain: '0123456789+-=()n',
  sup: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ',
  sub: '₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙ',
};
type ColoredRun = Run & Pick<HtmlStyle, 'textColor'>;

const PARAGRAPH: TextBlock = { kind: 'paragraph', runs: [] };

/** Gathers styled text as a browser lays it out: white space collapses, and blocks start lines. */
export class RichTextBuilder {
  readonly #blocks: (TextBlock & { runs: ColoredRun[] })[] = [];
  readonly #images: Picture[] = [];
  readonly #links: string[] = [];
  readonly #losses = new Set<string>();
  /** The style of each piece of text that is not blank. */
  readonly #styles: HtmlStyle[] = [];
  /** The block, the line breaks and the spaces that are written only if more text follows. */
  #nextBlock: TextBlock | undefined = PARAGRAPH;
  #lineBreaks = 0;
  #spaces: ColoredRun[] = [];

  /** Records the link, picture or line break that a start tag stands for. */
  addTag(name: string, { href, src, alt = '', width }: HtmlAttributes): void {
    if (name === 'a' && href) this.#links.push(href);
    if (name === 'img' && src)
      this.#images.push({ source: src, alt, width: Number(width) >= 1 ? Number(width) : undefined });
    if (name === 'br') this.addLineBreak();
    if (name === 'td' || name === 'th') this.addWords(' ', {});
    if (name === 'table') this.#losses.add('the grids of tables inside texts');
  }

  addWords(text: string, style: HtmlStyle): void {
    const spaced = text.replace(/[ \t\n\r\f]+/g, ' ');
    if (spaced.startsWith(' ') && this.#spaces.length === 0) this.addSpace(' ', style);
    this.addVerbatim(spaced.replace(/^ | $/g, ''), style);
    if (spaced.endsWith(' ') && this.#spaces.length === 0) this.addSpace(' ', style);
  }

  /** Adds white space that is dropped at either end of a line. */
  addSpace(text: string, style: HtmlStyle): void {
    if (text !== '') this.#spaces.push(this.#toRun(text, style));
  }

  addVerbatim(text: string, style: HtmlStyle): void {
    if (text === '') return;
    const isFirst = this.#blocks.length === 0;
    if (this.#nextBlock) {
      // The first line break only ends the line that the new block would end anyway.
      for (let blank = 1; blank < this.#lineBreaks && !isFirst; blank++)
        this.#blocks.push({ ...PARAGRAPH, runs: [] });
      this.#blocks.push({ ...this.#nextBlock, runs: [] });
    }
    const { runs } = this.#blocks[this.#blocks.length - 1];
    if (!this.#nextBlock && this.#lineBreaks > 0) runs.push({ text: '\n'.repeat(this.#lineBreaks) });
    else if (!this.#nextBlock) for (const space of this.#spaces) runs.push(space);
    runs.push(this.#toRun(text, style));
    if (text.trim() !== '') this.#styles.push(style);
    [this.#nextBlock, this.#lineBreaks, this.#spaces] = [undefined, 0, []];
  }

  /** Takes the text of a <pre>. */
  addCodeBlock(code: string): void {
    this.startBlock({ kind: 'code', runs: [] });
    this.addVerbatim(code.replace(/^\r?\n/, '').trimEnd(), { code: true });
  }

  addLineBreak(): void {
    this.#lineBreaks++;
  }

  /** The next text starts this kind of block. */
  startBlock(block = PARAGRAPH): void {
    this.#nextBlock = block;
  }

  get isAtBlockStart(): boolean {
    return this.#nextBlock !== undefined;
  }

  finish(): RichText {
    const shared = <Key extends keyof HtmlStyle>(key: Key, things: string): HtmlStyle[Key] | undefined => {
      const values = new Set(this.#styles.map((style) => style[key]));
      if (values.size > 1) this.#losses.add(things);
      return values.size === 1 ? [...values][0] : undefined;
    };
    const { textColor, marksColoredWords } = this.#findTextColor();
    const textAlign = shared('textAlign', 'alignments of single lines inside texts');
    const textDirection = shared('textDirection', 'directions of single lines inside texts');
    const typeface = shared('typeface', 'fonts of words inside texts');
    const font = typeface && fontOfTypeface(typeface);
    if (shared('size', 'sizes of words inside texts')) this.#losses.add('font sizes');
    const withoutColor = ({ textColor: color, ...run }: ColoredRun): Run =>
      marksColoredWords && color ? { ...run, highlight: true } : run;
    return {
      blocks: this.#blocks.map((block) => ({ ...block, runs: mergeRuns(block.runs.map(withoutColor)) })),
      changes: marksColoredWords ? ['coloured words inside texts, highlighted instead'] : [],
      images: this.#images,
      links: this.#links,
      losses: [...this.#losses],
      look: {
        ...(textColor && { textColor }),
        ...(textAlign && { textAlign }),
        ...(textDirection && { textDirection }),
        ...(font && font !== 'sans' && { font }),
      },
    };
  }

  /** A text has one colour here. Coloured words among plain ones were meant to stand out, as a highlight does. */
  #findTextColor(): { textColor?: string; marksColoredWords?: boolean } {
    const colors = new Set(this.#styles.filter(({ link }) => !link).map(({ textColor }) => textColor));
    if (colors.size <= 1) return { textColor: [...colors][0] };
    if (colors.has(undefined)) return { marksColoredWords: true };
    this.#losses.add('colours of words inside texts');
    return {};
  }

  #toRun(text: string, style: HtmlStyle): ColoredRun {
    const { bold, italic, strike, highlight, code, maths, link, isUnderlined, script } = style;
    if (isUnderlined && !link && text.trim() !== '') this.#losses.add('underlines');
    const words = script && text.trim() !== '' ? this.#toScript(text, script) : text;
    return {
      text: words,
      bold,
      italic,
      strike,
      highlight,
      code,
      maths,
      link,
      textColor: link ? undefined : style.textColor,
    };
  }

  /** Unicode has raised and lowered digits, and a few signs. */
  #toScript(text: string, script: 'sub' | 'sup'): string {
    const indexes = Array.from(text, (character) => SCRIPT_CHARACTERS.plain.indexOf(character));
    if (!indexes.includes(-1)) return indexes.map((index) => SCRIPT_CHARACTERS[script][index]).join('');
    this.#losses.add('subscripts and superscripts');
    return text;
  }
}
