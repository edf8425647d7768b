/** Plain indented or bulleted text, with a topic on each line. The clipboard uses this too. */
import { Report } from '../report.ts';
import { ReadContext } from '../topics/read-context.ts';
import { TreeBuilder, walk, type Topic } from '../topics/topic.ts';

const TAB_WIDTH = 4;
/** White space, or the connecting lines that the `tree` command draws. */
const INDENT = /^(?:[\s│]*[├└]─+)?\s*/;
const BULLET = /^(?:[-*+–—](?:\s+|$)|[•◦▪▫‣⁃·●○■□]\s*|\d{1,3}[.)]\s+)/;
const TASK = /^[-*+]\s+\[([ xX])\](?:\s+|$)/;
/** Starts of a line that would make the file be detected as another format. */
const MISLEADING_START = /^(?:[#>=:|<[{`%"]|mindmap\b|---)/i;

/** Returns the top-level topics, of which there may be none or several. */
export function readTextOutline(text: string, context = new ReadContext()): Topic[] {
  const tree = new TreeBuilder();
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    if (line.trim() === '') continue;
    const indent = INDENT.exec(line)?.[0] ?? '';
    const rest = line.slice(indent.length);
    const task = TASK.exec(rest);
    const bullet = task?.[0] ?? BULLET.exec(rest)?.[0] ?? '';
    const topic = context.createTopic(rest.slice(bullet.length).trim());
    if (task) topic.done = task[1] !== ' ';
    // The half level puts a bulleted line under the plain line above it, even with equal indentation.
    tree.add(topic, widthOf(indent) + (bullet ? 0.5 : 0));
  }
  return tree.roots;
}

function widthOf(indent: string): number {
  let width = 0;
  for (const character of indent) width += character === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}

/** Writes lines indented by tabs. If any line needs a bullet to be read back unchanged, all get bullets. */
export function writeTextOutline(roots: readonly Topic[], report = new Report()): string {
  const lines: { depth: number; text: string; done: boolean | undefined }[] = [];
  walk(roots, ({ topic, depth }) => {
    const parts = topic.text.split(/[\r\n]+/).map((line) => line.trim());
    const text = parts.join(' ').trim();
    if (text !== topic.text) report.changed('texts put on one line, or trimmed');
    lines.push({ depth, text, done: topic.done });
  });
  const hasBullets = lines.some(({ text, done }) => done !== undefined || needsBullet(text));
  return lines
    .map(({ depth, text, done }) => {
      const line = hasBullets ? `${bulletFor(text, done)} ${text}`.trimEnd() : text;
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
