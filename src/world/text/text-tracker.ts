/**
 * Follows a world's canonical text through changes without holding that text, which may be 128 MB.
 *
 * It keeps only how many lines and bytes each record's branch takes (`TextSizes`). Summing those along the path to TOP
 * gives a record's line, and descending by them gives the record at a line. For a change, `computePatches` writes only
 * the records that differ and places their lines by the old sizes. Then the sizes are counted again for the changed
 * records and their ancestors.
 *
 * A world that is written as plain data has no such relation of records to lines, so its text is held and compared.
 */
import { runToEnd, type Coroutine } from '../../scheduler/coroutine.ts';
import { utf8Length } from '../../syntax/limits.ts';
import { sameFormatting } from '../../syntax/syntax-tree.ts';
import { diffLines, type LinePatch } from '../../syntax/line-patch.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import type { Change } from '../change.ts';
import { TOP, type Id, type TopRecord } from '../records.ts';
import type { World } from '../world.ts';
import { isWrittenAsShorthand } from './plain-data.ts';
import { computePatches } from './patcher.ts';
import { buildLineMap, type LineMap } from './line-map.ts';
import { TextSizes } from './text-sizes.ts';
import { writeWorld } from './write.ts';

export class TextTracker implements LineMap {
  readonly #world: World;
  readonly #sizes: TextSizes;
  /** Only set for a world that is written as plain data. */
  #plain: { readonly text: string; readonly bytes: number; lines?: LineMap } | undefined;

  private constructor(world: World) {
    this.#world = world;
    this.#sizes = new TextSizes(world);
  }

  /** The world must not change until the coroutine ends. */
  static *createInSteps(world: World): Coroutine<TextTracker> {
    const tracker = new TextTracker(world);
    yield* tracker.#reset();
    return tracker;
  }

  /** The text's size in UTF-8. */
  get bytes(): number {
    return this.#plain?.bytes ?? this.#sizes.bytes[TOP];
  }

  /** Must be called with every change, after it is applied. Returns the patches from the old text to the new. */
  update(change: Change): LinePatch[] {
    const world = this.#world;
    if (change.size === 0) return [];
    const { formatting } = (change.get(TOP)?.before as TopRecord | undefined) ?? world.top;
    if (this.#plain || !sameFormatting(formatting, world.top.formatting) || !isWrittenAsShorthand(world))
      return this.#rewrite();
    const touched = new Set([TOP]);
    for (const [id, { after }] of change) {
      if (after) for (let at = id; !touched.has(at); at = world.entity(at).owner) touched.add(at);
    }
    const patches = computePatches(world, this.#sizes, { change, touched });
    runToEnd(this.#sizes.measure({ change, touched }));
    return patches;
  }

  lineOf(id: Id): number {
    if (this.#plain) return this.#plainLines().lineOf(id);
    if (id === TOP) return 0;
    const world = this.#world;
    const { headLines, lines } = this.#sizes;
    const entity = world.entity(id);
    let line = entity.comments?.length ?? 0;
    if (entity.kind === 'link' && headLines[id] === 0) {
      const { target, referenceComments } = entity;
      line = (typeof target === 'string' ? referenceComments : world.node(target).comments)?.length ?? 0;
    }
    for (let at = id; at !== TOP;) {
      const { owner } = world.entity(at);
      line += headLines[owner];
      for (const sibling of world.ownedBy(owner)) {
        if (sibling === at) break;
        line += lines[sibling];
      }
      at = owner;
    }
    return line;
  }

  idAtLine(line: number): Id {
    if (this.#plain) return this.#plainLines().idAtLine(line);
    const world = this.#world;
    const { headLines, lines } = this.#sizes;
    const lastLine = lines[TOP] - (world.top.endComments?.length ?? 0) - 1;
    let remaining = Math.max(0, Math.min(line, lastLine));
    let at = TOP;
    while (remaining >= headLines[at]) {
      remaining -= headLines[at];
      const owner = at;
      for (const id of world.ownedBy(owner)) {
        if (remaining < lines[id]) {
          at = id;
          break;
        }
        remaining -= lines[id];
      }
      if (at === owner) break;
    }
    return at;
  }

  *#reset(): Coroutine<void> {
    this.#plain = undefined;
    if (isWrittenAsShorthand(this.#world)) return yield* this.#sizes.measure();
    const text = writeWorld(this.#world);
    this.#plain = { text, bytes: utf8Length(text) };
  }

  #rewrite(): LinePatch[] {
    const oldText = this.#plain?.text;
    const oldLineCount = this.#sizes.lines[TOP];
    runToEnd(this.#reset());
    const text = this.#plain?.text ?? writeWorld(this.#world);
    if (oldText !== undefined) return diffLines(oldText, text);
    return [{ from: 0, to: oldLineCount, lines: text.slice(0, -1).split('\n') }];
  }

  #plainLines(): LineMap {
    const plain = this.#plain!;
    return (plain.lines ??= buildLineMap(this.#world, parseSyntaxTree(plain.text)));
  }
}
