/** Scales each topic by how its font size compares with the usual one of its level in the file. */
import type { Report } from '../report.ts';
import { scaleText } from '../topics/text-scale.ts';
import { walk, type Topic } from '../topics/topic.ts';

export interface FontSizes {
  /** Of the topics whose size is not the map's default. */
  readonly byTopic: ReadonlyMap<Topic, number>;
  readonly byDefault: number;
}

export function readFontSizes(
  roots: readonly Topic[],
  { byTopic, byDefault }: FontSizes,
  report: Report,
): void {
  if (byTopic.size === 0) return;
  const sizeOf = (topic: Topic): number => byTopic.get(topic) ?? byDefault;
  const levels: Topic[][] = [];
  // A free node is drawn as a main branch is.
  for (const [index, root] of roots.entries())
    walk([root], ({ topic, depth }) => (levels[depth + Math.min(index, 1)] ??= []).push(topic));
  const body = mostCommon(levels.flat().map(sizeOf));
  for (const [depth, topics = []] of levels.entries()) {
    const usual = mostCommon(topics.map(sizeOf));
    for (const topic of topics) {
      const size = sizeOf(topic);
      // Levels differ little here, so a lesser heading would be shrunk below the text that it heads.
      const scale = size >= usual ? size / usual : Math.min(1, size / Math.min(usual, body));
      const isSeen = scaleText(topic, scale, { theme: roots[0].theme, depth }, report);
      if (!isSeen && byTopic.has(topic)) report.changed('font sizes, which go by level here');
    }
  }
}

function mostCommon(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).at(0)?.[0] ?? 1;
}
