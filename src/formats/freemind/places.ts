/**
 * Converts the places of free nodes. Freeplane measures them between like corners of the node and its parent: the top
 * left ones on the right side, and the top right ones on the left. The file has no sizes, so they are estimated.
 */
import type { Side } from '../../layout/direction.ts';
import type { Topic } from '../topics/topic.ts';
import { parseLength, type Lookup } from './styles.ts';
import { OWN } from './vocabulary.ts';

type Point = NonNullable<Topic['position']>;

/** Nodes are this much larger here. */
const SCALE = 1.5;
/** In Freeplane's pixels. */
const [CHARACTER_WIDTH, MAX_WIDTH, USUAL_GAP] = [6, 300, 20];

/** Returns a node's gap from its parent and its shift downward in pixels, each if it is stated. */
export function offsetsOf(own: Lookup): [gap: number | undefined, shift: number | undefined] {
  return [
    parseLength(own('HGAP_QUANTITY') ?? own('HGAP')),
    parseLength(own('VSHIFT_QUANTITY') ?? own('VSHIFT') ?? own('SHIFT_Y')),
  ];
}

export function isPlacedAutomatically(own: Lookup): boolean {
  return own(OWN.automaticPlace) !== undefined && own(OWN.automaticPlace) === own('VSHIFT_QUANTITY');
}

export function readPosition(own: Lookup, topic: Topic, parent: Topic, side: Side): Point {
  const [gap = USUAL_GAP, shift = 0] = offsetsOf(own);
  const x = (side === 'left' ? -1 : 1) * (gap + centreOffset(topic, parent));
  // Adding zero turns -0 into 0.
  return { x: Math.round(x * SCALE) + 0, y: Math.round(-shift * SCALE) + 0 };
}

export function writePosition(
  { x, y }: Point,
  topic: Topic,
  parent: Topic,
  side: Side,
): Record<string, string> {
  const gap = ((side === 'left' ? -1 : 1) * x) / SCALE - centreOffset(topic, parent);
  return { HGAP_QUANTITY: `${gap.toFixed(1)} px`, VSHIFT_QUANTITY: `${(-y / SCALE).toFixed(1)} px` };
}

function centreOffset(topic: Topic, parent: Topic): number {
  return (widthOf(topic) - widthOf(parent)) / 2;
}

function widthOf({ text }: Topic): number {
  const longest = text.split('\n').reduce((length, line) => Math.max(length, line.length), 0);
  return Math.min(MAX_WIDTH, CHARACTER_WIDTH * longest);
}
