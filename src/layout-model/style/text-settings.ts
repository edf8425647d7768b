/** Reads the properties that say how a node's text and picture are set. */
import { blocksOf } from '../../markup/libraries.ts';
import { wordsOf } from '../../markup/runs.ts';
import { numberOf } from '../../syntax/data.ts';
import { clamp } from '../../util/math.ts';
import type { Id } from '../../world/records.ts';
import type { Caption } from '../text/text-layout.ts';
import type { Appearance } from './appearance.ts';
import { TEXT_WIDTH_RANGE } from './caption-frame.ts';
import type { NodeContent } from './stack-parts.ts';

/** In world units. */
export const IMAGE_WIDTH_RANGE = { min: 8, max: 4000 };

export function textSettingsOf(
  appearance: Appearance,
  node: Id,
): Pick<NodeContent, 'align' | 'direction' | 'textWidth' | 'imageWidth'> {
  const widthOf = (key: string, { min, max }: typeof TEXT_WIDTH_RANGE): number | undefined => {
    const width = numberOf(appearance.fittingProperty(node, key));
    return width && clamp(width, min, max);
  };
  return {
    align: appearance.fittingProperty(node, 'text align') as Caption['align'],
    direction: appearance.fittingProperty(node, 'text direction') as Caption['direction'],
    textWidth: widthOf('text width', TEXT_WIDTH_RANGE),
    imageWidth: widthOf('image width', IMAGE_WIDTH_RANGE),
  };
}

/** Until the parser has loaded, the markup is its own text. */
export function captionOfMarkup(markup: string): Caption {
  const blocks = blocksOf(markup);
  return { text: blocks ? wordsOf(blocks) : markup, blocks };
}
