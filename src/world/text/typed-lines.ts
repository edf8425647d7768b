import { parseDocument } from '../../syntax/parse.ts';
import { TOP, type Id } from '../records.ts';
import type { World } from '../world.ts';
import { bodiesApartFrom, excerptWithout, type Span } from './excerpt.ts';
import { Indentation } from './indentation.ts';
import { sourceLines, type LineMap } from './source-lines.ts';
import type { TextLines } from './text-lines.ts';

/** Lines on either side of the one that is asked about, so that one reading serves for a screenful. */
const MARGIN = 100;
/** A node that lies deeper than this many readings reach is found sooner by reading everything. */
const MOST_READINGS = 24;

/** The lines of a text as it was typed, of which only the parts that are asked about are read. */
export function typedLines(world: World, text: TextLines): LineMap {
  const lines = new Indentation(text);
  if (world.top.form === 'world' && lines.isRegular) return new ExcerptLines(world, lines);
  return sourceLines(world, parseDocument(text.toString()));
}

interface Reading extends Span {
  readonly map: LineMap;
  readonly places: readonly number[];
  /** The line of each node whose body was not read. */
  readonly stubs: ReadonlyMap<Id, number>;
}

class ExcerptLines implements LineMap {
  readonly #world: World;
  readonly #text: Indentation;
  #reading: Reading | undefined;

  constructor(world: World, text: Indentation) {
    this.#world = world;
    this.#text = text;
  }

  lineOf(id: Id): number {
    let reading = this.#reading ?? this.#readAround(0);
    for (let count = 1; ; count++) {
      const line = this.#stubAbove(id, reading);
      if (line === undefined) return reading.places[reading.map.lineOf(id)];
      reading = this.#readAround(line, count < MOST_READINGS ? MARGIN : Infinity);
    }
  }

  idAtLine(wanted: number): Id {
    const line = Math.max(0, Math.min(wanted, this.#text.count - 1));
    const last = this.#reading;
    const { map, places } = last && line >= last.from && line < last.to ? last : this.#readAround(line);
    return map.idAtLine(places.indexOf(line));
  }

  #stubAbove(id: Id, { stubs }: Reading): number | undefined {
    for (let at = id; at !== TOP;) {
      at = this.#world.entity(at).owner;
      if (stubs.has(at)) return stubs.get(at);
    }
    return undefined;
  }

  #readAround(line: number, margin = MARGIN): Reading {
    const span = { from: line - margin, to: line + margin };
    const { lines, places, stubs } = excerptWithout(this.#text, bodiesApartFrom(this.#text, [span]));
    // Among very many siblings any reading is costly, so it had better serve for long.
    if (lines.length > 20 * margin) return this.#readAround(line, lines.length);
    const map = sourceLines(this.#world, parseDocument(lines.join('\n')));
    const stubLines = new Map(stubs.map((stub) => [map.idAtLine(stub - 1), places[stub - 1]]));
    return (this.#reading = { ...span, map, places, stubs: stubLines });
  }
}
