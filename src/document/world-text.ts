import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';
import { MAX_TEXT_BYTES } from '../syntax/limits.ts';
import type { LinePatch } from '../syntax/line-patch.ts';
import { invert, Refusal, type Change } from '../world/change.ts';
import { TextTracker } from '../world/text/text-tracker.ts';
import type { LineMap } from '../world/text/line-map.ts';
import { TextLines } from '../world/text/text-lines.ts';
import { createLazyLineMap } from '../world/text/lazy-line-map.ts';
import { writeWorldInSteps } from '../world/text/write.ts';
import type { World } from '../world/world.ts';

/**
 * A world's text. Text that was opened or typed is kept verbatim until the next edit on the map. From then on the
 * text is canonical, which is how the writer formats it, and each change updates it with a few line patches.
 */
export class WorldText {
  /** Builds what the first edit needs. Run it after the first frame; whatever is left runs when the text is first used. */
  readonly preparation: Coroutine<void> = this.#prepare();
  readonly #world: World;
  /** The opened text, until the preparation is done. */
  #source: string | undefined;
  #tracker!: TextTracker;
  #canonical!: TextLines;
  #verbatim: TextLines | undefined;
  #verbatimLineMap: LineMap | undefined;

  constructor(world: World, source: string | undefined) {
    this.#world = world;
    this.#source = source;
  }

  *#prepare(): Coroutine<void> {
    this.#tracker = yield* TextTracker.createInSteps(this.#world);
    const written = yield* writeWorldInSteps(this.#world);
    yield 1;
    const source = this.#source ?? written;
    const lines = TextLines.of(source);
    this.#canonical = written === source ? lines : lines.withText(written);
    this.#verbatim = written === source ? undefined : lines;
    this.#source = undefined;
  }

  /** The text as it was opened or typed. Undefined if that is the same as the canonical text. */
  get verbatim(): TextLines | undefined {
    runToEnd(this.preparation);
    return this.#verbatim;
  }

  get current(): TextLines {
    return this.verbatim ?? this.#canonical;
  }

  /** Takes time in proportion to the world's size. To keep a copy up to date, apply each change's patches instead. */
  whole(): string {
    return this.#source ?? this.current.toString();
  }

  /** Maps between entities and lines of the current text, which count from zero. */
  get lines(): LineMap {
    const { verbatim } = this;
    return verbatim ? (this.#verbatimLineMap ??= createLazyLineMap(this.#world, verbatim)) : this.#tracker;
  }

  /**
   * Calls `mutate`, which changes the world. The text is then `verbatim` if that is given, and otherwise canonical.
   * An edit on the map that changes no record leaves the text as it is.
   */
  update(
    mutate: () => Change,
    verbatim: TextLines | undefined,
    isMapEdit: boolean,
  ): { change: Change; patches: LinePatch[] } {
    const before = this.current;
    const wasCanonical = !this.#verbatim;
    const change = mutate();
    if (change.size === 0 && (isMapEdit || verbatim === this.#verbatim)) return { change, patches: [] };
    const patches = this.#tracker.update(change);
    if (isMapEdit && this.#tracker.bytes > MAX_TEXT_BYTES) {
      const inverse = invert(change);
      this.#world.apply(inverse);
      this.#tracker.update(inverse);
      throw new Refusal(`That would take the world's text past the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB.`);
    }
    this.#canonical = this.#canonical.withPatches(patches);
    if (verbatim?.equals(this.#canonical)) this.#canonical = verbatim;
    this.#verbatim = verbatim === this.#canonical ? undefined : verbatim;
    this.#verbatimLineMap = undefined;
    return { change, patches: wasCanonical && !verbatim ? patches : before.patchesTo(this.current) };
  }
}
