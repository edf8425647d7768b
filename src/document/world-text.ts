import type { LinePatch } from '../syntax/line-patch.ts';
import { MAX_TEXT_BYTES } from '../syntax/limits.ts';
import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';
import { invert, Refusal, type Change } from '../world/change.ts';
import { TextMirror } from '../world/text/mirror.ts';
import type { LineMap } from '../world/text/source-lines.ts';
import { TextLines } from '../world/text/text-lines.ts';
import { typedLines } from '../world/text/typed-lines.ts';
import { writingWorld } from '../world/text/write.ts';
import type { World } from '../world/world.ts';

/**
 * The world's text. Text that was opened or typed stands as it is until the next edit on the canvas. From then on
 * it is what the writer gives, which the mirror keeps up with a few line patches for each change.
 */
export class WorldText {
  /** Needed by the first edit but not by the first frame. Run it in between, or else that edit finishes it. */
  readonly preparing: Coroutine<void>;
  readonly #world: World;
  /** Until it is prepared. */
  #opened: string | undefined;
  #mirror!: TextMirror;
  #tidy!: TextLines;
  #typed: TextLines | undefined;
  #typedLines: LineMap | undefined;

  constructor(world: World, opened: string) {
    this.#world = world;
    this.#opened = opened;
    this.preparing = this.#prepare(opened);
  }

  *#prepare(opened: string): Coroutine<void> {
    this.#mirror = yield* TextMirror.building(this.#world);
    const written = yield* writingWorld(this.#world);
    yield 1;
    const lines = TextLines.of(opened);
    this.#tidy = written === opened ? lines : lines.withText(written);
    this.#typed = written === opened ? undefined : lines;
    this.#opened = undefined;
  }

  /** The text, where that is not how the writer would put it. */
  get typed(): TextLines | undefined {
    runToEnd(this.preparing);
    return this.#typed;
  }

  get current(): TextLines {
    return this.typed ?? this.#tidy;
  }

  /** Costs as much as the world is large. To follow it, listen for patches. */
  whole(): string {
    return this.#opened ?? this.current.toString();
  }

  /** Lines count from zero. */
  get lines(): LineMap {
    const { typed } = this;
    return typed ? (this.#typedLines ??= typedLines(this.#world, typed)) : this.#mirror;
  }

  /**
   * Runs what changes the world, after which the text is `typed`, or else the writer's. On the canvas an edit that
   * changes nothing tidies nothing.
   */
  follow(
    mutate: () => Change,
    typed: TextLines | undefined,
    isOnCanvas: boolean,
  ): { change: Change; patches: LinePatch[] } {
    const before = this.current;
    const wasTidy = !this.#typed;
    const change = mutate();
    if (change.size === 0 && (isOnCanvas || typed === this.#typed)) return { change, patches: [] };
    const patches = this.#mirror.update(change);
    if (isOnCanvas && this.#mirror.bytes > MAX_TEXT_BYTES) {
      const back = invert(change);
      this.#world.apply(back);
      this.#mirror.update(back);
      throw new Refusal(`That would take the world's text past the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB.`);
    }
    this.#tidy = this.#tidy.patched(patches);
    if (typed?.equals(this.#tidy)) this.#tidy = typed;
    this.#typed = typed === this.#tidy ? undefined : typed;
    this.#typedLines = undefined;
    return { change, patches: wasTidy && !typed ? patches : before.patchesTo(this.current) };
  }
}
