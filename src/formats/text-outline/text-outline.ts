/** Plain indented or bulleted text, with a topic on each line. The clipboard uses this too. */
import { MAX_NODES } from '../../syntax/limits.ts';
import { tooManyNodesError } from '../errors.ts';
import { numberChildren, type ItemNumber } from '../markup/list-numbers.ts';
import { findFormulaEnd } from '../markup/maths-source.ts';
import { Report } from '../report.ts';
import { ReadContext } from '../topics/read-context.ts';
import { addNote, TreeBuilder, walk, type Topic } from '../topics/topic.ts';
import { findNumberedLines, NUMBER, type Line } from './numbers.ts';

const TAB_WIDTH = 4;
const MAX_NOTE_LINES = 200;
/** A longer number at the start of a line is more likely a year. */
const MAX_NUMBER = 999;
/** White space, or the connecting lines that the `tree` command draws. */
const INDENT = /^(?:[\s│]*[├└]─+)?\s*/;
const BULLET = /^(?:[-*+–—](?:\s+|$)|[•◦▪▫‣⁃·●○■□]\s*|\d{1,3}[.)]\s+)/;
/** Workflowy writes `[COMPLETE]`. */
const TASK = /^[-*+]\s+\[([ xX]|COMPLETE)\](?:\s+|$)/;
/** Starts of a line that would make the file be detected as another format. */
const MISLEADING_START =
  /^(?:[#>=:|<[{`%"@\\]|---|(?:mindmap|flowchart|strict|(?:di)?graph|pie|gantt|journey|timeline|\w+(?:Diagram|Graph|Chart|-beta))\b)|\$\$|\\\[/i;
/** Lists with the same indentation nest in steps this small, between the levels of two indentations. */
const RANK_STEP = 1 / 1024;

/** Returns the top-level topics, of which there may be none or several, or the roots that `toRoots` makes of them. */
export function readTextOutline(
  text: string,
  context = new ReadContext(),
  toRoots = (topics: Topic[]) => topics,
): Topic[] {
  const tree = new TreeBuilder();
  const numbers = new Map<Topic, ItemNumber>();
  const lines = splitLines(text);
  const numbered = findNumberedLines(lines);
  const isRanked = [...numbered.values()].some(({ list }) => list.rank > 0);
  let item: { indent: number; level: number } | undefined;
  let bulleted: { indent: number; topic: Topic } | undefined;
  for (let index = 0; index < lines.length; index++) {
    const { indent, content } = lines[index];
    const noteEnd = bulleted && indent > bulleted.indent ? findQuotedNoteEnd(lines, index) : undefined;
    if (bulleted && noteEnd !== undefined) {
      addNote(
        bulleted.topic,
        lines
          .slice(index, noteEnd + 1)
          .map((line) => line.content.trimEnd())
          .join('\n')
          .slice(1, -1),
      );
      index = noteEnd;
      bulleted = undefined;
      continue;
    }
    const number = numbered.get(index);
    const task = TASK.exec(content);
    const bullet = number ? content.slice(0, number.length) : (task?.[0] ?? BULLET.exec(content)?.[0] ?? '');
    const topic = context.createTopic(content.slice(bullet.length).trim());
    if (task) topic.done = task[1] !== ' ';
    if (number) numbers.set(topic, number);
    else if (/^\d/.test(bullet)) numbers.set(topic, { style: '1', value: parseInt(bullet, 10) });
    // The half level puts a bulleted line under the plain line above it, even with equal indentation.
    let level = (number?.list.indent ?? indent) + (bullet ? 0.5 : 0) + (number?.list.rank ?? 0) * RANK_STEP;
    // Where numbers take the place of indentation, other lines belong to the item above them.
    if (number) item = { indent, level };
    else if (isRanked && item?.indent === indent) level = item.level + (bullet ? 0.2 : 0.1);
    tree.add(topic, level);
    bulleted = bullet.startsWith('-') ? { indent, topic } : undefined;
  }
  const roots = toRoots(tree.roots);
  numberChildren(roots, numbers, context.report);
  return roots;
}

/** Leaves out blank lines. A formula of several lines is one. */
function splitLines(text: string): Line[] {
  const sources = text.split(/\r\n?|\n/);
  const lines: Line[] = [];
  const mayHaveFormulas = /\$\$|\\\[/.test(text);
  for (let index = 0; index < sources.length; index++) {
    if (sources[index].trim() === '') continue;
    if (lines.length >= MAX_NODES) throw tooManyNodesError();
    const indent = INDENT.exec(sources[index])?.[0] ?? '';
    let content = sources[index].slice(indent.length);
    const opensFormula = mayHaveFormulas && /^(?:\$\$|\\\[)/.test(content);
    const end = (opensFormula ? findFormulaEnd((at) => sources[at], index) : undefined) ?? index;
    while (index < end) content += `\n${sources[++index].trim()}`;
    lines.push({ indent: widthOf(indent), content });
  }
  return lines;
}

/** Workflowy and Dynalist write a note in quotes below its bullet. Returns the index of its last line. */
function findQuotedNoteEnd(lines: readonly Line[], start: number): number | undefined {
  if (!lines[start].content.startsWith('"')) return undefined;
  for (let index = start; index < Math.min(lines.length, start + MAX_NOTE_LINES); index++) {
    if (lines[index].indent < lines[start].indent) break;
    const next = lines.at(index + 1);
    if (/."\s*$/.test(lines[index].content)) return !next || next.content.startsWith('-') ? index : undefined;
  }
  return undefined;
}

function widthOf(indent: string): number {
  let width = 0;
  for (const character of indent) width += character === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}

/** Writes lines indented by tabs. If any line needs a bullet to be read back unchanged, all get bullets. */
export function writeTextOutline(roots: readonly Topic[], report = new Report()): string {
  const lines: { depth: number; text: string; done: boolean | undefined; number?: number }[] = [];
  walk(roots, ({ topic, parent, depth, index }) => {
    const parts = topic.text.split(/[\r\n]+/).map((line) => line.trim());
    const text = parts.join(' ').trim();
    if (text !== topic.text) report.changed('texts put on one line, or trimmed');
    if ((topic.numbering ?? '1') !== '1') report.changed('numberings, written as 1, 2, 3');
    const canHaveNumber = topic.done === undefined && text !== '' && index < MAX_NUMBER;
    if (parent?.numbering && !canHaveNumber)
      report.skipped('numbers of tasks, of empty texts, and beyond 999');
    lines.push({
      depth,
      text,
      done: topic.done,
      number: parent?.numbering && canHaveNumber ? index + 1 : undefined,
    });
  });
  const hasBullets = lines.some(({ text, done }) => done !== undefined || needsBullet(text));
  return lines
    .map(({ depth, text, done, number }) => {
      const bullet = number ? `${number}.` : hasBullets ? bulletFor(text, done) : '';
      const line = `${bullet} ${text}`.trim();
      return `${'\t'.repeat(depth)}${line}\n`;
    })
    .join('');
}

function needsBullet(text: string): boolean {
  return (
    text === '' ||
    BULLET.test(text) ||
    NUMBER.test(text) ||
    MISLEADING_START.test(text) ||
    INDENT.exec(text)?.[0] !== ''
  );
}

function bulletFor(text: string, done: boolean | undefined): string {
  if (done !== undefined) return done ? '- [x]' : '- [ ]';
  // After a hyphen, a text such as `[x] a` would be read as a task.
  return TASK.test(`- ${text}`) ? '•' : '-';
}
