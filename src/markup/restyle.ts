/** Changes to formatted text. Offsets count in its words, as `wordsOf` gives them. */
import { EMPHASES, mergeRuns, type Emphasis, type Run, type TextBlock } from './runs.ts';

export type Stretch = Readonly<{ start: number; end: number }>;

const WHOLE: Stretch = { start: 0, end: Infinity };

export function blocksOfLiteral(text: string, emphases: readonly Emphasis[] = []): TextBlock[] {
  const style = Object.fromEntries(emphases.map((emphasis) => [emphasis, true]));
  return [{ kind: 'paragraph', runs: mergeRuns([{ text, ...style }]) }];
}

/** Rewrites the parts of runs that lie in a stretch. A formula is never split, and a block of code is left alone. */
function mapStretch(
  blocks: readonly TextBlock[],
  { start, end }: Stretch,
  change: (run: Run) => Run,
): TextBlock[] {
  let offset = 0;
  return blocks.map((block) => {
    const runs = block.runs.flatMap((run) => {
      const [from, to] = [Math.max(0, start - offset), end - offset];
      offset += run.text.length;
      if (block.kind === 'code' || to <= 0 || from >= run.text.length) return run;
      if (run.maths) return change(run);
      const part = (a: number, b?: number): Run => ({ ...run, text: run.text.slice(a, b) });
      return [part(0, from), change(part(from, to)), part(to)];
    });
    offset++;
    return { ...block, runs: mergeRuns(runs) };
  });
}

/** Whether the stretch has something to see, and all of that has the emphasis. */
export function hasEmphasis(blocks: readonly TextBlock[], emphasis: Emphasis, stretch = WHOLE): boolean {
  const visible: Run[] = [];
  mapStretch(blocks, stretch, (run) => {
    if (run.text.trim() !== '') visible.push(run);
    return run;
  });
  return visible.length > 0 && visible.every((run) => run[emphasis]);
}

export function withEmphasis(
  blocks: readonly TextBlock[],
  emphasis: Emphasis,
  isOn: boolean,
  stretch = WHOLE,
): TextBlock[] {
  return mapStretch(blocks, stretch, (run) => ({ ...run, [emphasis]: isOn }));
}

/** If the only formatting is emphases that the whole text shares, returns those. */
export function uniformEmphases(blocks: readonly TextBlock[]): Emphasis[] | undefined {
  const shared = EMPHASES.filter((emphasis) => hasEmphasis(blocks, emphasis));
  const isPlain = (run: Run): boolean =>
    !run.code &&
    !run.maths &&
    run.link === undefined &&
    EMPHASES.every((each) => !run[each] || shared.includes(each));
  return blocks.every(({ kind, runs }) => kind === 'paragraph' && runs.every(isPlain)) ? shared : undefined;
}

/** Rewrites the words, and keeps their styles. A change across styles takes the style in which it starts. */
export function rewriteWords(blocks: readonly TextBlock[], rewrite: (words: string) => string): TextBlock[] {
  const textOf = (runs: readonly Run[]): string => runs.map(({ text }) => text).join('');
  return blocks.map((block) => {
    const { runs } = block;
    const whole = rewrite(textOf(runs));
    const rewritten: Run[] = [];
    for (let start = 0, end = 1; end <= runs.length; end++) {
      if (rewrite(textOf(runs.slice(0, end))) + rewrite(textOf(runs.slice(end))) !== whole) continue;
      const group = runs.slice(start, end);
      rewritten.push(...spreadOver(group, textOf(group), rewrite(textOf(group))));
      start = end;
    }
    return { ...block, runs: mergeRuns(rewritten) };
  });
}

/** The last run keeps as much of its end as is unchanged, and the first takes the rest. */
function spreadOver(runs: readonly Run[], before: string, after: string): Run[] {
  const last = runs[runs.length - 1];
  let kept = 0;
  while (kept < last.text.length && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  const split = after.length - kept;
  return [
    { ...runs[0], text: after.slice(0, split) },
    { ...last, text: after.slice(split) },
  ];
}

/** Returns where each code unit of the words is in their markup, in which they come in the same order. */
export function positionsInMarkup(words: string, markup: string): number[] {
  let next = 0;
  return words.split('').map((character) => {
    const found = markup.indexOf(character, next);
    // A character that is not found was written as an entity.
    if (found >= 0) next = found + 1;
    return Math.max(0, next - 1);
  });
}
