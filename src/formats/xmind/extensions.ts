/** A topic's extensions hold what XMind has no field for. It keeps those of other providers, and does not show them. */
import type { Data } from '../../syntax/data.ts';
import { fieldAt, itemsAt, textAt } from '../json/read.ts';

export const OWN_PROVIDER = 'thinker';
export const MATHS_PROVIDER = 'org.xmind.ui.mathJax';
export const NUMBERING_PROVIDER = 'org.xmind.ui.numbering';

/** Returns an extension that holds named texts, or undefined if none of them has a value. */
export function toExtension(
  provider: string,
  values: Readonly<Record<string, string | number | undefined>>,
): object | undefined {
  const content = Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ({ name, content: String(value) }));
  return content.length > 0 ? { provider, content } : undefined;
}

export function extensionContent(topic: Data | undefined, provider: string): Data | undefined {
  const extension = itemsAt(topic, 'extensions').find((each) => textAt(each, 'provider') === provider);
  return fieldAt(extension, 'content');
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
