/** Reads the properties that say how a node's text and picture are set. */
import { blocksOf } from '../../markup/libraries.ts';
import { wordsOf } from '../../markup/runs.ts';
import { numberOf, type Data } from '../../syntax/data.ts';
import { clamp } from '../../util/math.ts';
import type { Caption } from '../text/text-layout.ts';
import { TEXT_WIDTH_RANGE } from './caption-frame.ts';
import type { NodeContent } from './stack-parts.ts';

/** In world units. */
export const IMAGE_WIDTH_RANGE = { min: 8, max: 4000 };

/** `get` returns a property of the node, if its value fits. */
export function textSettingsOf(
  get: (key: string) => Data | undefined,
): Pick<NodeContent, 'align' | 'direction' | 'textWidth' | 'imageWidth'> {
  const widthOf = (key: string, { min, max }: typeof TEXT_WIDTH_RANGE): number | undefined => {
    const width = numberOf(get(key));
    return width && clamp(width, min, max);
  };
  return {
    align: get('text align') as Caption['align'],
    direction: get('text direction') as Caption['direction'],
    textWidth: widthOf('text width', TEXT_WIDTH_RANGE),
    imageWidth: widthOf('image width', IMAGE_WIDTH_RANGE),
  };
}

/** Until the parser has loaded, the markup is its own text. */
export function captionOfMarkup(markup: string): Caption {
  const blocks = blocksOf(markup);
  return { text: blocks ? wordsOf(blocks) : markup, blocks };
}
