/** The forms that copied branches take, in memory and on the clipboard. */
import { EMPTY_ARRAY, type Entry } from '../../syntax/data.ts';
import type { LinkData, NodeData } from '../../syntax/syntax-tree.ts';
import type { Id } from '../../world/records.ts';

export type { ClipboardContent } from '../../formats/pasted/signs.ts';

/** Branches that belong to no world, each under its parent link, with the images that they use. */
export interface CopiedBranches {
  readonly links: readonly LinkData[];
  readonly images: readonly Entry[];
}

/** The links between copied branches and the rest of their world. The ids are valid only in that world. */
export interface ExternalLinks {
  /** The target of each reference that leaves the branches, by name. Undefined for a broken reference. */
  readonly outgoing: Map<string, Id | undefined>;
  /** The non-meta references into the branches. A cut removes them, and a paste restores them. */
  readonly incoming: { readonly id: Id; readonly owner: Id; readonly link: LinkData }[];
}

export interface LastCopy {
  /** The `.qtd` text that was put on the clipboard, by which a paste recognises this copy. */
  readonly source: string;
  readonly externalLinks: ExternalLinks;
}

const TITLE_KEYS: ReadonlySet<string | null> = new Set(['_images', '_format']);

/** Gives a top-level node an unlabelled parent link, and drops the properties that only a title may have. */
export function asLink(part: NodeData | LinkData): LinkData {
  if ('target' in part) return part;
  const target = { ...part, props: part.props.filter(({ key }) => !TITLE_KEYS.has(key)) };
  return { label: undefined, meta: false, props: EMPTY_ARRAY, links: EMPTY_ARRAY, target };
}

/** Embeds `.qtd` text in an attribute. HTML is the one rich clipboard type that every browser lets a page write and read. */
export function embedSource(source: string, visible: string): string {
  // As JSON, since half a surrogate pair cannot be encoded.
  return `<div data-thinker="${encodeURIComponent(JSON.stringify(source))}">${visible}</div>`;
}

export function extractSource(html: string): string | undefined {
  const encoded = /<div [^<>]*?data-thinker="([^"]*)"/.exec(html)?.[1];
  try {
    const source: unknown = encoded && JSON.parse(decodeURIComponent(encoded));
    return typeof source === 'string' && source !== '' ? source : undefined;
  } catch {
    return undefined;
  }
}
