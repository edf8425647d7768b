import { findHunks } from './line-diff.ts';

export interface PreviewLine {
  /** Restoring the version would bring an `added` line back, and take a `removed` one away. A `gap` stands for omitted lines. */
  readonly kind: 'same' | 'added' | 'removed' | 'gap';
  readonly text: string;
}

export interface Preview {
  readonly added: number;
  readonly removed: number;
  readonly differences: readonly PreviewLine[];
  readonly whole: readonly PreviewLine[];
}

const MAX_LINES = 600;
/** An image's data can make one line megabytes long. */
const MAX_LINE_LENGTH = 400;
const CONTEXT_LINES = 2;

function limitLines(lines: Iterable<PreviewLine>): PreviewLine[] {
  const shown: PreviewLine[] = [];
  for (const line of lines) {
    if (shown.length === MAX_LINES)
      return [...shown, { kind: 'gap', text: 'There is more. Download the version to see all of it.' }];
    shown.push(line);
  }
  return shown;
}

function* toPreviewLines(kind: PreviewLine['kind'], lines: readonly string[]): Generator<PreviewLine> {
  for (const text of lines)
    yield { kind, text: text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text };
}

const splitLines = (text: string): string[] => text.replace(/\n$/, '').split('\n');

/** Compares a version's text with the current text. The counts are complete, but the lists are cut short for display. */
export function previewVersion(version: string, current: string): Preview {
  const [lines, versionLines] = [splitLines(current), splitLines(version)];
  const hunks = findHunks(lines, versionLines);
  function* differences(): Generator<PreviewLine> {
    let shownUpTo = 0;
    for (const [index, { before, removed, added }] of hunks.entries()) {
      const start = Math.max(shownUpTo, before - CONTEXT_LINES);
      if (start > shownUpTo) yield { kind: 'gap', text: `Line ${start + 1}` };
      yield* toPreviewLines('same', lines.slice(start, before));
      yield* toPreviewLines('removed', removed);
      yield* toPreviewLines('added', added);
      const end = before + removed.length;
      shownUpTo = Math.min(end + CONTEXT_LINES, hunks[index + 1]?.before ?? Infinity);
      yield* toPreviewLines('same', lines.slice(end, shownUpTo));
    }
  }
  return {
    added: hunks.reduce((sum, hunk) => sum + hunk.added.length, 0),
    removed: hunks.reduce((sum, hunk) => sum + hunk.removed.length, 0),
    differences: limitLines(differences()),
    whole: limitLines(toPreviewLines('same', versionLines)),
  };
}
