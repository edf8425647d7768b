/** Freeplane numbers single nodes, as 2 or, below a numbered parent, as 2.1. Here a parent numbers all of its children. */
import type { Report } from '../report.ts';
import { walk, type Topic } from '../topics/topic.ts';
import type { StyledNode } from './read-style.ts';

type Numbers = ReadonlyMap<Topic, readonly number[]>;

const MAX_PARTS = 20;

function countedChildren({ children }: Topic): Topic[] {
  return children.filter(({ branch }) => !branch?.summary);
}

/** Returns the number that Freeplane shows for each of `nodes`, which are the numbered ones, in the order of the file. */
export function countNumbers(nodes: readonly StyledNode[]): Numbers {
  const numbers = new Map<Topic, readonly number[]>();
  const counts = new Map<StyledNode | undefined, number>();
  for (const { topic, parent } of nodes) {
    const count = (counts.get(parent) ?? 0) + 1;
    counts.set(parent, count);
    // Only the last parts are kept, so that a very deep map does not fill the memory.
    numbers.set(topic, [...((parent && numbers.get(parent.topic)) ?? []), count].slice(-MAX_PARTS));
  }
  return numbers;
}

export function readNumbering(roots: readonly Topic[], numbered: Numbers, report: Report): void {
  if (numbered.size === 0) return;
  /** The topics that `numbering` gives a number, each with whether its children go on from that by themselves. */
  const continues = new Map<Topic, boolean>();
  walk(roots, ({ topic, parent }) => {
    const children = countedChildren(topic);
    const withNumber = children.filter((child) => numbered.has(child));
    if (withNumber.length === 0) return;
    // Siblings are put in another order when a summary needs those of its side together.
    if (children.some((child, index) => numbered.get(child)?.at(-1) !== index + 1)) {
      for (const child of withNumber) child.text = `${numbered.get(child)?.join('.')} ${child.text}`;
      const which = withNumber.length < children.length ? 'only some siblings have' : 'are out of order';
      report.changed(`numbers that ${which}, kept in their texts`, withNumber.length);
      return;
    }
    // “1.1” reaches all the way down, so it is given only where no node below goes without a number.
    const isDeep =
      children.some((child) => child.children.length > 0) && isNumberedThroughout(topic, numbered);
    const isLastOfTwo = continues.has(topic) && children.every((child) => child.children.length === 0);
    if (!continues.get(topic)) topic.numbering = isDeep || isLastOfTwo ? '1.1' : '1';
    if (continues.has(topic) ? topic.numbering === '1' : parent && numbered.has(topic))
      report.changed('numbers such as 2.1, which lost their first part', children.length);
    for (const child of children) continues.set(child, continues.get(topic) || topic.numbering === '1.1');
  });
}

function isNumberedThroughout(root: Topic, numbered: Numbers): boolean {
  const queue = countedChildren(root);
  for (const topic of queue) {
    if (!numbered.has(topic)) return false;
    for (const child of countedChildren(topic)) queue.push(child);
  }
  return true;
}

/** Returns the topics that have a number. */
export function findNumbered(roots: readonly Topic[], report: Report): Set<Topic> {
  const styles = new Map<Topic, Topic['numbering']>();
  walk(roots, ({ topic }) => {
    const style = topic.numbering ?? (styles.get(topic) === '1.1' ? '1.1' : undefined);
    if (!style) return;
    if (style !== '1.1' && (style !== '1' || styles.has(topic)))
      report.changed('numberings, written as 1, 2, 2.1');
    for (const child of countedChildren(topic)) styles.set(child, style);
  });
  return new Set(styles.keys());
}
