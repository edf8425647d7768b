import { DASH } from '../../syntax/characters.ts';
import { indentWidth, LineCursor } from '../../syntax/lines.ts';

/**
 * The margins by which a text's lines agree with a formatting: lines for, minus lines against. Unlike the formatting
 * itself, margins can be added and subtracted, so an edit can update them from the changed lines alone.
 */
export interface FormattingVotes {
  readonly indent: number;
  readonly compact: number;
}

type OpenKind = 'node' | 'bare link' | 'other';

/** Counts as the parser does for its FormattingDetector, but builds nothing. The text must be valid shorthand. */
export function countFormattingVotes(text: string, indent: string): FormattingVotes {
  const votes = { indent: 0, compact: 0 };
  const openWidths: number[] = [];
  const openKinds: OpenKind[] = [];
  let depth = 0;
  let isCommented = false;
  for (const cursor = new LineCursor(text); cursor.advance();) {
    const kind = cursor.kind();
    if (kind !== 'comment') {
      const width = indentWidth(cursor);
      const step = depth > 0 ? width - openWidths[depth - 1] : 0;
      if (step > 0) votes.indent += text.slice(cursor.content - step, cursor.content) === indent ? 1 : -1;
      while (depth > 0 && openWidths[depth - 1] >= width) depth--;
      const parent = depth > 0 ? openKinds[depth - 1] : undefined;
      const isDash = cursor.end === cursor.content + 1 && text.charCodeAt(cursor.content) === DASH;
      const isBare = parent === 'node' && isDash && !isCommented;
      if (isBare) votes.compact--;
      if (parent === 'node' && kind === 'target') votes.compact++;
      if (parent === 'bare link' && kind !== 'target') {
        // The link is not bare after all, so its vote is taken back.
        openKinds[depth - 1] = 'other';
        votes.compact++;
      }
      openKinds[depth] = depth === 0 || kind === 'target' ? 'node' : isBare ? 'bare link' : 'other';
      openWidths[depth++] = width;
    }
    isCommented = kind === 'comment';
  }
  return votes;
}
