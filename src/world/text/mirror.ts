import { utf8Length } from '../../syntax/bounds.ts';
import { patchesBetween, type LinePatch } from '../../syntax/line-patch.ts';
import { parseDocument } from '../../syntax/parse.ts';
import { runToEnd, type Coroutine } from '../../scheduler/coroutine.ts';
import type { Change } from '../change.ts';
import { TOP, type Id, type TopRecord } from '../records.ts';
import type { World } from '../world.ts';
import { isShorthand } from './forms.ts';
import { Patcher } from './patcher.ts';
import { Sizes } from './sizes.ts';
import { sourceLines, type LineMap } from './source-lines.ts';
import { writeWorld } from './write.ts';

/** Stands for `writeWorld(world)` without holding the text, and says how each change alters it. */
export class TextMirror implements LineMap {
  readonly #world: World;
  readonly #sizes: Sizes;
  /** Only for a world that is written as plain data, whose lines do not follow its records. */
  #plain: { readonly text: string; readonly bytes: number; lines?: LineMap } | undefined;

  /** `counted` is for `building`. */
  constructor(world: World, counted?: Sizes) {
    this.#world = world;
    this.#sizes = counted ?? new Sizes(world);
    if (!isShorthand(world)) this.#holdText(writeWorld(world));
    else if (!counted) runToEnd(this.#sizes.counting());
  }

  /** The world must not change until the work is done. */
  static *building(world: World): Coroutine<TextMirror> {
    const sizes = new Sizes(world);
    if (isShorthand(world)) yield* sizes.counting();
    return new TextMirror(world, sizes);
  }

  /** The text's size in UTF-8. */
  get bytes(): number {
    return this.#plain?.bytes ?? this.#sizes.bytes[TOP];
  }

  /** To be called with every change, once it is applied. Returns the patches that turn the old text into the new. */
  update(change: Change): LinePatch[] {
    const world = this.#world;
    if (change.size === 0) return [];
    const { habits } = (change.get(TOP)?.before as TopRecord | undefined) ?? world.top;
    const hasSameHabits =
      habits.indent === world.top.habits.indent && habits.compact === world.top.habits.compact;
    if (this.#plain || !hasSameHabits || !isShorthand(world)) return this.#rewrite();
    const touched = touchedBy(world, change);
    const patches = new Patcher(world, this.#sizes, change, touched).patches();
    runToEnd(this.#sizes.counting({ change, touched }));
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
      const below =
        typeof entity.target === 'string' ? entity.referenceComments : world.node(entity.target).comments;
      line = below?.length ?? 0;
    }
    for (let at = id; at !== TOP;) {
      const { owner } = world.entity(at);
      line += headLines[owner];
      for (const sibling of world.held(owner)) {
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
    let left = Math.max(0, Math.min(line, lastLine));
    let at = TOP;
    while (left >= headLines[at]) {
      left -= headLines[at];
      const owner = at;
      for (const id of world.held(owner)) {
        if (left < lines[id]) {
          at = id;
          break;
        }
        left -= lines[id];
      }
      if (at === owner) break;
    }
    return at;
  }

  #rewrite(): LinePatch[] {
    const oldText = this.#plain?.text;
    const oldLineCount = this.#sizes.lines[TOP];
    const text = writeWorld(this.#world);
    this.#plain = undefined;
    if (isShorthand(this.#world)) runToEnd(this.#sizes.counting());
    else this.#holdText(text);
    if (oldText !== undefined) return patchesBetween(oldText, text);
    return [{ from: 0, to: oldLineCount, lines: text.slice(0, -1).split('\n') }];
  }

  #holdText(text: string): void {
    this.#plain = { text, bytes: utf8Length(text) };
  }

  #plainLines(): LineMap {
    const plain = this.#plain!;
    return (plain.lines ??= sourceLines(this.#world, parseDocument(plain.text)));
  }
}

/** The changed records that are still there, and all that holds them. */
function touchedBy(world: World, change: Change): Set<Id> {
  const touched = new Set([TOP]);
  for (const [id, { after }] of change) {
    if (after) for (let at = id; !touched.has(at); at = world.entity(at).owner) touched.add(at);
  }
  return touched;
}
