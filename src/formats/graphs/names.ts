import { markupToWords } from '../../markup/parse.ts';
import type { Report } from '../report.ts';
import type { GraphNode } from './graph.ts';

/** The first words of a text, which name a node that has no id. */
const FIRST_WORDS = /\S.{0,31}/u;

/** Hands out names that differ from each other. */
export class UniqueNames {
  /** For each name in use, the next number to try after it. */
  readonly #next = new Map<string, number>();

  /** Returns `wanted`, with a suffix such as `_2` if that is in use. */
  take(wanted: string): string {
    let name = wanted;
    let number = this.#next.get(wanted) ?? 2;
    while (this.#next.has(name)) name = `${wanted}_${number++}`;
    this.#next.set(name, 2).set(wanted, number);
    return name;
  }
}

/** Gives each node an id for a file: its own if it has one, or else its first words. `toId` makes a name fit the format. */
export function assignIds(
  nodes: readonly GraphNode[],
  toId: (name: string) => string,
  report: Report,
  unique = new UniqueNames(),
): Map<GraphNode, string> {
  const ids = new Map<GraphNode, string>();
  for (const node of nodes) {
    if (node.id === '') continue;
    ids.set(node, unique.take(toId(node.id)));
    if (ids.get(node) !== node.id && node.id !== node.text)
      report.changed('“_id” names, spelled as the format needs');
  }
  for (const node of nodes) {
    if (node.id !== '') continue;
    const words = FIRST_WORDS.exec(node.markup ? markupToWords(node.text) : node.text)?.[0].trim();
    ids.set(node, unique.take(toId(words ?? 'node')));
  }
  return ids;
}
