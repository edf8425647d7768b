/** Syntax highlighting. A line's first characters decide its kind, so only the lines in view are tokenised. */
import { RangeSetBuilder, type Line, type Text } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView } from '@codemirror/view';
import { skipSpaces } from '../../syntax/characters.ts';
import { parseScalar } from '../../syntax/scalars.ts';
import { firstChildLine, parseLine, type LineParts } from './line-parts.ts';

type Style = 'comment' | 'marker' | 'title' | 'label' | 'meta' | 'reference' | 'key' | 'literal';
type Token = readonly [from: number, to: number, style: Style];

/** Longer values are taken to be strings, without parsing them. */
const MAX_LITERAL_LENGTH = 64;

export function tokenizeLine(doc: Text, line: Line): Token[] {
  const { text } = line;
  const parts = parseLine(text);
  if (!parts) return [];
  const { content, end, colon } = parts;
  const marker: Token = [content, content + 1, 'marker'];
  const rest = skipSpaces(text, content + 1, end);
  const literal = (from: number): Token[] =>
    end - from < MAX_LITERAL_LENGTH && typeof parseScalar(text.slice(from)) !== 'string'
      ? [[skipSpaces(text, from, end), end, 'literal']]
      : [];
  switch (parts.kind) {
    case 'comment':
      return [[content, end, 'comment']];
    case 'text':
      return [marker];
    case 'item':
      return [marker, ...literal(rest)];
    case 'link':
      if (text[content] === '=') return [[content, end, 'meta']];
      return rest < end ? [marker, [rest, end, 'label']] : [marker];
    case 'target':
      if (text[rest] === '@') return [marker, [rest, end, 'reference']];
      return content === 0 && rest < end ? [marker, [rest, end, 'title']] : [marker, ...literal(rest)];
    case 'other':
      if (content === 0 && isTopNode(doc, line, parts)) return [[content, end, 'title']];
      return colon < 0 ? [] : [[content, colon + 1, 'key'], ...literal(colon + 1)];
  }
}

/** Whether an unindented line is a node, not a key: `Project: Apollo` over any block, or `Ideas:` over `>` or `-`. */
function isTopNode(doc: Text, line: Line, { colon, end }: LineParts): boolean {
  if (colon < 0) return true;
  const inside = firstChildLine(doc, line);
  const kind = inside && parseLine(inside.text)?.kind;
  return kind !== undefined && (colon + 1 < end || kind === 'link' || kind === 'target');
}

function decorate({ state: { doc }, visibleRanges }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  let number = 1;
  for (const range of visibleRanges) {
    const last = doc.lineAt(range.to).number;
    for (number = Math.max(number, doc.lineAt(range.from).number); number <= last; number++) {
      const line = doc.line(number);
      for (const [from, to, style] of tokenizeLine(doc, line)) {
        builder.add(line.from + from, line.from + to, Decoration.mark({ class: `qtd-${style}` }));
      }
    }
  }
  return builder.finish();
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update(update): void {
      if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
