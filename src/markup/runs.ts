/** Formatted text as data. This file and write.ts need no parser, so they may be part of the page's first load. */

/** The styles that a pair of marks turns on, as `**` does bold. */
export const EMPHASES = ['highlight', 'strike', 'bold', 'italic'] as const;
export type Emphasis = (typeof EMPHASES)[number];

export interface RunStyle extends Readonly<Partial<Record<Emphasis, boolean>>> {
  readonly code?: boolean;
  /** The text is TeX. `display` is set on a line of its own. */
  readonly maths?: 'inline' | 'display';
  /** An address as it was typed. Whoever opens it, or makes it clickable, checks its scheme. */
  readonly link?: string;
}

/** A stretch of text in one style. It may hold line breaks. */
export interface Run extends RunStyle {
  readonly text: string;
}

/** One or more whole lines. A blank line is a paragraph without runs. */
export type TextBlock = { readonly runs: readonly Run[] } & (
  | { readonly kind: 'paragraph' }
  | { readonly kind: 'heading'; readonly level: number }
  /** `depth` counts from 0. An item without a `number` has a bullet. */
  | { readonly kind: 'item'; readonly depth: number; readonly number?: number }
  | { readonly kind: 'code'; readonly language?: string }
);

export function hasSameStyle(a: RunStyle, b: RunStyle): boolean {
  for (const emphasis of EMPHASES) if (!a[emphasis] !== !b[emphasis]) return false;
  return !a.code === !b.code && a.maths === b.maths && a.link === b.link;
}

/** Drops empty runs, and joins neighbours of one style. Formulas stay apart. */
export function mergeRuns(runs: Iterable<Run>): Run[] {
  const merged: Run[] = [];
  for (const run of runs) {
    const last = merged.at(-1);
    if (last && !run.maths && hasSameStyle(last, run))
      merged[merged.length - 1] = { ...last, text: last.text + run.text };
    else if (run.text !== '') merged.push(run);
  }
  return merged;
}

/** Returns the words without their marks, a line for each line. A formula gives its TeX, and an item no bullet. */
export function wordsOf(blocks: readonly TextBlock[]): string {
  let words = '';
  for (const block of blocks) {
    if (block !== blocks[0]) words += '\n';
    for (const run of block.runs) words += run.text;
  }
  return words;
}

/** Whether the blocks say more than their words do, so that a text needs `markup` to hold them. */
export function isFormatted(blocks: readonly TextBlock[]): boolean {
  return blocks.some(({ kind, runs }) => kind !== 'paragraph' || runs.some((run) => !hasSameStyle(run, {})));
}
