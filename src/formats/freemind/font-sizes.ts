/**
 * Text sizes go by level here, as they do in most maps. A node whose size is not the usual one of its level in the file
 * gets a `radius` that scales it by as much.
 */
import { ROLE } from '../../layout-model/shown/role.ts';
import { buildNodeBox } from '../../layout-model/style/node-box.ts';
import type { Shape } from '../../layout-model/style/shapes.ts';
import { FontMetrics } from '../../layout-model/text/font-metrics.ts';
import { markupToWords } from '../../markup/parse.ts';
import { roundTo } from '../../layout-model/style/effective-value.ts';
import type { Report } from '../report.ts';
import { walk, type Topic } from '../topics/topic.ts';

const ROLE_BY_LEVEL = [ROLE.title, ROLE.main, ROLE.second] as const;
/** Less of a difference than this is not seen. */
const MIN_CHANGE = 0.1;
const SCALE_RANGE = { min: 0.5, max: 4 };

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
  const metrics = new FontMetrics();
  const isClassic = roots[0].theme === 'classic';
  for (const [level, topics = []] of levels.entries()) {
    const usual = mostCommon(topics.map(sizeOf));
    for (const topic of topics) {
      const scale = Math.min(SCALE_RANGE.max, Math.max(SCALE_RANGE.min, sizeOf(topic) / usual));
      if (Math.abs(scale - 1) < MIN_CHANGE) {
        if (byTopic.has(topic)) report.changed('font sizes, which go by level here');
      } else if (topic.image) report.skipped('font sizes');
      else {
        const { text, markup, textWidth } = topic;
        const shape = (topic.shape ?? (isClassic ? 'line' : 'bubble')) as Shape;
        const role = ROLE_BY_LEVEL.at(level) ?? ROLE.deep;
        const box = buildNodeBox(
          { role, shape, textWidth, text: markup ? markupToWords(text) : text },
          metrics,
        );
        topic.radius = roundTo(box.halfHeight * scale, 1);
      }
    }
  }
}

function mostCommon(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).at(0)?.[0] ?? 1;
}
