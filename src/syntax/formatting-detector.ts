import { DEFAULT_FORMATTING, type Formatting } from './syntax-tree.ts';

/** Detects a text's formatting by majority, so that one odd line does not decide. */
export class FormattingDetector {
  #indent = DEFAULT_FORMATTING.indent;
  #indentMargin = 0;
  #compactMargin = 0;

  /** A Boyer–Moore majority vote on the white space by which a line is deeper than the line above. */
  countIndent(step: string): void {
    if (this.#indentMargin === 0) this.#indent = step;
    this.#indentMargin += step === this.#indent ? 1 : -1;
  }

  countBareLink(isCompact: boolean): void {
    this.#compactMargin += isCompact ? 1 : -1;
  }

  result(): Formatting {
    return { indent: this.#indent.replace(/[^\t]/g, ' '), compact: this.#compactMargin > 0 };
  }
}
