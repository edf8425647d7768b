/**
 * XMind draws the first `right-number` main branches on the right, and goes on clockwise with the rest. So the right
 * ones are written first, and an extension of Thinker's, which XMind does not show, says how the two sides alternated.
 */
import type { Data } from '../../syntax/data.ts';
import { itemsAt, textAt } from '../json/read.ts';
import type { Topic } from '../topics/topic.ts';

export const UNBALANCED_MAP = 'org.xmind.ui.map.unbalanced';
export const OWN_PROVIDER = 'thinker';

/** Returns the title's children in XMind's order, and the extensions that go with it. */
export function writeSides(children: readonly Topic[]): { ordered: Topic[]; extensions: object[] } {
  const right = children.filter(({ side }) => side !== 'left');
  const ordered = right.concat(children.filter(({ side }) => side === 'left'));
  const extensions = [toExtension(UNBALANCED_MAP, 'right-number', right.length)];
  const pattern = children.map(({ side }) => (side === 'left' ? 'L' : 'R')).join('');
  if (pattern.includes('LR')) extensions.push(toExtension(OWN_PROVIDER, 'sides', pattern));
  return { ordered, extensions };
}

export function toExtension(provider: string, name: string, value: string | number): object {
  return { provider, content: [{ name, content: String(value) }] };
}

/** Returns the text that a topic's extension holds under a name. */
export function readExtension(topic: Data | undefined, provider: string, name: string): string | undefined {
  const fields = itemsAt(topic, 'extensions')
    .filter((extension) => textAt(extension, 'provider') === provider)
    .flatMap((extension) => itemsAt(extension, 'content'));
  return textAt(
    fields.find((field) => textAt(field, 'name') === name),
    'content',
  );
}

/** Gives the central topic's children their sides, and the order that they had in Thinker. `data` is that topic's. */
export function readSides({ children }: Topic, data: Data | undefined): void {
  // Other structures keep a stale `right-number`, and -1 leaves the sides to the balance.
  const rightNumber = readExtension(data, UNBALANCED_MAP, 'right-number') ?? '';
  if (textAt(data, 'structureClass') !== UNBALANCED_MAP || !/^\d+$/.test(rightNumber)) return;
  const attached = children.slice(0, itemsAt(data, 'children', 'attached').length);
  const rightCount = Math.min(Number(rightNumber), attached.length);
  attached.forEach((topic, index) => (topic.side = index < rightCount ? 'right' : 'left'));

  const pattern = readExtension(data, OWN_PROVIDER, 'sides') ?? '';
  // Editing in XMind may have changed how many each side has.
  if (pattern.length !== attached.length || pattern.split('R').length - 1 !== rightCount) return;
  let [right, left] = [0, rightCount];
  for (let at = 0; at < pattern.length; at++) children[at] = attached[pattern[at] === 'R' ? right++ : left++];
}
