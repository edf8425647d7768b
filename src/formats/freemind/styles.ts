/** Resolves what a node looks like: its own attributes, then its named style, its level's style and the default one. */
import { childNamed, childrenNamed, type XmlElement } from '../markup/xml.ts';

/** Looks up an attribute of the node, or of its child element of this name, such as `font`. */
export type Lookup = (attribute: string, element?: string) => string | undefined;

/** A style may be based on another, and a damaged file may make a circle of them. */
const MAX_BASES = 8;

export class MapStyles {
  /** The map's `background`, and its other settings. */
  readonly settings: XmlElement | undefined;
  readonly #byName = new Map<string, XmlElement>();
  /** Whether the level styles apply to all nodes, or only to those with children. Undefined if they are off. */
  readonly #levels: 'all' | 'headings' | undefined;

  constructor(root: XmlElement | undefined) {
    this.settings = hookNamed(root, 'MapStyle');
    const queue = childrenNamed(childNamed(this.settings, 'map_styles'), 'stylenode');
    for (const style of queue) {
      const name = style.attributes.get('LOCALIZED_TEXT') ?? style.attributes.get('TEXT');
      if (name !== undefined) this.#byName.set(name, style);
      for (const child of childrenNamed(style, 'stylenode')) queue.push(child);
    }
    const automatic = hookNamed(root, 'accessories/plugins/AutomaticLayout.properties');
    if (automatic) this.#levels = automatic.attributes.get('VALUE') === 'HEADINGS' ? 'headings' : 'all';
  }

  get defaults(): XmlElement[] {
    return this.#withBases('default');
  }

  /** Returns the node and the styles that were chosen for it, strongest first. The default style is not among them. */
  chosenFor(node: XmlElement, depth: number): XmlElement[] {
    const hasLevel = this.#levels === 'all' || (this.#levels && (depth === 0 || childNamed(node, 'node')));
    const level = hasLevel
      ? this.#withBases(`AutomaticLayout.level${depth === 0 ? '.root' : `,${depth}`}`)
      : [];
    const name = styleNameOf(node);
    return [node, ...(name === 'default' ? [] : this.#withBases(name)), ...level];
  }

  /** Whether a node names a style that the file does not define. */
  lacksStyleOf(node: XmlElement): boolean {
    const name = styleNameOf(node);
    return name !== undefined && name !== 'default' && !this.#byName.has(name);
  }

  #withBases(name: string | undefined): XmlElement[] {
    const styles: XmlElement[] = [];
    for (let style = this.#byName.get(name ?? ''); style && styles.length < MAX_BASES;) {
      styles.push(style);
      style = this.#byName.get(styleNameOf(style) ?? '');
    }
    return styles;
  }
}

function styleNameOf({ attributes }: XmlElement): string | undefined {
  return attributes.get('STYLE_REF') ?? attributes.get('LOCALIZED_STYLE_REF');
}

/** The first of `sources` that has an attribute gives its value. */
export function lookupIn(sources: readonly XmlElement[]): Lookup {
  return (attribute, element) => {
    for (const source of sources) {
      const value = (element ? childNamed(source, element) : source)?.attributes.get(attribute);
      if (value !== undefined) return value;
    }
    return undefined;
  };
}

export function hookNamed(node: XmlElement | undefined, name: string): XmlElement | undefined {
  return node?.children.find((child) => child.name === 'hook' && child.attributes.get('NAME') === name);
}

const PIXELS_PER_UNIT: Readonly<Partial<Record<string, number>>> = {
  pt: 96 / 72,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
};

/** Reads a length such as `14 pt` or `20`, in pixels. */
export function parseLength(text: string | undefined): number | undefined {
  const [, number, unit = ''] = /^\s*(-?[\d.]{1,20})\s*(pt|in|cm|mm|px)?\s*$/.exec(text ?? '') ?? [];
  const pixels = Number(number) * (PIXELS_PER_UNIT[unit] ?? 1);
  return Number.isFinite(pixels) ? pixels : undefined;
}
