/** Turns the numbers of list items into `numbering` on their parents. */
import type { Report } from '../report.ts';
import { walk, type Topic } from '../topics/topic.ts';

export interface ItemNumber {
  readonly style: NonNullable<Topic['numbering']>;
  readonly value: number;
}

/** A parent gets `numbering` if that gives each of its children the number that it had. Other numbers are reported. */
export function numberChildren(
  roots: readonly Topic[],
  numbers: ReadonlyMap<Topic, ItemNumber>,
  report: Report,
): void {
  if (numbers.size === 0) return;
  let keptCount = 0;
  /** The topics whose children a `1.1` further up numbers already. */
  const continued = new Set<Topic>();
  walk(roots, ({ topic }) => {
    const { children } = topic;
    if (children.length === 0 || children.some((child, index) => numbers.get(child)?.value !== index + 1))
      return;
    const style = numbers.get(children[0])?.style;
    const hasSections = children.some((child) => numbers.get(child.children[0])?.style === '1.1');
    // Without its parent's number, `2.1` would show as `1`.
    if (style === '1.1' && !continued.has(topic)) return;
    if (style !== '1.1') topic.numbering = hasSections ? '1.1' : style;
    if (style === '1.1' || hasSections) for (const child of children) continued.add(child);
    keptCount += children.length;
  });
  report.skipped(
    'numbers of lists that start late, or have other topics beside them',
    numbers.size - keptCount,
  );
}
