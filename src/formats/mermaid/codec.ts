/** Mermaid's mindmap diagrams. */
import { decodeHTMLStrict } from 'entities';
import type { Source } from '../codec.ts';
import { errorAt } from '../errors.ts';
import { readFrontMatter } from '../markup/front-matter.ts';
import { inlineHtmlToRichText } from '../markup/html-to-rich-text.ts';
import { markdownToRichText } from '../markup/markdown-inline.ts';
import { setRichText, type RichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { WriteContext } from '../topics/from-world.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { createTopicCodec } from '../topics/topic-codec.ts';
import { addAttribute, TreeBuilder, walk, type Topic, type TopicMap } from '../topics/topic.ts';

export const codec = createTopicCodec({
  name: 'mmd',
  properties: ['shape'],
  read: readMermaid,
  write: writeMermaid,
});

/** A mindmap has one root, so free topics are written as its children and marked with this class. */
const FREE_CLASS = 'thinker-free';
/** A blank line, a comment, a directive (which may span lines), or the fence around a pasted diagram. */
const PREAMBLE = /\s+|%%\{[^]*?\}%%|%%[^\n]*|```mermaid/y;
const KEYWORD = /mindmap(?=\s|$)/iy;
const OPENING = /(\(\(|\)\)|\{\{|[([)])/y;
const ID = /[^()[{}\n]*/y;
const QUOTED = /"`([^"]*)`"|"([^"]*)"/y;
const CLOSING = /(?:\)\)|\(\(|\}\}|[)(\]])[ \t]*(?:(:::[^\n]*)|%%[^\n]*)?(?=\n|$)/y;
const SHAPES = new Map([
  ['[', 'box'],
  ['((', 'circle'],
]);
const SAFE_UNQUOTED = /^(?!mindmap)[\p{L}\p{N}](?:[\p{L}\p{M}\p{N} ,.!?'/+-]*[\p{L}\p{M}\p{N}.!?])?$/iu;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Returns the offset after the front matter and preamble, where the diagram's keyword should be. */
function keywordOffset(text: string): number {
  let at = readFrontMatter(text).length;
  for (let skip = matchAt(PREAMBLE, text, at); skip; skip = matchAt(PREAMBLE, text, at)) at += skip[0].length;
  return at;
}

export function isMermaidMindmap(text: string): boolean {
  return matchAt(KEYWORD, text, keywordOffset(text)) !== null;
}

function readMermaid({ text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const start = keywordOffset(text);
  if (!isMermaidMindmap(text)) {
    const cause = "Of Mermaid's diagrams only a mindmap can be read, and this does not start with “mindmap”";
    throw errorAt(text, start, cause);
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
      if (last) (last.icons ??= []).push(content.slice('::icon('.length).replace(/\)$/, ''));
    } else if (content !== '') {
      last = context.createTopic();
      const bracketed = readBracketedNode(text, at + indent, last, report);
      if (!bracketed) setRichText(last, readLabel(content), report);
      if (bracketed?.classes) addClasses(bracketed.classes);
      end = bracketed?.end ?? end;
      tree.add(last, indent);
    }
    at = end + 1;
  }
  const title = context.toSingleRoot(tree.roots, frontMatter.title);
  const roots = [title].concat(title.children.filter((topic) => free.has(topic)));
  title.children = title.children.filter((topic) => !free.has(topic));
  return { roots, crossLinks: [] };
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
  const bare = quoted ? '' : (matchAt(/[^()[\]{}]*/y, text, inside)?.[0] ?? '');
  const closingAt = inside + (quoted?.[0] ?? bare).length;
  const closing = matchAt(CLOSING, text, closingAt);
  if (!closing || (!quoted && bare === '')) return undefined;
  // A `(` on a later line opens that line's node: it does not close this one.
  if (bare.includes('\n') && closing[0].startsWith('(')) return undefined;

  const lines = (quoted?.[1] ?? quoted?.[2] ?? bare).split('\n').map((line) => line.trim());
  const label = lines.join('\n').trim();
  const isMarkdown = quoted?.[1] !== undefined;
  setRichText(topic, isMarkdown ? markdownToRichText(toHtmlEntities(label)) : readLabel(label), report);
  topic.shape = SHAPES.get(opening);
  if (!topic.shape && opening !== '(') report.skipped('cloud, bang and hexagon shapes');
  // Mermaid shows only “kg” of “Net weight (kg)”, but the words before it were surely meant to be kept.
  if (/\s/.test(id)) addAttribute(topic, 'id', id.trim());
  return { end: closingAt + closing[0].length, classes: closing[1] };
}

function readLabel(label: string): RichText {
  return inlineHtmlToRichText(toHtmlEntities(label));
}

/** Converts Mermaid's entities to HTML's: `#quot;` to `&quot;`, and `#35;` to `&#35;`. */
function toHtmlEntities(label: string): string {
  return label.replace(/(?<!&)#(\w+);/g, (code: string, name: string) => {
    const entity = /^\d+$/.test(name) ? `&#${name};` : `&${name};`;
    return decodeHTMLStrict(entity) === entity ? code : entity;
  });
}

function writeMermaid({ roots: [title, ...free] }: TopicMap, { report }: WriteContext): string {
  report.changed('free nodes, shown as children of the title', free.length);
  const lines = ['mindmap'];
  walk([{ ...title, children: title.children.concat(free) }], ({ topic, depth, index }) => {
    const indent = '  '.repeat(depth + 1);
    if (topic.shape === 'text') report.skipped('“shape” properties');
    lines.push(indent + formatNode(topic, `n${lines.length}`));
    if (depth === 1 && index >= title.children.length) lines.push(`${indent}:::${FREE_CLASS}`);
  });
  return `${lines.join('\n')}\n`;
}

function formatNode({ text, shape }: Topic, id: string): string {
  const [opening, closing] = shape === 'box' ? '[]' : shape === 'circle' ? ['((', '))'] : '()';
  if (opening === '(' && SAFE_UNQUOTED.test(text) && !/^\d+\.( |$)/.test(text)) return text;
  const escaped = text
    .replace(
      /["#%&<>`*_\\$]|^[\s+-]|\s$|(?<=^\d{1,9})[.)](?= )/g,
      (character) => `#${character.charCodeAt(0)};`,
    )
    // Mermaid takes `fa:fa-…` for an icon, and a colon after “style” for the start of a colour.
    .replaceAll(':', /fa-|style|classDef/.test(text) ? '#58;' : ':')
    .replaceAll('\n', '<br/>');
  // Mermaid refuses an empty string.
  return `${id}${opening}"${escaped || ' '}"${closing}`;
}
