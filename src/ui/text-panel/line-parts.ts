import type { Line, Text } from '@codemirror/state';
import { skipSpaces } from '../../syntax/characters.ts';
import { LineCursor, type LineKind } from '../../syntax/lines.ts';

/** One line as the parser sees it. Offsets count from the line's start. */
export interface LineParts {
  readonly kind: LineKind;
  /** The offset at which the indentation ends. */
  readonly content: number;
  readonly end: number;
  /** The offset of the colon that ends the key, or -1. */
  readonly colon: number;
}

/** Undefined for a blank line. */
export function parseLine(text: string): LineParts | undefined {
  const cursor = new LineCursor(text);
  if (!cursor.advance()) return undefined;
  const { content, end } = cursor;
  const kind = cursor.kind();
  return { kind, content, end, colon: kind === 'other' ? cursor.keyEnd(content > 0) : -1 };
}

/** Returns the width of a line's indentation. Undefined for a blank line or a comment, where it means nothing. */
export function indentWidthOf(text: string): number | undefined {
  const indent = skipSpaces(text, 0, text.length);
  return indent === text.length || text[indent] === '#' ? undefined : indent;
}

/** Returns the first line that is indented under `line`, if there is one. */
export function firstChildLine(doc: Text, line: Line): Line | undefined {
  const indent = indentWidthOf(line.text);
  for (let number = line.number + 1; indent !== undefined && number <= doc.lines; number++) {
    const next = doc.line(number);
    const nextIndent = indentWidthOf(next.text);
    if (nextIndent !== undefined) return nextIndent > indent ? next : undefined;
  }
  return undefined;
}
