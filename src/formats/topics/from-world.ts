/** A world becomes topics. Properties have the values that they end up with, and what is left behind is counted. */
import { hexOf, parseColor } from '../../meta/color.ts';
import { builtInProperty } from '../../meta/built-in.ts';
import type { Evaluator } from '../../meta/evaluator.ts';
import { isBlock, itemsOf, lookUp, textOf, type Data } from '../../syntax/data.ts';
import { isMadeName } from '../../world/names.ts';
import { captionOf, nameOf, type Id, type LinkRecord, type Entity } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { withLineFeeds } from '../decoding/line-ends.ts';
import { textAt } from '../fields.ts';
import { UNWRITABLE } from '../markup/escape.ts';
import type { Report } from '../report.ts';
import { addAttribute, type CrossLink, type LinkLook, type Topic, type TopicMap } from './topic.ts';

/** What a format can hold beside the tree and its texts. */
export type Feature =
  | 'folded'
  | 'note'
  | 'url'
  | 'color'
  | 'text color'
  | 'shape'
  | 'position'
  | 'image'
  | 'tags'
  | 'icons'
  | 'done'
  | 'attributes'
  | 'cross links'
  | 'branch colors'
  | 'branch labels'
  | 'control characters';

export interface Conversion {
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly holds: readonly Feature[];
  readonly report: Report;
}

const ID_PREFIX = 'ID_';

export function nodeOfTopic({ id = '' }: Topic): Id {
  return Number(id.slice(ID_PREFIX.length));
}

/** `roots` are the nodes whose branches are wanted. */
export function topicsOfWorld(conversion: Conversion, roots = conversion.world.top.nodes): TopicMap {
  return new TopicMaker(conversion).make(roots);
}

class TopicMaker {
  readonly #world: World;
  readonly #evaluator: Evaluator;
  readonly #holds: ReadonlySet<string>;
  readonly #report: Report;

  constructor({ world, evaluator, holds, report }: Conversion) {
    this.#world = world;
    this.#evaluator = evaluator;
    this.#holds = new Set(holds);
    this.#report = report;
  }

  make(rootIds: readonly Id[]): TopicMap {
    const world = this.#world;
    const report = this.#report;
    const isWritten = new Uint8Array(world.idLimit);
    const references: LinkRecord[] = [];
    /** Nodes and links whose links are still to be followed, each with the topic that takes their children. */
    const queue: { source: Entity; topic: Topic }[] = [];
    const start = (id: Id): Topic => {
      const topic = this.#topicOf(id);
      isWritten[id] = 1;
      queue.push({ source: world.node(id), topic });
      return topic;
    };
    const roots = rootIds.map(start);
    for (const { source, topic } of queue) {
      for (const linkId of source.links) {
        const link = world.link(linkId);
        if (link.meta) {
          report.skipped('meta links and the nodes under them');
          continue;
        }
        if (link.links.length > 0) queue.push({ source: link, topic });
        if (typeof link.target === 'string') references.push(link);
        else {
          if (source.kind === 'link') report.changed("children of links, moved to the link's source");
          topic.children.push(Object.assign(start(link.target), { branch: this.#lookOf(link) }));
        }
      }
    }
    report.skipped('comments', world.top.endComments?.length ?? 0);
    return { roots, crossLinks: references.flatMap((link) => this.#crossLinkOf(link, isWritten) ?? []) };
  }

  #crossLinkOf(link: LinkRecord, isWritten: Uint8Array): CrossLink | undefined {
    const target = targetOf(this.#world, link);
    if (!this.#holds.has('cross links')) this.#report.skipped('associative links');
    else if (target === undefined || !isWritten[target] || !isWritten[link.owner]) {
      this.#report.skipped('associative links that do not join two nodes');
    } else return { ...this.#lookOf(link), from: ID_PREFIX + link.owner, to: ID_PREFIX + target };
    return undefined;
  }

  #lookOf(link: LinkRecord): LinkLook | undefined {
    if (link.label === undefined && !link.comments && this.#evaluator.isPlain(link.id)) return undefined;
    const isBranch = typeof link.target === 'number';
    const holdsLabel = !isBranch || this.#holds.has('branch labels');
    const look: LinkLook = {};
    if (link.label !== undefined) {
      if (holdsLabel) look.label = this.#writable(captionOf(link));
      else this.#report.skipped('labels of links to children');
    }
    for (const [key, value] of this.#propertiesOf(link)) {
      if (key === 'color' && (!isBranch || this.#holds.has('branch colors'))) look.color = rgbOf(value);
      else if (key === 'arrow' && holdsLabel) look.arrow = value as LinkLook['arrow'];
      else this.#report.skipped('properties of links');
    }
    return look;
  }

  #topicOf(id: Id): Topic {
    const node = this.#world.node(id);
    const topic: Topic = { text: this.#writable(captionOf(node)), children: [], id: ID_PREFIX + id };
    for (const [key, value] of this.#propertiesOf(node)) {
      // Each import is given this layout, so it is not lost.
      if (key === 'layout' && value === 'sides') continue;
      if (key === 'attributes' && isBlock(value) && value.kind === 'record') {
        for (const entry of value.entries) this.#addAttribute(topic, entry.key ?? '', entry.value);
      } else if (!builtInProperty('node', key) && key !== 'icons' && key !== 'protometa') {
        this.#addAttribute(topic, key, value);
      } else if (this.#holds.has(key)) this.#setField(topic, key, value);
      else this.#report.skipped(`“${key}” properties`);
    }
    return topic;
  }

  *#propertiesOf(entity: Entity): Generator<[string, Data]> {
    const report = this.#report;
    report.skipped(
      'comments',
      entity.props.reduce((sum, { comments }) => sum + (comments?.length ?? 0), entity.comments?.length ?? 0),
    );
    if (!isMadeName(nameOf(entity) ?? '_')) report.skipped('“_id” names');
    if (this.#evaluator.isPlain(entity.id)) return;
    for (const key of this.#evaluator.keysOf(entity.id)) {
      const resolved = key === 'value' ? undefined : this.#evaluator.resolve(entity.id, key);
      const stored = lookUp(entity.props, key);
      if (resolved && resolved.source !== 'built in') yield [key, resolved.value];
      else if (stored !== undefined && key === 'value') yield [key, stored];
      else if (stored !== undefined) report.skipped('values of the wrong kind');
    }
  }

  #setField(topic: Topic, key: string, value: Data): void {
    const text = (): string => this.#writable(textOf(value));
    if (key === 'folded' || key === 'done') topic[key] = value === true;
    else if (key === 'note' || key === 'shape') topic[key] = text();
    else if (key === 'url') topic.url = this.#addressOf(text());
    else if (key === 'color') topic.color = rgbOf(value);
    else if (key === 'text color') topic.textColor = rgbOf(value);
    else if (key === 'tags' || key === 'icons')
      topic[key] = itemsOrItself(value).map((item) => this.#writable(textOf(item)));
    else if (key === 'image') {
      topic.image = textAt(lookUp(this.#world.title.props, '_images'), text());
      if (!topic.image) this.#report.skipped('pictures that are missing');
    }
  }

  /** `#name` leads to a node, which other tools know by its topic's id. */
  #addressOf(url: string): string {
    const target =
      url.startsWith('#') && this.#holds.has('cross links') ? this.#world.named(url.slice(1)) : undefined;
    return target === undefined ? url : `#${ID_PREFIX}${target}`;
  }

  #addAttribute(topic: Topic, name: string, value: Data): void {
    const values = itemsOrItself(value);
    if (!this.#holds.has('attributes')) this.#report.skipped('properties of your own');
    else if (values.length === 0 || values.some(isBlock))
      this.#report.skipped('properties that hold nested data');
    else for (const item of values) addAttribute(topic, this.#writable(name), this.#writable(textOf(item)));
  }

  #writable(text: string): string {
    const withoutReturns = withLineFeeds(text);
    const writable = this.#holds.has('control characters')
      ? withoutReturns
      : withoutReturns.replace(UNWRITABLE, '');
    if (writable !== text) this.#report.changed('texts with control characters, which were left out');
    return writable;
  }
}

function itemsOrItself(value: Data): Data[] {
  return isBlock(value) && value.kind === 'list' ? itemsOf(value) : [value];
}

/** Other tools take only `#rrggbb`. */
function rgbOf(value: Data): string | undefined {
  const color = parseColor(textOf(value));
  return color && hexOf(color).slice(0, '#rrggbb'.length);
}
