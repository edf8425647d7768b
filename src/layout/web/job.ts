import type { Id } from '../../world/records.ts';
import type { Box, Point3 } from '../geometry.ts';

/**
 * One web as plain data, for a worker. A "body" is a box that the solver moves: a node, or a whole branch of another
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
  /** Given if the web is a flow, which has its links here, and heeds no pins. */
  readonly flow?: FlowInput;
}

export interface FlowInput {
  readonly isDown: boolean;
  /** By body: 1 for a group. Its box is its title. */
  readonly groups: Uint8Array;
  readonly links: readonly FlowLink[];
}

/** A child link or a cross link between two bodies. */
export interface FlowLink extends Readonly<Record<'from' | 'to' | 'labelWidth' | 'labelHeight', number>> {
  /** Given if it is to get a route. */
  readonly route: Pick<LinkRoute, 'id' | 'from' | 'to'> | undefined;
}

/** The way that a flow has kept free for a link. Its points are measured from the node `from`. */
export interface LinkRoute {
  /** That of a cross link, or that of the child for a child link. */
  readonly id: Id;
  readonly from: Id;
  readonly to: Id;
  /** Where the flow put the node `to`. */
  readonly end: Point3;
  /**
   * Cubic Béziers joined end to end, from within one node to within the other. Taken as corners, the points make an elbow.
   * A loop has only corners.
   */
  readonly points: readonly Point3[];
  /** Given if it has a label: the centre of that, and the point of the route that it stands beside. */
  readonly label?: Point3;
  readonly dot?: Point3;
}

export interface WebResult extends Pick<WebJob, 'root' | 'version'> {
  /** Three by body: its offset from its parent, or from body 0 if it has none. */
  readonly offsets: Float64Array;
  readonly routes?: readonly LinkRoute[];
  /** By body, for body 0 and each group of a flow: the box round what it holds, links too, from its centre. */
  readonly rooms?: ReadonlyMap<number, Box>;
}
