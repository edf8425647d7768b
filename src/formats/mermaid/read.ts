/** Reads Mermaid's mindmap diagrams. */
import { ownIcon } from '../../theme/foreign-icons.ts';
import type { Source } from '../codec.ts';
import { errorAt } from '../errors.ts';
import { readFrontMatter } from '../markup/front-matter.ts';
import { setRichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addAttribute, TreeBuilder, type Topic, type TopicMap } from '../topics/topic.ts';
import { BLANK } from './blank.ts';
import { readLabel } from './labels.ts';

/** A mindmap has one root, so free topics are written as its children and marked with this class. */
export const FREE_CLASS = 'thinker-free';
const FENCE = /```mermaid/y;
const KEYWORD = /mindmap(?=\s|$)/iy;
const OTHER_KEYWORD =
  /(?:(?:sequence|class|state|er|requirement)Diagram(?:-v2)?|gitGraph|quadrantChart|C4(?:Context|Container|Component|Dynamic|Deployment)|(?:architecture|block|packet|radar|sankey|treemap|venn|xychart)-beta)(?:[ \t]+(?:[A-Z]{2}:?|horizontal))?[ \t]*\n\s*\S|pie\s+(?:showData\s+)?(?:title .*\n\s*)?"[^"\n]*" *:|gantt\s+(?:title .*\n\s*)?dateFormat\b|(?:journey|timeline)\s+title .*\n\s*(?:section |\S.* : )/y;
const OPENING = /(\(\(|\)\)|\{\{|[([)])/y;
const ID = /[^()[{}\n]*/y;
const QUOTED = /"`([^"]*)`"|"([^"]*)"/y;
/** Mermaid lets an unquoted text hold `[` and `{`. On later lines they would open the next node. */
const BARE = /[^()\]}\n]*[^()[\]{}]*/y;
const CLOSING = /(?:\)\)|\(\(|\}\}|[)(\]])[ \t]*(?:(:::[^\n]*)|%%[^\n]*)?(?=\n|$)/y;
/** The brackets of each shape. Round ones, or none, give the usual shape. */
export const BRACKETS: ReadonlyMap<string | undefined, readonly [opening: string, closing: string]> = new Map(
  [
    ['box', ['[', ']']],
    ['circle', ['((', '))']],
    ['hexagon', ['{{', '}}']],
  ],
);

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Returns the offset after the front matter and preamble, where the diagram's keyword should be. */
function keywordOffset(text: string): number {
  let at = readFrontMatter(text).length;
  const skipped = (): number => (matchAt(BLANK, text, at) ?? matchAt(FENCE, text, at))?.[0].length ?? 0;
  for (let length = skipped(); length > 0; length = skipped()) at += length;
  return at;
}

export function isMermaidMindmap(text: string): boolean {
  return matchAt(KEYWORD, text, keywordOffset(text)) !== null;
}

/** Whether a text is surely a diagram of a kind that is not read. An outline too may start with `timeline` or `pie`. */
export function isOtherMermaidDiagram(text: string): boolean {
  return matchAt(OTHER_KEYWORD, text, keywordOffset(text)) !== null;
}

export function readMermaid({ text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const start = keywordOffset(text);
  if (!isMermaidMindmap(text)) {
    const kind = matchAt(/[\w-]{1,40}/y, text, start)?.[0];
    const cause = `Of Mermaid's diagrams only a mindmap or a flowchart can be read, and this ${kind ? `starts with “${kind}”` : 'is neither'}`;
    throw errorAt(text, start, cause, 'write it as one of those');
  }
  const frontMatter = readFrontMatter(text);
  report.skipped('front matter settings', frontMatter.settingCount);
  const tree = new TreeBuilder();
  const free = new Set<Topic>();
  let last: Topic | undefined;
  const addClasses = (classes: string): void => {
    if (last && classes.slice(3).trim() === FREE_CLASS) free.add(last);
    else report.skipped('style classes');
  };
  for (let at = start + 'mindmap'.length; at < text.length;) {
    const line = matchAt(/[^\n]*/y, text, at)?.[0] ?? '';
    const content = line.trim();
    const indent = line.length - line.trimStart().length;
    let end = at + line.length;
    if (content === '```') {
      if (text.slice(end).trim() !== '') report.skipped('text after the diagram');
      break;
    }
    if (content.startsWith('%%')) report.skipped('comments');
    else if (content.startsWith(':::')) addClasses(content);
    else if (content.startsWith('::icon(')) {
      if (last) addIcon(last, content.slice('::icon('.length).replace(/\)$/, '').trim(), report);
    } else if (content !== '') {
      last = context.createTopic();
      const bracketed = readBracketedNode(text, at + indent, last, report);
      if (!bracketed) setRichText(last, readLabel(content, false), report);
      if (bracketed?.classes) addClasses(bracketed.classes);
      end = bracketed?.end ?? end;
      tree.add(last, indent);
    }
    at = end + 1;
  }
  if (!last) context.refuseEmpty('Mermaid mindmap', 'node');
  const title = context.toSingleRoot(tree.roots, frontMatter.title);
  const roots = [title].concat(title.children.filter((topic) => free.has(topic)));
  title.children = title.children.filter((topic) => !free.has(topic));
  return { roots, crossLinks: [] };
}

function addIcon(topic: Topic, classes: string, report: Report): void {
  if (classes === '') return;
  const icon = ownIcon(classes);
  if (!icon) report.changed('icons that Thinker lacks, kept by their names');
  (topic.icons ??= []).push(icon ?? classes);
}

/** Where a node in brackets ends, and the `:::classes` after it. */
type NodeEnd = { end: number; classes?: string };

/** Reads `id[text]`, `id((text))` and the like into `topic`. Returns undefined if the line has no such form. */
function readBracketedNode(text: string, from: number, topic: Topic, report: Report): NodeEnd | undefined {
  const id = matchAt(ID, text, from)?.[0] ?? '';
  const opening = matchAt(OPENING, text, from + id.length)?.[0];
  if (!opening) return undefined;
  const inside = from + id.length + opening.length;
  const quoted = matchAt(QUOTED, text, inside);
  // An unquoted text may go on over the next lines.
  const bare = quoted ? '' : (matchAt(BARE, text, inside)?.[0] ?? '');
  const closingAt = inside + (quoted?.[0] ?? bare).length;
  const closing = matchAt(CLOSING, text, closingAt);
  if (!closing || (!quoted && bare === '')) return undefined;
  // A `(` on a later line opens that line's node: it does not close this one.
  if (bare.includes('\n') && closing[0].startsWith('(')) return undefined;

  const lines = (quoted?.[1] ?? quoted?.[2] ?? bare).split('\n').map((line) => line.trim());
  const label = lines.join('\n').trim();
  setRichText(topic, readLabel(label, quoted?.[1] !== undefined), report);
  topic.shape = [...BRACKETS].find(([, brackets]) => brackets[0] === opening)?.[0];
  if (!topic.shape && opening !== '(') report.changed('clouds and bangs, drawn in the usual shape');
  // Mermaid shows only “kg” of “Net weight (kg)”, but the words before it were surely meant to be kept.
  if (/\s/.test(id)) addAttribute(topic, 'id', id.trim());
  return { end: closingAt + closing[0].length, classes: closing[1] };
}
