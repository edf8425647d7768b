import type { ReadError } from '../../syntax/problem.ts';
import { errorAt } from '../errors.ts';

/** A place in a text that is being parsed. Its patterns must be sticky. */
export class Scanner {
  readonly text: string;
  at: number;

  constructor(text: string, at = 0) {
    this.text = text;
    this.at = at;
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  skip(literal: string): boolean {
    const isThere = this.text.startsWith(literal, this.at);
    if (isThere) this.at += literal.length;
    return isThere;
  }

  /** Returns the text up to `closing`, and moves past that. `opening` was the last thing taken. */
  takeUntil(opening: string, closing: string): string {
    const [from, to] = [this.at, this.text.indexOf(closing, this.at)];
    if (to < 0) throw this.unclosed(opening, closing, from - opening.length);
    this.at = to + closing.length;
    return this.text.slice(from, to);
  }

  unclosed(opening: string, closing: string, offset: number): ReadError {
    return errorAt(this.text, offset, `This ${opening} is never closed`, `end it with ${closing}`);
  }

  expected(what: string, advice?: string): ReadError {
    const found = this.peek(/[\p{L}\p{N}_]{1,20}|\S/uy)?.[0];
    const instead = found ? `not “${found}”` : `but the ${this.isAtEnd ? 'file' : 'line'} ends`;
    return errorAt(this.text, this.at, `${what} should follow here, ${instead}`, advice);
  }
}
