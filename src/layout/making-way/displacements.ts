import type { Id } from '../../world/records.ts';

type Arrays = Readonly<{ x: Float64Array; y: Float64Array; bounds: Float32Array }>;

/** Remembers the offsets and bounds that making way has overwritten, so that the next update can start without it. */
export class Displacements {
  #saved: { readonly id: Id; x: number; y: number; bounds: Float32Array }[] = [];

  /** Call it before overwriting a node's offset or bounds, once for each node. */
  save({ x, y, bounds }: Arrays, id: Id): void {
    this.#saved.push({ id, x: x[id], y: y[id], bounds: bounds.slice(6 * id, 6 * id + 6) });
  }

  /** Exchanges the saved values with the present ones. A second call changes them back. */
  swap({ x, y, bounds }: Arrays): void {
    for (const saved of this.#saved) {
      const { id } = saved;
      const present = bounds.slice(6 * id, 6 * id + 6);
      bounds.set(saved.bounds, 6 * id);
      [x[id], y[id], saved.x, saved.y, saved.bounds] = [saved.x, saved.y, x[id], y[id], present];
    }
  }

  revert(arrays: Arrays): void {
    this.swap(arrays);
    this.#saved = [];
  }
}
