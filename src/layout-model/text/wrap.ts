import type { FontMetrics } from './font-metrics.ts';
import { layOutText } from './text-layout.ts';

export interface TextLine {
  readonly text: string;
  /** In ems. */
  readonly width: number;
}

/** Breaks plain text into even lines of at most `maxWidth` ems, and ends it with an ellipsis after `maxLines`. */
export function wrapText(text: string, maxWidth: number, maxLines: number, metrics: FontMetrics): TextLine[] {
  const { fragments } = layOutText({ text }, { maxWidth, maxLines, isEven: true }, metrics);
  return fragments.flatMap((fragment) => (fragment.kind === 'text' ? fragment : []));
}
