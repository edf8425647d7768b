/**
 * Converts between a topic's text and a Mermaid label. A Markdown string has only `**bold**` and `*italic*`. Any label
 * may have HTML tags and `$$maths$$`, and has entities of its own, such as `#35;`.
 */
import { decodeHTMLStrict } from 'entities';
import { parseMarkup } from '../../markup/parse.ts';
import { hasSameStyle, mergeRuns, type Run } from '../../markup/runs.ts';
import { inlineHtmlToRichText } from '../markup/html-to-rich-text.ts';
import { markdownToRichText } from '../markup/markdown-inline.ts';
import { flattenBlocks, type RichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';

const MATHS = /\$\$(.+?)\$\$/;
/** Escapes, tags, formulas, and then the marks of Thinker's markup that are text to Mermaid. */
const FOREIGN_MARK = /\\.|<[^<>]*>|\$\$.+?\$\$|([$~=[`])/g;
/** What Mermaid would take for its own syntax, or alter, so that the whole diagram fails. Such a formula is written as text. */
const UNSAFE_TEX = /["`#$&%]|\\\\/;
const TAGS = { italic: 'i', bold: 'b', strike: 's' } as const;

export function readLabel(label: string, isMarkdown: boolean): RichText {
  const html = toHtmlEntities(label);
  if (isMarkdown)
    return markdownToRichText(
      html.replace(FOREIGN_MARK, (match, mark?: string) => (mark ? `\\${mark}` : match)),
    );
  if (!MATHS.test(html)) return inlineHtmlToRichText(html);
  // The odd pieces are TeX.
  const pieces = html
    .split(MATHS)
    .map((piece, index): readonly Run[] =>
      index % 2 === 1
        ? [{ text: piece.trim(), maths: 'inline' }]
        : inlineHtmlToRichText(piece).blocks.flatMap(({ runs }) => runs),
    );
  return { blocks: [{ kind: 'paragraph', runs: mergeRuns(pieces.flat()) }] };
}

/** Converts Mermaid's entities to HTML's: `#quot;` to `&quot;`, and `#35;` to `&#35;`. */
function toHtmlEntities(label: string): string {
  return label.replace(/(?<!&)#(\w+);/g, (code: string, name: string) => {
    const entity = /^\d+$/.test(name) ? `&#${name};` : `&${name};`;
    return decodeHTMLStrict(entity) === entity ? code : entity;
  });
}

/** Returns a quoted label. It is a Markdown string if its marks say all of its formatting, and otherwise has tags. */
export function writeLabel({ text, markup }: Topic, report: Report): string {
  const styled: readonly Run[] = markup ? flattenBlocks(parseMarkup(text), report) : [{ text }];
  // Mermaid shows <code> and <mark> as they are typed, unless its host adds an extension.
  if (styled.some(({ code, highlight }) => code || highlight))
    report.skipped('formatting that Mermaid cannot show');
  const runs = mergeRuns(styled.map((run) => ({ ...run, code: undefined, highlight: undefined })));
  if (runs.some(({ link }) => link)) report.skipped('links inside texts');
  // Mermaid takes `fa:fa-…` for an icon, and a colon after “style” for the start of a colour.
  const escapesColons = /fa-|style|classDef/.test(text);
  const isPlain = (run: Run | undefined): boolean => !run || hasSameStyle({ ...run, link: undefined }, {});
  const takesMarks = (run: Run, index: number): boolean =>
    hasSameStyle({ ...run, bold: false, italic: false }, {}) &&
    /^[\p{L}\p{N}](?:.*[\p{L}\p{N}])?$/u.test(run.text) &&
    isPlain(runs[index - 1]) &&
    isPlain(runs[index + 1]);
  const isMarkdown =
    !runs.every(isPlain) && runs.every((run, index) => isPlain(run) || takesMarks(run, index));
  const pieces = runs.map((run) => {
    if (run.maths && !UNSAFE_TEX.test(run.text)) return `$$${toMermaidTex(run.text)}$$`;
    if (run.maths) report.changed('formulas inside texts, written as TeX');
    const words = escapeLabel(run.text, escapesColons);
    const marks = '*'.repeat((run.bold ? 2 : 0) + (run.italic ? 1 : 0));
    if (isMarkdown) return marks + words + marks;
    return Object.entries(TAGS).reduce(
      (inner, [style, tag]) => (run[style as keyof typeof TAGS] ? `<${tag}>${inner}</${tag}>` : inner),
      words,
    );
  });
  const label = pieces.join('').replace(/^[\s+-]|\s$|(?<=^\d{1,9})[.)](?= )/g, toEntity);
  // Mermaid refuses an empty string.
  return isMarkdown ? `"\`${label}\`"` : `"${label || ' '}"`;
}

/** Mermaid turns `<` and `>` into entities before it typesets. */
function toMermaidTex(tex: string): string {
  return tex
    .replace(/\s*\n\s*/g, ' ')
    .replace(/([<>]) ?/g, (_, sign: string) => (sign === '<' ? '\\lt ' : '\\gt '));
}

function escapeLabel(text: string, escapesColons: boolean): string {
  return text
    .replace(/["#%&<>`*_\\$]/g, toEntity)
    .replaceAll(':', escapesColons ? toEntity(':') : ':')
    .replaceAll('\n', '<br/>');
}

function toEntity(character: string): string {
  return `#${character.charCodeAt(0)};`;
}
