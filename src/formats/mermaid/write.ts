/** Writes a Mermaid mindmap. */
import { iconFontClasses } from '../../theme/foreign-icons.ts';
import type { Report } from '../report.ts';
import type { WriteContext } from '../topics/from-world.ts';
import { walk, type Topic, type TopicMap } from '../topics/topic.ts';
import { writeLabel } from './labels.ts';
import { BRACKETS, FREE_CLASS } from './read.ts';

const SAFE_UNQUOTED = /^(?!mindmap)[\p{L}\p{N}](?:[\p{L}\p{M}\p{N} ,.!?'/+-]*[\p{L}\p{M}\p{N}.!?])?$/iu;

export function writeMermaid({ roots: [title, ...free] }: TopicMap, { report }: WriteContext): string {
  report.changed('free nodes, shown as children of the title', free.length);
  const lines = ['mindmap'];
  walk([{ ...title, children: title.children.concat(free) }], ({ topic, depth, index }) => {
    const indent = '  '.repeat(depth + 1);
    lines.push(indent + formatNode(topic, `n${lines.length}`, report));
    const { icons = [] } = topic;
    const classes = icons.map(iconFontClasses).find(Boolean);
    if (classes) lines.push(`${indent}::icon(${classes})`);
    report.skipped('icons that Mermaid cannot show', icons.length - (classes ? 1 : 0));
    if (depth === 1 && index >= title.children.length) lines.push(`${indent}:::${FREE_CLASS}`);
  });
  return `${lines.join('\n')}\n`;
}

function formatNode(topic: Topic, id: string, report: Report): string {
  const { text, shape } = topic;
  const [opening, closing] = BRACKETS.get(shape) ?? '()';
  if (shape !== undefined && shape !== 'bubble' && opening === '(') report.skipped('“shape” properties');
  if (opening === '(' && SAFE_UNQUOTED.test(text) && !/^\d+\.( |$)/.test(text)) return text;
  return id + opening + writeLabel(topic, report) + closing;
}
