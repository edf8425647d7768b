/** Reads the lines below a headline: its dates and drawers become properties, and the rest a Markdown note. */
import { writeRuns } from '../../markup/write.ts';
import { findFormulaEnd, withDollars } from '../markup/maths-source.ts';
import type { Report } from '../report.ts';
import { addAttribute, addNote, type Topic } from '../topics/topic.ts';
import { readInline } from './inline.ts';

export interface Section {
  readonly topic: Topic;
  readonly lines: string[];
  /** What links may call it. */
  readonly names: string[];
  /** What its links call other headlines. */
  readonly targets: string[];
}

const PLANNING = /(SCHEDULED|DEADLINE|CLOSED): *[<[](\d{4}-\d\d-\d\d)(?: [^\s\d>\]]+)?([^<>[\]]*)[>\]]/g;
const PROPERTY = /^:(\S+?)\+?:(?:\s+(.*))?$/;
const ITEM = /^(?:[-+*]|(\d+)[.)])\s+(\[[ X-]\] )?/;
const VERBATIM_BLOCK = /^(?:src|example|export)$/i;

export function readSection(section: Section, report: Report): void {
  const { topic, lines } = section;
  const note: string[] = [];
  const margin = lines.reduce(
    (least, line) => (/\S/.test(line) ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  const toMarkdown = (source: string): string => writeRuns(readInline(source, section.targets));
  /** Once a search for an end has failed, it would fail again further down. */
  const missingEnds = new Set<string>();
  const findEnd = (mark: string, from: number): number | undefined => {
    for (let at = from + 1; at < lines.length && !missingEnds.has(mark); at++)
      if (lines[at].trim().toLowerCase() === mark.toLowerCase()) return at;
    missingEnds.add(mark);
    return undefined;
  };
  const linesBetween = (from: number, to: number): string[] =>
    lines.slice(from, to).map((line) => line.slice(margin));
  let drawer: string | undefined;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at].trim();
    const [, block, language = ''] = /^#\+begin_(src|example|export|comment)\b *([\w+-]*)/i.exec(line) ?? [];
    const environment = /^\\begin(\{\w+\*?\})/.exec(line)?.[1];
    const end = block
      ? findEnd(`#+end_${block}`, at)
      : environment
        ? findEnd(`\\end${environment}`, at)
        : findFormulaEnd((index) => lines[index], at);
    const property = PROPERTY.exec(line);
    if (end !== undefined) {
      const source = linesBetween(at, end + 1).join('\n');
      if (!block)
        note.push(
          environment ? `$$\n${source}\n$$` : /^\\\[[^]*\\\]$/.test(source) ? withDollars(source) : source,
        );
      else if (VERBATIM_BLOCK.test(block)) note.push(toCodeBlock(linesBetween(at + 1, end), language));
      else report.skipped('comments');
      at = end;
    } else if (drawer && /^:end:$/i.test(line)) drawer = undefined;
    else if (!drawer && property && !property[2] && findEnd(':end:', at)) {
      drawer = property[1].toUpperCase();
      if (drawer === 'LOGBOOK') report.skipped('logbooks');
    } else if (drawer === 'LOGBOOK') continue;
    else if (drawer === 'PROPERTIES' && property) readProperty(section, property[1], property[2] ?? '');
    else if (/^(?:SCHEDULED|DEADLINE|CLOSED):/.test(line) && line.replace(PLANNING, '').trim() === '')
      for (const [, name, date, rest] of line.matchAll(PLANNING))
        addAttribute(topic, name.toLowerCase(), date + rest);
    else if (/^#(?: |$)/.test(line)) report.skipped('comments');
    else if (/^#\+(?:begin|end)_/i.test(line)) note.push('');
    else if (/^#\+\S+:/.test(line)) report.skipped('Org settings');
    else if (/^\|[-+|]+$/.test(line)) note.push(line.replaceAll('+', '|'));
    else if (line.startsWith('|'))
      note.push(
        line
          .split('|')
          .map((cell) => toMarkdown(cell.trim()))
          .join(' | ')
          .trim(),
      );
    else if (line.startsWith(': ')) note.push(writeRuns([{ text: line.slice(2), code: true }]));
    else {
      const [bullet = '', number, box = ''] = ITEM.exec(line) ?? [];
      const indent = line && lines[at].slice(margin, lines[at].search(/\S/));
      const start = bullet && `${number ? `${number}.` : '-'} ${box.replace('X', 'x').replace('-', ' ')}`;
      if (line !== '' || note.at(-1) !== '')
        note.push(indent + start + toMarkdown(line.slice(bullet.length)));
    }
  }
  addNote(topic, note.join('\n').trim());
}

/** In a block, a comma keeps a line from being a headline or a setting. */
function toCodeBlock(lines: readonly string[], language: string): string {
  const code = lines.map((line) => line.replace(/^(\s*),(?=\*|#\+)/, '$1')).join('\n');
  const fence = code.includes('```') ? '~~~~' : '```';
  return `${fence}${language}\n${code}\n${fence}`;
}

function readProperty({ topic, names }: Section, name: string, value: string): void {
  const key = name.toUpperCase();
  if (key === 'ID') names.push(`id:${value}`);
  else if (key === 'CUSTOM_ID') names.push(`#${value}`);
  else if (key === 'VISIBILITY') topic.folded = value === 'folded';
  else addAttribute(topic, name, value);
}
