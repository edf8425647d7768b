import { GREATER_THAN, PIPE, COLON, DASH, EQUALS, HASH, TAB } from './characters.ts';
import { isSpace, skipQuoted, skipSpaces, skipSpacesBack } from './characters.ts';

/** The position of a line, as offsets into the text. */
export interface Line {
  /** One-based. */
  readonly number: number;
  readonly start: number;
  /** Where the indentation ends. */
  readonly content: number;
  /** Where the content ends, before any trailing white space. */
  readonly end: number;
}

/** By the first character: `#`, `-` or `=`, `>`, `:` and `|`, in this order. `other` is a property or bare text. */
export type LineKind = 'comment' | 'link' | 'target' | 'item' | 'text' | 'other';

export function indentWidth(line: Line): number {
  return line.content - line.start;
}

/** The length of the common prefix of two lines' indentation. All spaces but the tab count as alike. */
export function sharedIndentWidth(text: string, a: Line, b: Line): number {
  const maxWidth = Math.min(indentWidth(a), indentWidth(b));
  let width = 0;
  for (; width < maxWidth; width++) {
    if ((text.charCodeAt(a.start + width) === TAB) !== (text.charCodeAt(b.start + width) === TAB)) break;
  }
  return width;
}

/** Steps through the non-blank lines of a text whose lines end in LF, without splitting the text. */
export class LineCursor implements Line {
  readonly text: string;
  number = 0;
  start = 0;
  content = 0;
  end = 0;
  #next = 0;

  constructor(text: string) {
    this.text = text;
  }

  advance(): boolean {
    const { text } = this;
    while (this.#next < text.length) {
      const found = text.indexOf('\n', this.#next);
      const lineEnd = found < 0 ? text.length : found;
      this.number++;
      this.start = this.#next;
      this.#next = lineEnd + 1;
      this.content = skipSpaces(text, this.start, lineEnd);
      this.end = skipSpacesBack(text, this.content, lineEnd);
      if (this.content < this.end) return true;
    }
    return false;
  }

  kind(): LineKind {
    switch (this.text.charCodeAt(this.content)) {
      case GREATER_THAN:
        return 'target';
      case DASH:
      case EQUALS:
        return this.#isSpaceOrEndAfter(this.content) ? 'link' : 'other';
      case HASH:
        return 'comment';
      case COLON:
        return 'item';
      case PIPE:
        return this.#isSpaceOrEndAfter(this.content) ? 'text' : 'other';
      default:
        return 'other';
    }
  }

  /** Returns the offset of the colon that ends the key, or -1. Only `inBlock` may a colon lack a space after it. */
  keyEnd(inBlock: boolean): number {
    const { text, end } = this;
    let first = -1;
    for (let at = skipQuoted(text, this.content, end); at < end; at++) {
      if (text.charCodeAt(at) !== COLON) continue;
      if (this.#isSpaceOrEndAfter(at)) return at;
      if (first < 0) first = at;
    }
    return inBlock ? first : -1;
  }

  /** Looks ahead: whether any line directly under the current line passes the test. */
  hasChildLine(test: (kind: LineKind) => boolean): boolean {
    const ahead = new LineCursor(this.text);
    ahead.#next = this.#next;
    let blockWidth = Infinity;
    while (ahead.advance()) {
      const kind = ahead.kind();
      const width = indentWidth(ahead);
      if (kind === 'comment' || width > blockWidth) continue;
      if (width <= indentWidth(this)) break;
      if (test(kind)) return true;
      blockWidth = width;
    }
    return false;
  }

  #isSpaceOrEndAfter(at: number): boolean {
    return at + 1 === this.end || isSpace(this.text.charCodeAt(at + 1));
  }
}
