/**
 * Freeplane marks a summary with two empty siblings: one with the hook FirstGroupNode before the topics that are summed
 * up, and one with SummaryNode after them, whose children are the summary. The first may be missing, and old files put
 * the hooks on real nodes.
 */
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';

export const OPENER_HOOK = 'FirstGroupNode';
export const CLOSER_HOOK = 'SummaryNode';

export interface SummaryHooks {
  readonly openers: ReadonlySet<Topic>;
  readonly closers: ReadonlySet<Topic>;
}

/** Takes the marks out of a topic's children, and gives each summary its count. */
export function readSummaries(parent: Topic, { openers, closers }: SummaryHooks, report: Report): void {
  const family = parent.children;
  if (!family.some((child) => openers.has(child) || closers.has(child))) return;
  const children: Topic[] = [];
  /** Where the open range starts, and where the one started that the last child sums up. */
  let [start, startOfSummed] = [0, undefined as number | undefined];
  for (const child of groupBySide(family)) {
    if (children.length > 0 && child.side !== children[children.length - 1].side && child.side)
      [start, startOfSummed] = [children.length, undefined];
    const count = children.length - (startOfSummed ?? start);
    if (closers.has(child) && count > 0) {
      // A brace has one topic here, so each further one gets its own, round the same range.
      const summaries = isEmpty(child) ? child.children : [child];
      if (summaries.length === 0) report.skipped('summaries that are empty');
      if (summaries.length > 1) report.changed('summaries with several topics, given a brace each');
      if (summaries.length > 0) startOfSummed = children.length - count;
      for (const [index, summary] of summaries.entries())
        children.push(
          Object.assign(summary, { side: child.side, branch: { ...summary.branch, summary: count + index } }),
        );
      start = children.length;
      continue;
    }
    if (openers.has(child)) start = children.length;
    startOfSummed = undefined;
    const isMark = (openers.has(child) || closers.has(child)) && isEmpty(child);
    for (const topic of isMark ? child.children : [child])
      children.push(Object.assign(topic, { side: child.side }));
  }
  parent.children = children;
}

/** A range holds only the siblings on its own side. */
function groupBySide(family: readonly Topic[]): Topic[] {
  const { side } = family[0];
  const isFirstSide = (topic: Topic): boolean => (topic.side ?? side) === side;
  return [...family.filter(isFirstSide), ...family.filter((topic) => !isFirstSide(topic))];
}

function isEmpty({ text, note, image, icons, url, attributes }: Topic): boolean {
  return text === '' && !note && !image && !icons && !url && !attributes;
}

/** Returns a topic's children with the marks of their summaries, and adds those to `hooks`. */
export function writeSummaries({ children }: Topic, hooks: Map<Topic, string>, report: Report): Topic[] {
  if (!children.some(({ branch }) => branch?.summary)) return children;
  const written: Topic[][] = children.map((child) => [child]);
  const mark = (hook: string, side: Topic['side'], inside: Topic[]): Topic => {
    const topic = { text: '', children: inside, side };
    hooks.set(topic, hook);
    return topic;
  };
  /** The last summary that was written: its range, and the topics behind its brace. */
  let last = { start: -1, end: 0, inside: [] as Topic[] };
  for (const [index, child] of children.entries()) {
    const count = child.branch?.summary;
    if (!count) continue;
    const start = index - count;
    const side = children[index - 1]?.side;
    const topic = Object.assign(child, { branch: { ...child.branch, summary: undefined } });
    if (start === last.start && index === last.end) {
      last.inside.push(topic);
      written[last.end++] = [];
      continue;
    }
    if (start < last.end || children.slice(start, index).some((each) => each.side !== side)) {
      report.changed('summaries that overlap another or do not fit, written as ordinary topics');
      continue;
    }
    written[start].unshift(mark(OPENER_HOOK, side, []));
    last = { start, end: index + 1, inside: [topic] };
    written[index] = [mark(CLOSER_HOOK, side, last.inside)];
  }
  return written.flat();
}
