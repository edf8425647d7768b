/** What Dynalist and Workflowy put into OPML: Markdown in the one, and HTML whose tags need not be in pairs in the other. */
import { childNamed, type XmlElement } from '../markup/xml.ts';
import { proseReplacer } from '../markup/prose.ts';
import { addAttribute, type Topic } from '../topics/topic.ts';

export type Outliner = 'Dynalist' | 'Workflowy';

/** Dynalist's colour labels, from 1. */
const COLOR_LABELS = ['#e5484d', '#f07f13', '#e5b000', '#30a46c', '#3b82f6', '#8747d6'];
const replaceDynalistMarks = proseReplacer(
  /!\((?<date>\d{4}-\d\d-\d\d[^()\n]{0,80})\)|(?<!\w)__(?<italic>[^\n_]{1,500})__(?!\w)/,
);

/** Workflowy's head has an owner's address, and nothing else. */
export function findOutliner(head: XmlElement | undefined): Outliner | undefined {
  if (/dynalist/i.test(`${childNamed(head, 'flavor')?.text} ${childNamed(head, 'source')?.text}`))
    return 'Dynalist';
  return head?.children.length === 1 && childNamed(head, 'ownerEmail') ? 'Workflowy' : undefined;
}

/** Returns ordinary Markdown. Dynalist has `__italic__` and `!(date)`, and its `$$` is a formula within the line. */
export function fromDynalist(topic: Topic, source: string): string {
  const markdown = replaceDynalistMarks(source, (_, { date, italic }) => {
    if (date) addAttribute(topic, 'date', date);
    return date ?? `*${italic}*`;
  });
  return markdown.replace(/\$\$([^$\n]+)\$\$(?!\d)/g, (_, tex: string) => `$${tex.trim()}$`);
}

/** Returns false for an attribute that is not one of Dynalist's. */
export function readDynalistAttribute(topic: Topic, name: string, value: string): boolean {
  if (name === 'checkbox') topic.done ??= value === 'true' ? false : undefined;
  else if (name === 'colorLabel') topic.color = COLOR_LABELS[Number(value) - 1];
  else if (name === 'listStyle' && value === 'arabic') topic.numbering = '1';
  else return false;
  return true;
}

/** Workflowy's `<time>` shows a date as words, and holds its parts in attributes. */
export function readWorkflowyDates(topic: Topic, html: string): void {
  for (const [tag] of html.matchAll(/<time [^<>]*>/g)) {
    const parts = ['Year', 'Month', 'Day'].map((part) =>
      new RegExp(`start${part}="(\\d+)"`).exec(tag)?.[1].padStart(2, '0'),
    );
    if (parts.every(Boolean)) addAttribute(topic, 'date', parts.join('-'));
  }
}
