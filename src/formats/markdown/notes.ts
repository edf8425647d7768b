/** Writes notes so that other readers of Markdown show what Thinker shows, and reads them back. */
import MarkdownIt from 'markdown-it';
import { VERBATIM } from '../markup/markdown-inline.ts';
import { NUMBER } from '../text-outline/numbers.ts';

const markdown = new MarkdownIt();

const AUTOLINK = /<[a-z][a-z\d+.-]+:[^\s<>]*>|<[\w.+-]+@[\w.-]+>/;
/** Text in a note, but elsewhere a tag, a picture to fetch, or a mark or a looser formula of markmap, Obsidian or Logseq. */
const FOREIGN_MARK =
  /<(?=[a-z/!?])|!(?=\[)|\^|\+(?=\+)|(?<=\+)\+|(?<!~)~(?!~)|\$|(?<=\[)\[|(?<=%)%|(?<=:):(?= )/;
const TO_ESCAPE = new RegExp(`${VERBATIM.source}|${AUTOLINK.source}|(${FOREIGN_MARK.source})`, 'gi');
const ESCAPED = new RegExp(`${VERBATIM.source}|&lt;|&#33;`, 'g');

/** Plain paragraphs are written as they are. Any other note is quoted, so that its lists do not become topics. */
export function writeNote(note: string): string[] {
  const lines = escapeMarks(note).split('\n');
  const isProse =
    !note.includes('\n\n\n') && lines.every((line) => /^(?:$|\p{L})/u.test(line) && !NUMBER.test(line));
  return isProse ? lines : lines.map((line) => (line === '' ? '>' : `> ${line}`));
}

/** Undoes the quoting and the escapes of `writeNote`. */
export function readWrittenNote(source: string): string {
  const isQuoted = source.split('\n').every((line) => line.startsWith('>'));
  const note = isQuoted ? source.replace(/(?<![^\n])> ?/g, '') : source;
  if (!/&lt;|&#33;|\\[+^~$[%:]/.test(note)) return note;
  const unescape = (match: string): string =>
    match === '&lt;' ? '<' : match === '&#33;' ? '!' : match.replace(/^\\(?=[+^~$[%:])/, '');
  const unescaped = outsideCodeBlocks(note, (prose) => prose.replace(ESCAPED, unescape));
  return escapeMarks(unescaped) === note ? unescaped : note;
}

function escapeMarks(note: string): string {
  if (!/[<!^+~$[%:]/.test(note)) return note;
  const hasOneDollar = note.indexOf('$') === note.lastIndexOf('$');
  const escape = (whole: string, _ticks: unknown, mark?: string): string =>
    mark === undefined || (mark === '$' && hasOneDollar)
      ? whole
      : mark === '<'
        ? '&lt;'
        : mark === '!'
          ? '&#33;'
          : `\\${mark}`;
  return outsideCodeBlocks(note, (prose) => prose.replace(TO_ESCAPE, escape));
}

function outsideCodeBlocks(note: string, change: (prose: string) => string): string {
  const lines = note.split('\n');
  const parts: string[] = [];
  let done = 0;
  for (const { type, map } of markdown.parse(note, {})) {
    if (!map || (type !== 'fence' && type !== 'code_block')) continue;
    if (map[0] > done) parts.push(change(lines.slice(done, map[0]).join('\n')));
    parts.push(lines.slice(map[0], map[1]).join('\n'));
    done = map[1];
  }
  if (done < lines.length) parts.push(change(lines.slice(done).join('\n')));
  return parts.join('\n');
}
