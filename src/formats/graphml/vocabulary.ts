/** GraphML gives no key a meaning, but tools agree on a few names. */

/** In the order in which they are tried for a node's text. */
export const LABEL_NAMES = ['label', 'name', 'title', 'text'];
/** Only files that Thinker wrote declare a key with this id. */
export const OWN_KEY_ID = 'thinker-node-label';

const MEANINGFUL = /^(?:label|description|url|color|[xyrgb]|pos|thinker_\w+)$/i;

/** Whether the user's data of this name would be read as something else. */
export function hasMeaning(name: string): boolean {
  return MEANINGFUL.test(name);
}
