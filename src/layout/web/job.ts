import type { Id } from '../../world/records.ts';

/**
 * One web as plain data, for a worker. A "body" is a box that forces move: a node, or a whole branch of another
 * layout. Bodies are numbered from 0, parents before children.
 */
export interface WebJob {
  /** The node that starts the web. Only the result of its latest version is accepted. */
  readonly root: Id;
  readonly version: number;
  readonly dimensions: 2 | 3;
  /** By body; -1 for none. */
  readonly parents: Int32Array;
  /** Four by body: the centre of its box, as x and y from the node's centre, then half its width and height. */
  readonly boxes: Float32Array;
  /** By body: the width of the label on the link from its parent. */
  readonly labelWidths: Float32Array;
  /** Three by body: its pinned offset from its parent, or from body 0 if it has none; NaN for a free axis. */
  readonly pins: Float64Array;
  /** Pairs of bodies. */
  readonly crossLinks: Int32Array;
}

export interface WebResult extends Pick<WebJob, 'root' | 'version'> {
  /** Three by body: its offset from its parent, or from body 0 if it has none. */
  readonly offsets: Float64Array;
}
