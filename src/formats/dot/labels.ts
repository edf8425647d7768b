/** Converts between texts and Graphviz's labels, of which there are three kinds: plain ones, records and HTML. */
import { decodeHTMLStrict } from 'entities';
import { parseMarkup } from '../../markup/parse.ts';
import { hasSameStyle, mergeRuns, type Run } from '../../markup/runs.ts';
import { escapeMarkup } from '../markup/escape.ts';
import { htmlToRichText } from '../markup/html-to-rich-text.ts';
import { flattenBlocks, plainText, type RichText } from '../markup/rich-text.ts';
import { runsToHtml } from '../markup/runs-to-html.ts';
import type { Report } from '../report.ts';
import type { Word } from './lexer.ts';

/** Returns what `\N`, `\G`, `\E`, `\T` or `\H` stands for, by its letter. */
export type Names = (letter: string) => string | undefined;

/** Older versions of Graphviz refuse a string of more than 16,384 bytes. */
const CHUNK = /[^]{1,2000}/gu;
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;

/** Puts names in the place of their escapes, and leaves all other escapes. */
export function withNames(text: string, names: Names, escape = (name: string): string => name): string {
  return text.replace(/\\([^])/g, (match, letter: string) => {
    const name = names(letter);
    return name === undefined ? match : escape(name);
  });
}

export function readLabel({ text, isHtml }: Word, names: Names): RichText {
  if (isHtml) return htmlToRichText(withNames(text, names, escapeMarkup));
  const label = withNames(text, names);
  const isLeftAligned = label.replaceAll('\\\\', '').includes('\\l');
  return { ...plainText(unescapeLabel(label)), look: isLeftAligned ? { textAlign: 'left' } : undefined };
}

/** An escape ends the line before it, so the last one starts no further line. */
export function unescapeLabel(label: string): string {
  if (!/[\\&]/.test(label)) return label;
  return decodeHTMLStrict(label).replace(/\\([^])/g, (_, character: string, at: number, whole: string) => {
    if (!'nlr'.includes(character)) return character;
    return at + 2 === whole.length ? '' : '\n';
  });
}

/** Fields that stand above each other become lines, and those side by side are parted by bars. Empty ones are left out. */
export function readRecord(label: string, names: Names, isTopLevelStacked: boolean): RichText {
  let [text, field, separator] = ['', '', ''];
  let isStacked = isTopLevelStacked;
  const endField = (): void => {
    const words = unescapeLabel(field.trim().replace(/ {2,}/g, ' ')).trim();
    field = '';
    if (words === '') return;
    text += (text && (separator || ' ')) + words;
    separator = '';
  };
  for (const [piece] of withNames(label, names).matchAll(/\\[^]|<[^<>]*>|[^\\<{|}]+|[^]/g)) {
    if (piece === '{' || piece === '}') {
      endField();
      isStacked = !isStacked;
    } else if (piece === '|') {
      endField();
      if (separator !== '\n') separator = isStacked ? '\n' : ' | ';
    } else if (piece[0] !== '<') field += piece.replaceAll('\n', ' ');
  }
  endField();
  return { ...plainText(text), look: label.includes('\\l') ? { textAlign: 'left' } : undefined };
}

/** The inverse of `quote`, for a name or a value that is no label. */
export function unquote(text: string): string {
  return text.replaceAll('\\\\', '\\');
}

/** Returns a name or a value, in quotes if it needs them. `escape` is applied after backslashes and quotes are escaped. */
export function quote(text: string, escape = (escaped: string): string => escaped): string {
  if (/^(?:[A-Za-z_]\w{0,99}|-?\d{1,99}(?:\.\d{1,99})?)$/.test(text) && !KEYWORD.test(text)) return text;
  return (text.match(CHUNK) ?? [''])
    .map((chunk) => `"${escape(chunk.replace(/["\\]/g, '\\$&'))}"`)
    .join(' + ');
}

/** Returns a label that shows a text: in HTML if it is bold, italic or struck through, and otherwise plain. */
export function writeLabel(
  text: string,
  markup: 'markdown' | undefined,
  report: Report,
  lineEnd = '\\n',
): string {
  const runs = markup ? flattenBlocks(parseMarkup(text), report) : [{ text }];
  const words = runs.map((run) => (run.maths ? `$${run.text}$` : run.text));
  const plain = words.join('');
  // HTML labels have no way to escape a backslash, and cannot style white space alone.
  const canStyle = !plain.includes('\\') && plain.length < 2000;
  const shown = runs.map(({ bold, italic, strike }, index): Run => ({
    text: words[index],
    ...(canStyle && /\S/.test(words[index]) && { bold, italic, strike }),
  }));
  if (runs.some((run, index) => /\S/.test(run.text) && !hasSameStyle(run, shown[index])))
    report.skipped('formatting that Graphviz cannot show');
  if (shown.some((run) => !hasSameStyle(run, {}))) return `<${runsToHtml(mergeRuns(shown))}>`;
  const hasLastLineEnd = plain.endsWith('\n') || (lineEnd !== '\\n' && plain.includes('\n'));
  return quote(hasLastLineEnd ? `${plain}\n` : plain, (escaped) =>
    escaped.replace(/&(?=[#\w]|$)/g, '&amp;').replaceAll('\n', lineEnd),
  );
}
