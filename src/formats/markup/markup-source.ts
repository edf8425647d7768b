/**
 * A format may hold less than a text's markup says, or say it in a way that reads back differently. The markup is then
 * written too, in an attribute that other tools do not show.
 */
import { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import { setRichText, type RichText } from './rich-text.ts';

/** Returns a topic's markup, unless `written`, which is what a reader will find, gives the same. */
export function markupToKeep({ text, markup, url }: Topic, written: RichText): string | undefined {
  const readBack: Topic = { text: '', children: [], url };
  setRichText(readBack, written, new Report());
  return readBack.text === text && readBack.markup === markup ? undefined : text;
}
