/** Destinations for the writers' lines: a list, a text, or only a count. */
import { utf8Length } from './limits.ts';

const LINES_PER_CHUNK = 2048;

export interface LineOutput {
  /** A line's content is `prefix + rest`. It comes in two parts so that counting need not join them. */
  add(depth: number, prefix: string, rest: string): void;
}

export class LineCollector implements LineOutput {
  protected lines: string[] = [];
  readonly #indent: string;
  readonly #indents: string[] = [];

  constructor(indent: string) {
    this.#indent = indent;
  }

  add(depth: number, prefix: string, rest: string): void {
    const indents = this.#indents;
    while (indents.length <= depth) indents.push(this.#indent.repeat(indents.length));
    this.lines.push(indents[depth] + prefix + rest);
  }

  /** Returns the lines collected so far, and empties the collector. */
  take(): string[] {
    const { lines } = this;
    this.lines = [];
    return lines;
  }
}

/** Joins its lines into chunks as it goes, so that the many small strings are garbage-collected early. */
export class TextBuilder extends LineCollector {
  readonly #chunks: string[] = [];

  override add(depth: number, prefix: string, rest: string): void {
    if (this.lines.length === LINES_PER_CHUNK) this.#chunks.push(this.take().join('\n'));
    super.add(depth, prefix, rest);
  }

  text(): string {
    return [...this.#chunks, this.lines.join('\n'), ''].join('\n');
  }
}

export class LineCounter implements LineOutput {
  lines = 0;
  /** In UTF-8, with indentation and line ends. */
  bytes = 0;
  readonly #indentLength: number;

  constructor(indent: string) {
    this.#indentLength = indent.length;
  }

  add(depth: number, prefix: string, rest: string): void {
    this.lines++;
    this.bytes += depth * this.#indentLength + utf8Length(prefix) + utf8Length(rest) + 1;
  }

  reset(): this {
    this.lines = this.bytes = 0;
    return this;
  }
}
