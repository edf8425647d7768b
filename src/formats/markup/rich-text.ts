import { stemOf } from '../format-table.ts';
import type { Report } from '../report.ts';
import { addAttribute, type Topic } from '../topics/topic.ts';

/** Text with its markup removed, and the links, images and formatting that the markup held. */
export interface RichText {
  text: string;
  links: string[];
  images: { source: string; alt: string }[];
  isFormatted: boolean;
}

export function plainText(text = ''): RichText {
  return { text, links: [], images: [], isFormatted: false };
}

/** Sets a topic's text. The first link becomes its `url`, and further links become attributes. */
export function setRichText(topic: Topic, rich: RichText, report: Report): void {
  topic.text = rich.text;
  if (rich.isFormatted) report.skipped('formatting inside texts');
  for (const link of new Set(rich.links)) {
    topic.url ??= link;
    if (link !== topic.url) addAttribute(topic, 'other links', link);
  }
  for (const { source, alt } of rich.images) {
    addImage(topic, source, report);
    if (topic.text.trim() === '') topic.text = alt || (isEmbedded(source) ? topic.text : stemOf(source));
  }
}

/** An embedded image becomes the topic's image. Any other is never fetched: its address is kept as an attribute. */
export function addImage(topic: Topic, source: string, report: Report): void {
  if (!isEmbedded(source)) {
    addAttribute(topic, 'picture', source);
    report.changed('pictures outside the file, kept as addresses in “picture”');
  } else if (topic.image) report.skipped("pictures after a topic's first");
  else topic.image = source;
}

function isEmbedded(source: string): boolean {
  return /^data:image\//i.test(source);
}
