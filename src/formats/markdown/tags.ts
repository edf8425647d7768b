import type { Topic } from '../topics/topic.ts';

/** Neither a number nor a colour. */
const TAG = /^#(?!\d+$|[\da-f]{6}$)[\p{L}\p{N}_/-]+$/iu;

export function addTags(topic: Topic, tags: readonly string[]): void {
  const names = tags.map((tag) => tag.trim().replace(/^#/, '')).filter(Boolean);
  if (names.length > 0) topic.tags = [...new Set((topic.tags ?? []).concat(names))];
}

/** Moves the `#tags` that end a text to the topic, and returns the rest. Any before are words. */
export function takeTrailingTags(topic: Topic, text: string): string {
  const words = text.split(' ');
  const start = words.findLastIndex((word) => !TAG.test(word) && word !== '') + 1;
  if (start > 0) addTags(topic, words.splice(start));
  return words.join(' ');
}
