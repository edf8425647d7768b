/**
 * The model that other tools' formats are read into and written from. A topic is their word for a node: a text with
 * children and a few common fields. to-syntax-tree.ts makes a world of topics, and from-world.ts does the reverse.
 */
import type { Side } from '../../layout/direction.ts';
import { parseJsonNumber, type Data } from '../../syntax/data.ts';
import { normalizeLineEnds } from '../decoding/line-ends.ts';

/** The layout of an imported map that has no positions. It is how mind-mapping tools usually draw. */
export const IMPORT_LAYOUT = 'sides';

export interface TopicLinkFields {
  label?: string;
  color?: string;
  arrow?: 'none' | 'to' | 'from' | 'both';
  line?: 'solid' | 'dashed' | 'dotted';
  width?: number;
  route?: 'curve' | 'straight' | 'elbow';
  /** Of the link to a child: how many of the siblings before it the child sums up. */
  summary?: number;
}

/** An outline round a topic's branch. */
export interface Boundary {
  label?: string;
  color?: string;
  /** How many siblings it holds, from this one. The default is 1. */
  spans?: number;
}

export interface Topic {
  text: string;
  /** Set only on a text that has formatting. A writer gets it only if its format has the property `markup`. */
  markup?: 'markdown';
  children: Topic[];
  /** The id by which cross links, and a `url` of the form `#id`, refer to this topic. */
  id?: string;
  /** The link from its parent. */
  branch?: TopicLinkFields;
  folded?: boolean;
  /** Markdown. */
  note?: string;
  url?: string;
  color?: string;
  textColor?: string;
  shape?: string;
  /** Half its height, to which it is scaled with its text. */
  radius?: number;
  font?: 'sans' | 'serif' | 'mono' | 'hand';
  textWidth?: number;
  textAlign?: 'left' | 'center' | 'right';
  textDirection?: 'ltr' | 'rtl';
  /** How its children are numbered. */
  numbering?: '1' | '1.1' | 'a' | 'A' | 'i' | 'I';
  boundary?: Boundary;
  /** The name of its branch's layout. A root that is read without one gets `IMPORT_LAYOUT`. */
  layout?: string;
  /** Of the title. */
  theme?: string;
  /** Of the title: the sign of each property that has one. */
  units?: Record<string, string>;
  /** Relative to the parent, with y up. */
  position?: { x: number; y: number };
  /** Of a root's child: the side that it is drawn on. */
  side?: Side;
  /** Of a main branch or a free topic: its `color slot`. Files keep it where other tools do not show it. */
  colorSlot?: number;
  /** A `data:` URL. */
  image?: string;
  imageWidth?: number;
  tags?: string[];
  icons?: string[];
  done?: boolean;
  /** Fields that have no place above. They become the user's own properties. */
  attributes?: [name: string, value: Data][];
}

/** A link outside the tree, between the topics with two ids. */
export interface CrossLink extends TopicLinkFields {
  from: string;
  to: string;
}

export interface TopicMap {
  /** The title, then the free topics: those that stand beside the title with no parent. */
  roots: Topic[];
  crossLinks: CrossLink[];
}

export function addAttribute(topic: Topic, name: string, value: Data): void {
  (topic.attributes ??= []).push([name, value]);
}

export function attributeValues({ attributes = [] }: Topic, name: string): Data[] {
  return attributes.filter(([key]) => key === name).map(([, value]) => value);
}

/** Makes a text a number, which functions can use, if that would be written back exactly as the text. */
export function parseValue(value: Data): Data {
  if (typeof value !== 'string') return value;
  const number = parseJsonNumber(value);
  return typeof number === 'number' ? number : normalizeLineEnds(value);
}

/** Returns undefined for a text that is no `color slot`. */
export function parseColorSlot(text: string | undefined): number | undefined {
  return /^[1-9]\d{0,14}$/.test(text ?? '') ? Number(text) : undefined;
}

export function addNote(topic: Topic, markdown: string): void {
  if (markdown.trim() !== '') topic.note = topic.note ? `${topic.note}\n\n${markdown}` : markdown;
}

export function arrowOf(atStart: boolean, atEnd: boolean): TopicLinkFields['arrow'] {
  if (atStart) return atEnd ? 'both' : 'from';
  return atEnd ? 'to' : 'none';
}

export function arrowEnds(arrow: TopicLinkFields['arrow']): { atStart: boolean; atEnd: boolean } {
  return { atStart: arrow === 'from' || arrow === 'both', atEnd: arrow === 'to' || arrow === 'both' };
}

export interface Visit {
  readonly topic: Topic;
  readonly parent: Topic | undefined;
  readonly depth: number;
  /** The topic's index among its siblings. */
  readonly index: number;
}

type Visitor = (visit: Visit) => void;

/** Visits topics depth first, without recursion. `leave` is called after a topic's descendants. */
export function walk(roots: readonly Topic[], enter: Visitor, leave?: Visitor): void {
  const path: Visit[] = [];
  let index = 0;
  for (;;) {
    const parent = path.at(-1)?.topic;
    const topic: Topic | undefined = (parent?.children ?? roots)[index];
    if (topic) {
      const visit = { topic, parent, depth: path.length, index };
      enter(visit);
      path.push(visit);
      index = 0;
    } else {
      const finished = path.pop();
      if (!finished) return;
      leave?.(finished);
      index = finished.index + 1;
    }
  }
}

/** Builds a tree from topics in reading order: each goes under the latest topic that has a lower level. */
export class TreeBuilder {
  readonly roots: Topic[] = [];
  readonly #open: { level: number; topic: Topic }[] = [];

  add(topic: Topic, level: number): void {
    while ((this.#open.at(-1)?.level ?? -Infinity) >= level) this.#open.pop();
    (this.#open.at(-1)?.topic.children ?? this.roots).push(topic);
    this.#open.push({ level, topic });
  }
}
