import type { Id } from '../../world/records.ts';

export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** One web as plain data. Its bodies are numbered from 0, parents before children. */
export interface WebJob {
  /** The node that starts the web. A newer job for the same one makes this one useless. */
  readonly root: Id;
  readonly version: number;
  readonly dimensions: 2 | 3;
  /** By body; -1 for none. */
  readonly parents: Int32Array;
  /** Four by body: the centre of its box, as x and y from the node's centre, then half its width and height. */
  readonly boxes: Float32Array;
  /** By body: the length that the label of the link from its parent needs. */
  readonly labels: Float32Array;
  /** Three by body: its given offset from its parent, or from body 0 if it has none; NaN for a free axis. */
  readonly pins: Float64Array;
  /** Pairs of bodies. */
  readonly crossLinks: Int32Array;
}

export interface WebResult {
  readonly root: Id;
  readonly version: number;
  /** Three by body: its offset from its parent, or from body 0 if it has none. */
  readonly positions: Float64Array;
}
