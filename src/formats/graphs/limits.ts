import { MAX_NODES, MAX_TEXT_BYTES } from '../../syntax/limits.ts';
import { FormatError } from '../errors.ts';

const LIMITS = { edges: MAX_NODES, attributes: 10 * MAX_NODES, characters: MAX_TEXT_BYTES };

/** Counts what a short text can multiply, as `{a b} -> {c d}` does edges and a default does texts. */
export class Budget {
  readonly #left = { ...LIMITS };

  /** Throws once the limit is passed. Call it before making the things. */
  spend(things: keyof typeof LIMITS, count: number): void {
    if ((this.#left[things] -= count) >= 0) return;
    throw new FormatError(`A graph can have at most ${LIMITS[things].toLocaleString('en')} ${things}`);
  }
}
