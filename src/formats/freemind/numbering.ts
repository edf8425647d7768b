/** Freeplane numbers single nodes, as 2 or, below a numbered parent, as 2.1. Here a parent numbers all of its children. */
import type { Report } from '../report.ts';
import { walk, type Topic } from '../topics/topic.ts';

function countedChildren({ children }: Topic): Topic[] {
  return children.filter(({ branch }) => !branch?.summary);
}

export function readNumbering(roots: readonly Topic[], numbered: ReadonlySet<Topic>, report: Report): void {
  if (numbered.size === 0) return;
  /** The topics that `numbering` gives a number, each with whether its children go on from that by themselves. */
  const continues = new Map<Topic, boolean>();
  walk(roots, ({ topic }) => {
    const children = countedChildren(topic);
    const withNumber = children.filter((child) => numbered.has(child));
    if (withNumber.length === 0) return;
    if (withNumber.length < children.length) {
      for (const [index, child] of withNumber.entries()) child.text = `${index + 1} ${child.text}`;
      report.changed('numbers that only some siblings have, kept in their texts', withNumber.length);
      return;
    }
    // “1.1” reaches all the way down, so it is given only where no node below goes without a number.
    const isDeep =
      children.some((child) => child.children.length > 0) && isNumberedThroughout(topic, numbered);
    const isLastOfTwo = continues.has(topic) && children.every((child) => child.children.length === 0);
    if (!continues.get(topic)) topic.numbering = isDeep || isLastOfTwo ? '1.1' : '1';
    if (continues.has(topic) && topic.numbering === '1')
      report.changed('numbers such as 2.1, which lost their first part', children.length);
    for (const child of children) continues.set(child, continues.get(topic) || topic.numbering === '1.1');
  });
}

function isNumberedThroughout(root: Topic, numbered: ReadonlySet<Topic>): boolean {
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
