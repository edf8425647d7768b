/** The boundaries, summaries and groups that are shown. */
import type { BoundarySize, Grouping } from '../../layout/grouping/spans.ts';
import type { Data } from '../../syntax/data.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { wrapText, type TextLine } from '../text/wrap.ts';
import type { StyledWorld } from './appearance.ts';
import {
  boundaryOf,
  boundaryProblem,
  siblingsOf,
  summaryOf,
  summaryProblem,
  type Siblings,
} from './boundary.ts';
import { LINE_HEIGHT } from '../text/text-layout.ts';

export const BOUNDARY_LABEL = { fontSize: 12.5, weight: 600, paddingX: 9, paddingY: 3 } as const;
const LABEL_WRAP_EMS = 20;
const MAX_LABEL_LINES = 4;

export interface ShownBoundary extends BoundarySize {
  /** Its label, and then what is wrong with it. */
  readonly lines: readonly TextLine[];
  readonly color: Data | undefined;
  readonly isBroken: boolean;
}

export interface ShownGrouping extends Grouping {
  readonly boundary?: ShownBoundary;
  readonly isSummaryBroken: boolean;
}

/** Returns how a shown node is grouped, with counts of the siblings that are shown. */
export function groupingOf(model: StyledWorld, node: Id): ShownGrouping | undefined {
  const { world, tree, appearance } = model;
  const record = world.top.form === 'world' ? world.get(node) : undefined;
  if (record?.kind !== 'node') return undefined;
  const boundary = tree.maySet(node, 'boundary') ? boundaryOf(model, node) : undefined;
  const summary = summaryOf(model, node);
  const isGroup = tree.isGroup(node) && tree.children(node).length > 0;
  if (!boundary && !summary) return isGroup ? { isGroup, isSummaryBroken: false } : undefined;

  const siblings = summary || boundary!.spans > 1 ? siblingsOf(world, node) : { ids: [node], index: 0 };
  const problem = boundary && boundaryProblem(boundary, siblings);
  const text = [boundary?.label, problem].filter(Boolean).join('\n');
  const lines = text ? wrapText(text, LABEL_WRAP_EMS, MAX_LABEL_LINES, appearance.metrics) : [];
  const { fontSize, paddingX, paddingY } = BOUNDARY_LABEL;
  return {
    isGroup,
    summary: (summary && countShown(model, node, siblings, -summary)) || undefined,
    isSummaryBroken: !!summary && summaryProblem(summary, siblings) !== undefined,
    boundary: boundary && {
      count: 1 + countShown(model, node, siblings, boundary.spans - 1),
      lines,
      labelWidth: text ? Math.max(...lines.map(({ width }) => width)) * fontSize + 2 * paddingX : 0,
      labelHeight: text ? lines.length * fontSize * LINE_HEIGHT + 2 * paddingY : 0,
      color: boundary.color,
      isBroken: problem !== undefined,
    },
  };
}

/** Returns how many shown siblings lie beside a node, up to the one that is `offset` after it, or before it if negative. */
function countShown({ tree }: StyledWorld, node: Id, { ids, index }: Siblings, offset: number): number {
  const parent = tree.parent(node);
  if (offset === 0 || parent === NO_ID) return 0;
  const held = new Set(
    offset > 0 ? ids.slice(index, index + offset + 1) : ids.slice(Math.max(0, index + offset), index),
  );
  const shown = tree.children(parent);
  const furthest =
    offset > 0 ? shown.findLastIndex((id) => held.has(id)) : shown.findIndex((id) => held.has(id));
  return furthest < 0 ? 0 : Math.abs(furthest - shown.indexOf(node));
}
