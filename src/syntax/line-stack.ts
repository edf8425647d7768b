import { makeEntry, EMPTY_ARRAY, type Block, type Data } from './data.ts';
import { isBare } from './entity-fields.ts';
import { FormattingDetector } from './formatting-detector.ts';
import { indentWidth, sharedIndentWidth, type LineCursor } from './lines.ts';
import type { BlockLines } from './long-form.ts';
import { OpenLine, type OpenLineKind } from './open-line.ts';
import type { ParseErrors } from './parse-errors.ts';

/** The last parsed line and the lines that enclose it. Popping a line stores its block in its entity or entry. */
export class LineStack {
  readonly top = new OpenLine();
  readonly detector = new FormattingDetector();
  readonly blockLines: BlockLines = new Map();
  readonly #lines = [this.top];
  readonly #cursor: LineCursor;
  readonly #errors: ParseErrors;
  readonly #hasTabs: boolean;
  #depth = 0;

  constructor(cursor: LineCursor, errors: ParseErrors) {
    this.#cursor = cursor;
    this.#errors = errors;
    this.#hasTabs = cursor.text.includes('\t');
  }

  get depth(): number {
    return this.#depth;
  }

  /** Pops the lines that the cursor's line is not nested in, and returns the line that it is directly under. */
  findParent(): OpenLine {
    if (this.#depth === 0) return this.top;
    const cursor = this.#cursor;
    const lines = this.#lines;
    const last = lines[this.#depth];
    const width = indentWidth(cursor);
    const lastWidth = indentWidth(last);
    // Every open line's indentation is a prefix of the last line's, so one comparison covers them all.
    const shared = this.#hasTabs ? sharedIndentWidth(cursor.text, cursor, last) : Math.min(width, lastWidth);
    if (shared === lastWidth && width > shared) {
      if (!last.isEntity && last.kind !== 'entry') throw this.#errors.blockUnderLeaf(cursor, last);
      this.detector.countIndent(cursor.text.slice(cursor.start + shared, cursor.content));
      return last;
    }
    let sibling = this.#depth;
    while (sibling > 1 && indentWidth(lines[sibling]) > width) sibling--;
    if (shared < width || indentWidth(lines[sibling]) !== width) {
      throw this.#errors.indentation(cursor, lines.slice(1, this.#depth + 1));
    }
    this.popTo(sibling - 1);
    return lines[this.#depth];
  }

  /** Pushes the cursor's line. */
  push(kind: OpenLineKind, level: number): OpenLine {
    if (++this.#depth === this.#lines.length) this.#lines.push(new OpenLine());
    return this.#lines[this.#depth].reset(kind, this.#cursor, level);
  }

  popTo(depth: number): void {
    for (; this.#depth > depth; this.#depth--) {
      const line = this.#lines[this.#depth];
      const parent = this.#lines[this.#depth - 1];
      if (line.isEntity) this.#closeEntity(line, parent);
      else if (line.kind === 'entry') this.addEntry(parent, line, this.#valueOf(line));
    }
  }

  addEntry(parent: OpenLine, { key, comments }: OpenLine, value: Data): void {
    (parent.entries ??= []).push(makeEntry(key, value, comments));
  }

  blockOf(line: OpenLine): Block {
    const block: Block = { kind: line.hasItems ? 'list' : 'record', entries: trimCapacity(line.entries) };
    const { keyLines, key, number } = line;
    const entityLine = keyLines.get('_target') && key === null ? number : keyLines.get('_value');
    if (entityLine) this.blockLines.set(block, entityLine);
    return block;
  }

  #valueOf(line: OpenLine): Data {
    if (line.textLines) return line.textLines.join('\n');
    return line.entries ? this.blockOf(line) : '';
  }

  #closeEntity(line: OpenLine, parent: OpenLine): void {
    const { node, link } = line;
    const entity = node ?? link!;
    entity.props = trimCapacity(line.entries);
    entity.links = trimCapacity(line.links);
    if (!link) return;
    if (line.targetLine === 0 && !line.keyLines.get('_target')) throw this.#errors.noTarget(line, parent);
    if (parent.kind === 'node' && isBare(link)) this.detector.countBareLink(false);
  }
}

/** Copies an array, because growing by `push` leaves spare capacity, which adds up in a large world. */
function trimCapacity<Item>(items: Item[] | undefined): readonly Item[] {
  return items ? items.slice() : EMPTY_ARRAY;
}
