/** What copying and pasting share. */
import { EMPTY_ARRAY, type Entry } from '../../syntax/data.ts';
import type { LinkData, NodeData } from '../../syntax/syntax-tree.ts';
import type { Id } from '../../world/records.ts';

/** The clipboard's `text/plain` and `text/html`. Either may be empty. */
export interface Clip {
  readonly text: string;
  readonly html: string;
}

/** Branches outside any world, each with the link that it hangs from, and the pictures that they show. */
export interface Bundle {
  readonly links: readonly LinkData[];
  readonly images: readonly Entry[];
}

/** What joined branches to the world that they came from. It holds ids, so it means nothing anywhere else. */
export interface Ties {
  /** The targets of references that leave them, by name. Undefined for one that had none. */
  readonly outward: Map<string, Id | undefined>;
  /** The plain links into them, which a cut removes. */
  readonly inward: { readonly id: Id; readonly owner: Id; readonly link: LinkData }[];
}

export interface LastCopy {
  /** The text that went on the clipboard, by which a paste knows that it is this copy. */
  readonly source: string;
  readonly ties: Ties;
}

const TITLE_KEYS: ReadonlySet<string | null> = new Set(['_images', '_format']);

/** A top-level node gets a bare link, and loses what only a title may have. */
export function bundleOf(parts: readonly (NodeData | LinkData)[], images: readonly Entry[]): Bundle {
  const links = parts.map((part): LinkData => {
    if ('target' in part) return part;
    const target = { ...part, props: part.props.filter(({ key }) => !TITLE_KEYS.has(key)) };
    return { label: undefined, meta: false, props: EMPTY_ARRAY, links: EMPTY_ARRAY, target };
  });
  return { links, images };
}

/** Thinker's own text rides in an attribute of the HTML, the one rich type that every browser lets a page write and read. */
export function htmlCarrying(source: string, visible: string): string {
  // As JSON, since half a surrogate pair cannot be encoded.
  return `<div data-thinker="${encodeURIComponent(JSON.stringify(source))}">${visible}</div>`;
}

export function sourceIn(html: string): string | undefined {
  const encoded = /<div [^<>]*?data-thinker="([^"]*)"/.exec(html)?.[1];
  try {
    const source: unknown = encoded && JSON.parse(decodeURIComponent(encoded));
    return typeof source === 'string' && source !== '' ? source : undefined;
  } catch {
    return undefined;
  }
}
