import { awaitsLibrary, postponeIfMaths } from '../../markup/libraries.ts';
import { hasMarkup } from '../../meta/caption-words.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import type { ThemeName } from '../../meta/theme-names.ts';
import { isBlock, lookUp, numberOf, type Data } from '../../syntax/data.ts';
import { THEMES, type Level, type Theme } from '../../theme/themes.ts';
import { cached } from '../../util/cached.ts';
import { ensureCapacity } from '../../util/typed-arrays.ts';
import { captionOf, isChildLink, NO_ID, TOP, type Id, type LinkRecord } from '../../world/records.ts';
import { Network } from '../network/network.ts';
import { ROLE } from '../shown/role.ts';
import type { ShownWorld } from '../shown/shown-tree.ts';
import type { FontMetrics } from '../text/font-metrics.ts';
import type { Font } from '../text/fonts.ts';
import { layOutText, scaleBox, type Caption, type Fragment } from '../text/text-layout.ts';
import { captionOfMarkup, textSettingsOf } from './text-settings.ts';
import { ColorSlots } from './color-slots.ts';
import { linkTextOf, nodeContentOf } from './content.ts';
import { buildNodeBox, quickHalfHeight, quickHalfWidth, quickHalfWidthOf, type NodeBox } from './node-box.ts';
import { Numbering } from './numbering.ts';
import { chosenShape, isUnboxed, type Shape } from './shapes.ts';
import { type NodeContent } from './stack-parts.ts';

/** A shown world whose nodes have sizes and styles. */
export interface StyledWorld extends ShownWorld {
  readonly appearance: Appearance;
}

/** A link's text, wrapped, and its size in world units. */
export interface LinkLabel {
  /** Measured from the label's centre. */
  readonly fragments: readonly Fragment[];
  readonly width: number;
  readonly height: number;
}

export const LABEL_FONT_SIZE = 12;
const LABEL_FRAME = { maxWidth: 14, maxLines: 4, isEven: true };
const MAX_CACHE_SIZE = 8000;
const STAND_IN_LENGTH = 24;

/**
 * Measures nodes and link labels on demand, and caches the results. Layout needs every node's size, so all sizes are
 * kept, in one array. Only drawing needs whole boxes, so about a screenful of those is kept.
 */
export class Appearance {
  readonly metrics: FontMetrics;
  readonly colorSlots: ColorSlots;
  readonly numbering: Numbering;
  /** The layout model keeps it in step with the world, and measures everything again when it changes. */
  theme: Theme = THEMES.standard;
  /** The entity that shows its markup as it is stored, because that is being typed. */
  sourceShownFor: Id | undefined;
  /** The entities that were measured before the parser or the typesetter had loaded, with their markup. */
  readonly awaitingLibrary = new Map<Id, string>();
  readonly #model: ShownWorld;
  /** Two numbers by id: half width and half height. Zero until measured. */
  #halfSizes = new Float32Array();
  readonly #boxes = new Map<Id, NodeBox>();
  readonly #labels = new Map<Id, LinkLabel>();
  readonly #hiddenCounts = new Map<Id, number>();
  #network: Network | undefined;

  constructor(model: ShownWorld, metrics: FontMetrics) {
    this.#model = model;
    this.metrics = metrics;
    this.colorSlots = new ColorSlots(model);
    this.numbering = new Numbering(model);
  }

  /** How the roots are linked. It is worked out when first needed after the roots or the cross links have changed. */
  get network(): Network {
    if (this.#network?.roots !== this.#model.world.top.nodes) this.#network = new Network(this.#model);
    return this.#network;
  }

  /** The theme that the title asks for. */
  get themeName(): ThemeName {
    return (this.fittingProperty(this.#model.world.title.id, 'theme') as ThemeName | undefined) ?? 'standard';
  }

  /** Returns what the theme chooses for a node. Formulas and property nodes look the same in every theme. */
  levelOf(node: Id): Level {
    return this.theme.levels[this.#model.tree.role(node) - ROLE.title] ?? THEMES.standard.levels[3];
  }

  /** Returns the shape that a node is drawn with. */
  shapeOf(node: Id): Shape {
    return this.#model.tree.role(node) > ROLE.deep
      ? 'box'
      : (chosenShape(this.#model, node) ?? this.#themeShapeOf(node));
  }

  /** Formulas and property nodes keep one font in every theme. */
  fontOf(node: Id): Font {
    return (this.fittingProperty(node, 'font') as Font | undefined) ?? this.#themeFontOf(node);
  }

  halfWidth(node: Id): number {
    if (!this.#halfSizes[node * 2]) this.#measure(node);
    return this.#halfSizes[node * 2];
  }

  halfHeight(node: Id): number {
    if (!this.#halfSizes[node * 2]) this.#measure(node);
    return this.#halfSizes[node * 2 + 1];
  }

  contentOf(node: Id): NodeContent {
    const content = nodeContentOf(this.#model, node, this.shapeOf(node));
    Object.assign(content, { number: this.numbering.labelOf(node), font: this.fontOf(node) });
    if (this.#model.tree.isUnstyled(node)) return content;
    return Object.assign(
      content,
      textSettingsOf((key) => this.fittingProperty(node, key)),
      this.#captionOf(node, content.text),
    );
  }

  nodeBox(node: Id): NodeBox {
    return cached(this.#boxes, node, () => buildNodeBox(this.contentOf(node), this.metrics), MAX_CACHE_SIZE);
  }

  linkLabel(link: LinkRecord): LinkLabel | undefined {
    if (link.label === undefined && !link.meta && isChildLink(link)) return undefined;
    const label = cached(
      this.#labels,
      link.id,
      () => {
        const caption = {
          ...this.#captionOf(link.id, linkTextOf(this.#model, link)),
          font: link.meta ? undefined : this.theme.font,
        };
        const layout = layOutText(caption, LABEL_FRAME, this.metrics);
        const [width, height] = [layout.width * LABEL_FONT_SIZE, layout.height * LABEL_FONT_SIZE];
        const fragments = layout.fragments.map((each) =>
          scaleBox(each, LABEL_FONT_SIZE, -width / 2, -height / 2),
        );
        return { fragments, width, height };
      },
      MAX_CACHE_SIZE,
    );
    return label.width > 0 ? label : undefined;
  }

  /** Returns a property's evaluated value, or undefined where the caller's default for drawing applies. */
  property(id: Id, key: string): Data | undefined {
    return this.#model.tree.property(id, key);
  }

  /** Like `property`, for a key of meta/appearance-properties.ts: a value that is the user's own data is left out. */
  fittingProperty(id: Id, key: string): Data | undefined {
    const value = this.property(id, key);
    return value !== undefined && knownProperty(this.#model.world.entity(id).kind, key, value)
      ? value
      : undefined;
  }

  /** Returns how many nodes folding this node hides. */
  hiddenCount(node: Id): number {
    const { world, tree } = this.#model;
    const { propertyNodes } = tree;
    if (!world.get(node))
      return propertyNodes.range(node)?.values.length ?? propertyNodes.get(node)?.children?.size ?? 0;
    return cached(
      this.#hiddenCounts,
      node,
      () => {
        let count = 0;
        const stack = [node];
        for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
          for (const linkId of world.entity(id).links) {
            const { meta, target, links } = world.link(linkId);
            if (meta) continue;
            if (links.length > 0) stack.push(linkId);
            if (typeof target === 'string') continue;
            count++;
            stack.push(target);
          }
        }
        return count;
      },
      MAX_CACHE_SIZE,
    );
  }

  invalidate(node: Id): void {
    if (node * 2 < this.#halfSizes.length) this.#halfSizes[node * 2] = 0;
    this.#boxes.delete(node);
  }

  /** Drops all labels: they are few, and depend on distant things such as a computed value or a target's name. */
  invalidateLabels(): void {
    this.#labels.clear();
  }

  /** Drops the hidden counts of these entities and of all their ancestors. */
  invalidateHiddenCounts(ids: Iterable<Id>): void {
    const { tree } = this.#model;
    const visited = new Set([NO_ID, TOP]);
    for (const id of ids) {
      for (let at = id; this.#hiddenCounts.size > 0 && !visited.has(at); at = tree.find(at)?.owner ?? TOP) {
        visited.add(at);
        this.#hiddenCounts.delete(at);
      }
    }
  }

  invalidateNetwork(): void {
    this.#network = undefined;
  }

  invalidateAll(): void {
    this.invalidateNetwork();
    this.#halfSizes.fill(0);
    this.colorSlots.invalidateAll();
    this.numbering.invalidateAll();
    for (const cache of [this.#boxes, this.#labels, this.#hiddenCounts]) cache.clear();
  }

  #themeFontOf(node: Id): Font {
    return this.#model.tree.role(node) > ROLE.deep ? 'sans' : this.theme.font;
  }

  #captionOf(id: Id, text: string): Caption {
    if (id === this.sourceShownFor || !hasMarkup(this.#model, this.#model.tree.entity(id))) return { text };
    if (postponeIfMaths(text) || awaitsLibrary(text)) this.awaitingLibrary.set(id, text);
    return captionOfMarkup(text);
  }

  /** A free node has no branch's line to stand on, so it gets a box where a main branch would have none. */
  #themeShapeOf(node: Id): Shape {
    const { shape } = this.levelOf(node);
    return isUnboxed(shape) && this.#model.world.entity(node).owner === TOP ? 'box' : shape;
  }

  /** A node whose formulas have been put off will be measured again, so until then the start of its markup will do. */
  #standInFor(node: Id): string | undefined {
    const record = this.#model.world.get(node);
    if (record?.kind !== 'node' || !hasMarkup(this.#model, record) || !postponeIfMaths(captionOf(record)))
      return undefined;
    this.awaitingLibrary.set(node, captionOf(record));
    return captionOf(record).slice(0, STAND_IN_LENGTH);
  }

  #measure(node: Id): void {
    const { world, tree } = this.#model;
    const role = tree.role(node);
    const isOnlyText =
      role !== ROLE.property && tree.isUnstyled(node) && this.numbering.labelOf(node) === undefined;
    const shape = this.#themeShapeOf(node);
    const text = isOnlyText ? captionOf(world.node(node)) : this.#standInFor(node);
    let halfWidth = text === undefined ? NaN : quickHalfWidth(text, role, shape, this.#themeFontOf(node));
    let halfHeight = quickHalfHeight(role, shape);
    if (Number.isNaN(halfWidth)) {
      const content = this.contentOf(node);
      halfWidth = quickHalfWidthOf(content, this.metrics);
      halfHeight = quickHalfHeight(role, content.shape);
      if (Number.isNaN(halfWidth)) ({ halfWidth, halfHeight } = buildNodeBox(content, this.metrics));
    }
    this.#halfSizes = ensureCapacity(this.#halfSizes, tree.idLimit * 2);
    this.#halfSizes[node * 2] = halfWidth;
    this.#halfSizes[node * 2 + 1] = halfHeight;
  }
}

/** Returns a field of a record such as `position` or `curve`, if it is a finite number. */
export function finiteField(record: Data, key: string): number | undefined {
  const number = isBlock(record) ? numberOf(lookUp(record.entries, key)) : undefined;
  return Number.isFinite(number) ? number : undefined;
}
