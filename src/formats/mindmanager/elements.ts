/** MindManager's elements, whose names have a prefix such as `ap:`, and their values. */
import type { XmlElement } from '../markup/xml.ts';

type Element = XmlElement | undefined;

/** Follows `path`, a name without its prefix for each level, and returns all the elements at its end. */
export function elementsAt(element: Element, ...path: string[]): XmlElement[] {
  return path.reduce(
    (parents, wanted) =>
      parents.flatMap(({ children }) =>
        children.filter(({ name }) => name.slice(name.indexOf(':') + 1) === wanted),
      ),
    element ? [element] : [],
  );
}

export function elementAt(element: Element, ...path: string[]): Element {
  return elementsAt(element, ...path).at(0);
}

/** Returns an attribute's value. A choice loses its prefix: `urn:mindjet:Dash` is `Dash`. */
export function valueOf(element: Element, attribute: string): string | undefined {
  return element?.attributes.get(attribute)?.replace(/^urn:mindjet:/, '');
}

/** Colours are `aarrggbb`. A transparent one stands for none. */
export function colorOf(element: Element, attribute: string): string | undefined {
  const rgb = /^(?!00)[\da-f]{2}([\da-f]{6})$/i.exec(valueOf(element, attribute) ?? '')?.[1];
  return rgb && `#${rgb.toLowerCase()}`;
}
