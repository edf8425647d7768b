import { diffLines } from './line-diff.ts';

export interface PreviewLine {
  /** Restoring the version would bring an `added` line back, and take a `removed` one away. */
  readonly kind: 'same' | 'added' | 'removed' | 'gap';
  readonly text: string;
}

export interface Preview {
  readonly added: number;
  readonly removed: number;
  readonly differences: readonly PreviewLine[];
  readonly whole: readonly PreviewLine[];
}

const MOST_LINES = 600;
/** A picture's data can make one line megabytes long. */
const LONGEST_LINE = 400;
const CONTEXT = 2;

function shortened(kind: PreviewLine['kind'], text: string): PreviewLine {
  return { kind, text: text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text };
}

function bounded(lines: Iterable<PreviewLine>): PreviewLine[] {
  const shown: PreviewLine[] = [];
  for (const line of lines) {
    if (shown.length === MOST_LINES)
      return [...shown, { kind: 'gap', text: 'There is more. Download the version to see all of it.' }];
    shown.push(line);
  }
  return shown;
}

function* marked(kind: PreviewLine['kind'], lines: readonly string[]): Generator<PreviewLine> {
  for (const text of lines) yield shortened(kind, text);
}

const linesOf = (text: string): string[] => text.replace(/\n$/, '').split('\n');

export function previewVersion(version: string, now: string): Preview {
  const [lines, versionLines] = [linesOf(now), linesOf(version)];
  const hunks = diffLines(lines, versionLines);
  function* differences(): Generator<PreviewLine> {
    let next = 0;
    for (const [index, { before, removed, added }] of hunks.entries()) {
      const start = Math.max(next, before - CONTEXT);
      if (start > next) yield { kind: 'gap', text: `Line ${start + 1}` };
      yield* marked('same', lines.slice(start, before));
      yield* marked('removed', removed);
      yield* marked('added', added);
      const end = before + removed.length;
      next = Math.min(end + CONTEXT, hunks[index + 1]?.before ?? Infinity);
      yield* marked('same', lines.slice(end, next));
    }
  }
  return {
    added: hunks.reduce((sum, hunk) => sum + hunk.added.length, 0),
    removed: hunks.reduce((sum, hunk) => sum + hunk.removed.length, 0),
    differences: bounded(differences()),
    whole: bounded(marked('same', versionLines)),
  };
}
