import { clamp } from '../util/math.ts';
import { MultiMap } from '../util/multi-map.ts';
import type { Point, Size } from './camera.ts';
import { overlaps, type Box } from './routing/obstacles.ts';
import type { ScreenNode } from './screen-nodes.ts';

/** In cells, along each side of the screen. */
const GRID_SIZE = 32;

/** Finds nodes by their places on the screen, in a time that does not grow with their number. */
export class NodeGrid {
  readonly #cells = new MultiMap<number, ScreenNode>();
  readonly #size: Size;

  constructor(nodes: readonly ScreenNode[], size: Size) {
    this.#size = size;
    for (const node of nodes) for (const cell of this.#cellsOf(node)) this.#cells.add(cell, node);
  }

  isOverNode(box: Box): boolean {
    for (const cell of this.#cellsOf(box))
      for (const node of this.#cells.get(cell)) if (overlaps(node, box)) return true;
    return false;
  }

  #cellsOf({ x, y, halfWidth, halfHeight }: Box): number[] {
    const first = this.#cellAt({ x: x - halfWidth, y: y - halfHeight });
    const last = this.#cellAt({ x: x + halfWidth, y: y + halfHeight });
    const cells: number[] = [];
    for (let row = first.y; row <= last.y; row++)
      for (let column = first.x; column <= last.x; column++) cells.push(row * GRID_SIZE + column);
    return cells;
  }

  #cellAt({ x, y }: Point): Point {
    const index = (share: number): number => clamp(Math.floor(share * GRID_SIZE), 0, GRID_SIZE - 1);
    return { x: index(x / this.#size.width), y: index(y / this.#size.height) };
  }
}
