/** Plain indented or bulleted text, with a topic on each line. The clipboard uses this too. */
import { numberChildren, type ItemNumber } from '../markup/list-numbers.ts';
import { Report } from '../report.ts';
import { ReadContext } from '../topics/read-context.ts';
import { TreeBuilder, walk, type Topic } from '../topics/topic.ts';

const TAB_WIDTH = 4;
/** A longer number at the start of a line is more likely a year. */
const MAX_NUMBER = 999;
/** White space, or the connecting lines that the `tree` command draws. */
const INDENT = /^(?:[\s│]*[├└]─+)?\s*/;
const BULLET = /^(?:[-*+–—](?:\s+|$)|[•◦▪▫‣⁃·●○■□]\s*|\d{1,3}[.)]\s+)/;
const TASK = /^[-*+]\s+\[([ xX])\](?:\s+|$)/;
/** Starts of a line that would make the file be detected as another format. */
const MISLEADING_START = /^(?:[#>=:|<[{`%"]|mindmap\b|---)/i;

/** Returns the top-level topics, of which there may be none or several, or the roots that `toRoots` makes of them. */
export function readTextOutline(
  text: string,
  context = new ReadContext(),
  toRoots = (topics: Topic[]) => topics,
): Topic[] {
  const tree = new TreeBuilder();
  const numbers = new Map<Topic, ItemNumber>();
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    if (line.trim() === '') continue;
    const indent = INDENT.exec(line)?.[0] ?? '';
    const rest = line.slice(indent.length);
    const task = TASK.exec(rest);
    const bullet = task?.[0] ?? BULLET.exec(rest)?.[0] ?? '';
    const topic = context.createTopic(rest.slice(bullet.length).trim());
    if (task) topic.done = task[1] !== ' ';
    if (/^\d/.test(bullet)) numbers.set(topic, { style: '1', value: parseInt(bullet, 10) });
    // The half level puts a bulleted line under the plain line above it, even with equal indentation.
    tree.add(topic, widthOf(indent) + (bullet ? 0.5 : 0));
  }
  const roots = toRoots(tree.roots);
  numberChildren(roots, numbers, context.report);
  return roots;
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
  return text === '' || BULLET.test(text) || MISLEADING_START.test(text) || INDENT.exec(text)?.[0] !== '';
}

function bulletFor(text: string, done: boolean | undefined): string {
  if (done !== undefined) return done ? '- [x]' : '- [ ]';
  // After a hyphen, a text such as `[x] a` would be read as a task.
  return TASK.test(`- ${text}`) ? '•' : '-';
}
