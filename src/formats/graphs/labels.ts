import { isFormatted, wordsOf } from '../../markup/runs.ts';
import { writeMarkup } from '../../markup/write.ts';
import { isScriptUrl } from '../markup/escape.ts';
import { mapRuns, type RichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { GraphEdge } from './graph.ts';

/** Sets an edge's label, with `markup` only if it has formatting. */
export function setEdgeLabel(edge: GraphEdge, rich: RichText, report: Report): void {
  const blocks = mapRuns(rich.blocks, (run) => {
    if (!run.link || !isScriptUrl(run.link)) return run;
    report.skipped('links that could run a script');
    return { ...run, link: undefined };
  });
  if (isFormatted(blocks)) edge.markup = 'markdown';
  const label = edge.markup ? writeMarkup(blocks) : wordsOf(blocks);
  if (label.trim() !== '') edge.label = label;
  for (const things of rich.losses ?? []) report.skipped(things);
  for (const things of rich.changes ?? []) report.changed(things);
  report.skipped('pictures in the labels of links', rich.images?.length ?? 0);
}
