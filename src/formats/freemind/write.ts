/** Writes maps that both FreeMind and Freeplane open. */
import MarkdownIt from 'markdown-it';
import { MultiMap } from '../../util/multi-map.ts';
import { textOf } from '../../syntax/data.ts';
import { escapeMarkup, openTag } from '../markup/escape.ts';
import { htmlToMarkdown } from '../markup/html-to-markdown.ts';
import type { WriteContext } from '../topics/from-world.ts';
import { arrowEnds, walk, type CrossLink, type Topic, type TopicMap, type Visit } from '../topics/topic.ts';
import { HTML_START } from './read.ts';

/** Renders well-formed XHTML, in which the user's own tags are text. */
const markdown = new MarkdownIt({ xhtmlOut: true, breaks: true });

/** Freeplane runs a text that starts with `=` as a formula, and takes a leading apostrophe as an escape. */
const NOT_LITERAL = /^(?=[='])/;

export function writeFreeMind({ roots, crossLinks }: TopicMap, { report }: WriteContext): string {
  const [title, ...free] = roots;
  const linksFrom = new MultiMap<string | undefined, CrossLink>();
  for (const link of crossLinks) linksFrom.add(link.from, link);
  // Both programs recognise a map by its first characters, so there is no XML declaration.
  const lines = ['<map version="1.0.1">'];
  const openNode = ({ topic, depth, index }: Visit): void => {
    // Free topics are written as the title's last children, with their edges hidden, and shifted down.
    const freeIndex = depth === 1 ? index - title.children.length : -1;
    const place = {
      POSITION: depth === 1 ? (topic.side ?? 'left') : undefined,
      VSHIFT: freeIndex < 0 ? undefined : String(300 + 200 * freeIndex),
    };
    if (topic.shape && !isColoredText(topic)) report.skipped('“shape” properties');
    lines.push(`${tag('node', { ...nodeAttributes(topic), ...place })}>`);
    if (freeIndex >= 0) lines.push('<edge STYLE="hide_edge"/>', '<hook NAME="FreeNode"/>');
    for (const part of writeChildElements(topic)) lines.push(part);
    for (const link of linksFrom.get(topic.id)) lines.push(writeArrowLink(link));
  };
  walk([{ ...title, children: title.children.concat(free) }], openNode, () => lines.push('</node>'));
  lines.push('</map>\n');
  // Older versions read the file in the system's code page, so only ASCII is written.
  return lines
    .join('\n')
    .replace(/[^\n -~]/gu, (character) => `&#x${character.codePointAt(0)?.toString(16)};`);
}

function tag(name: string, attributes: Record<string, string | undefined>): string {
  return openTag(name, Object.entries(attributes));
}

/** With the `text` shape, `color` is the colour of the text and not of a background. */
function isColoredText({ shape, color, textColor }: Topic): boolean {
  return shape === 'text' && color !== undefined && textColor === undefined;
}

function nodeAttributes(topic: Topic): Record<string, string | undefined> {
  const { text, id, folded, url, color, textColor, tags } = topic;
  return {
    TEXT: HTML_START.test(text) ? `<html><body><pre>${escapeMarkup(text)}</pre></body></html>` : text,
    FORMAT: NOT_LITERAL.test(text) ? 'NO_FORMAT' : undefined,
    ID: id,
    FOLDED: folded ? 'true' : undefined,
    LINK: url,
    ...(isColoredText(topic) ? { COLOR: color } : { COLOR: textColor, BACKGROUND_COLOR: color }),
    TAGS: tags?.join('\n'),
    THINKER_COLOR_SLOT: topic.colorSlot?.toString(),
  };
}

function* writeChildElements({ branch, done, icons = [], note, attributes = [] }: Topic): Generator<string> {
  if (branch?.color) yield `${tag('edge', { COLOR: branch.color })}/>`;
  if (done !== undefined) yield `<icon BUILTIN="${done ? 'button_ok' : 'unchecked'}"/>`;
  for (const icon of icons) yield `${tag('icon', { BUILTIN: icon })}/>`;
  if (note) yield writeNote(note);
  for (const [name, value] of attributes)
    yield `${tag('attribute', { NAME: name, VALUE: textOf(value).replace(NOT_LITERAL, "'") })}/>`;
}

/** Other programs show the HTML. They drop the Markdown source when they save, so it cannot go stale. */
function writeNote(note: string): string {
  const html = markdown.render(note).trimEnd();
  const source = htmlToMarkdown(html) === note ? undefined : note;
  return `${tag('richcontent', { TYPE: 'NOTE', MARKDOWN: source })}><html><head/><body>${html}</body></html></richcontent>`;
}

function writeArrowLink({ to, label, color, arrow }: CrossLink): string {
  const { atStart, atEnd } = arrowEnds(arrow ?? 'to');
  const attributes = {
    DESTINATION: to,
    MIDDLE_LABEL: label,
    COLOR: color,
    STARTARROW: atStart ? 'Default' : 'None',
    ENDARROW: atEnd ? 'Default' : 'None',
  };
  return `${tag('arrowlink', attributes)}/>`;
}
