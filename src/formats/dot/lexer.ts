/** The words of the DOT language. */
import { errorAt } from '../errors.ts';
import { Scanner } from '../graphs/scanner.ts';

/** A name or a value. A quoted one keeps its backslashes, since their meaning depends on the attribute. */
export interface Word {
  readonly text: string;
  /** It was written between `<` and `>`. */
  readonly isHtml?: boolean;
}

const BLANK = /\s+|(?:\/\/|#)[^\n]*/y;
/** Any character outside ASCII is a letter, but for the spaces that come with text copied from a page. */
const LETTER = String.raw`[^\s!-/:-@[-^\x60{-~]`;
const BARE = new RegExp(String.raw`-?(?:\d+(?:\.\d*)?|\.\d+)|${LETTER}+`, 'y');
const KEYWORD = new RegExp(`(?:strict|graph|digraph|subgraph|node|edge)(?!${LETTER})`, 'iy');
const GLUED = new RegExp(`${LETTER}|\\.`, 'y');
const QUOTE_OR_ESCAPE = /"|\\[^]/g;
const ANGLE = /[<>]/g;

/** Each method leaves the scanner at the start of the next word or sign. */
export class Lexer extends Scanner {
  commentCount = 0;

  skipBlanks(): void {
    for (;;) {
      if (this.skip('/*')) this.takeUntil('/*', '*/');
      else {
        const blank = this.take(BLANK)?.[0];
        if (!blank) return;
        if (blank[0] !== '/' && blank[0] !== '#') continue;
      }
      this.commentCount++;
    }
  }

  sign(sign: string): boolean {
    const isThere = this.skip(sign);
    if (isThere) this.skipBlanks();
    return isThere;
  }

  /** Takes one of the keywords, in any letter case. */
  keyword<Keyword extends string>(...keywords: Keyword[]): Keyword | undefined {
    const found = this.peek(KEYWORD)?.[0];
    const keyword = found && keywords.find((each) => each === found.toLowerCase());
    return keyword && this.sign(found) ? keyword : undefined;
  }

  /** Takes a name or a value, if one follows. */
  word(): Word | undefined {
    if (this.text[this.at] === '<') return { text: this.#html(), isHtml: true };
    if (this.text[this.at] === '"') {
      let text = this.#quoted();
      while (this.sign('+')) text += this.#quoted();
      return { text };
    }
    const start = this.at;
    const text = this.peek(KEYWORD) ? undefined : this.take(BARE)?.[0];
    // Graphviz would take `2nd` for two names, which no one means.
    if (text !== undefined && this.peek(GLUED))
      throw errorAt(this.text, start, 'A name cannot start with a digit, or hold a dot', 'put it in quotes');
    this.skipBlanks();
    return text === undefined ? undefined : { text };
  }

  requireWord(what: string): Word {
    const word = this.word();
    if (word) return word;
    throw this.expected(what, this.peek(KEYWORD) ? 'put that word in quotes to use it as a name' : undefined);
  }

  #quoted(): string {
    const start = this.at;
    if (!this.skip('"')) throw this.expected('A text in quotes');
    let text = '';
    for (let stop = this.peek(QUOTE_OR_ESCAPE); stop; stop = this.peek(QUOTE_OR_ESCAPE)) {
      text += this.text.slice(this.at, stop.index);
      this.at = stop.index;
      if (this.sign('"')) return text;
      this.at += 2;
      if (stop[0] !== '\\\n') text += stop[0] === '\\"' ? '"' : stop[0];
    }
    throw this.unclosed('quote', '"', start);
  }

  #html(): string {
    const start = this.at;
    let depth = 0;
    for (let angle = this.peek(ANGLE); angle; angle = this.peek(ANGLE)) {
      this.at = angle.index + 1;
      depth += angle[0] === '<' ? 1 : -1;
      if (depth > 0) continue;
      this.skipBlanks();
      return this.text.slice(start + 1, angle.index);
    }
    throw this.unclosed('<', '>', start);
  }
}
