/** Text sizes go by level here, as they do in most maps. A topic whose size is not its level's gets a `radius`. */
import { ROLE } from '../../layout-model/shown/role.ts';
import { roundTo } from '../../layout-model/style/effective-value.ts';
import { buildNodeBox } from '../../layout-model/style/node-box.ts';
import type { Shape } from '../../layout-model/style/shapes.ts';
import { FontMetrics } from '../../layout-model/text/font-metrics.ts';
import { markupToWords } from '../../markup/parse.ts';
import { THEME_NAMES } from '../../meta/theme-names.ts';
import { THEMES, type Level } from '../../theme/themes.ts';
import { clamp } from '../../util/math.ts';
import type { Report } from '../report.ts';
import type { Topic } from './topic.ts';

const ROLE_BY_DEPTH = [ROLE.title, ROLE.main, ROLE.second] as const;
/** Less of a difference than this is not seen. */
const MIN_CHANGE = 0.1;
const SCALE_RANGE = { min: 0.5, max: 4 };
const metrics = new FontMetrics();

/** Returns how a theme draws the nodes at a depth. The title has depth 0, and a free node 1. */
export function levelOf(theme: string | undefined, depth: number): Level {
  const { levels } = THEMES[THEME_NAMES.find((name) => name === theme) ?? 'standard'];
  return levels[Math.min(depth, levels.length - 1)];
}

/** Makes a topic `scale` times its usual size, once it has its text and shape. Returns false if that would not be seen. */
export function scaleText(
  topic: Topic,
  scale: number,
  { theme, depth }: { readonly theme: string | undefined; readonly depth: number },
  report: Report,
): boolean {
  if (Math.abs(scale - 1) < MIN_CHANGE) return false;
  // A radius would scale the picture too.
  if (topic.image) report.skipped('font sizes');
  else {
    const { text, markup, textWidth } = topic;
    const shape = (topic.shape ?? levelOf(theme, depth).shape) as Shape;
    const role = ROLE_BY_DEPTH.at(depth) ?? ROLE.deep;
    const box = buildNodeBox({ role, shape, textWidth, text: markup ? markupToWords(text) : text }, metrics);
    topic.radius = roundTo(box.halfHeight * clamp(scale, SCALE_RANGE.min, SCALE_RANGE.max), 1);
  }
  return true;
}
