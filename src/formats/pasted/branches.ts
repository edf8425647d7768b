/** Makes branches of a world that was read from a paste, without the settings that only a world has. */
import { entriesOf } from '../../meta/paths.ts';
import { EMPTY_ARRAY, lookUp, withProperty, type Entry } from '../../syntax/data.ts';
import type { LinkData, NodeData, WorldSyntaxTree } from '../../syntax/syntax-tree.ts';
import { fieldAt } from '../json/read.ts';

/** Stands for the file's name, so that a title which a reader made up can be told from one in the text. */
export const NO_TITLE = '\0';

const WORLD_KEYS: ReadonlySet<string | null> = new Set([
  'layout',
  'theme',
  'units',
  'protometa',
  'position',
  '_images',
  '_format',
]);

function withoutKeys(node: NodeData, isDropped: (key: string | null) => boolean): NodeData {
  return { ...node, props: node.props.filter(({ key }) => !isDropped(key)) };
}

/** A title that was made up is left out, unless it holds something of the text's. */
export function branchesOfMap({ nodes }: WorldSyntaxTree): NodeData[] {
  const [title, ...free] = nodes.map((node) => withoutKeys(node, (key) => WORLD_KEYS.has(key)));
  const links = title.links.map((link) =>
    typeof link.target === 'string'
      ? link
      : { ...link, target: withoutKeys(link.target, (key) => key === 'side') },
  );
  if (title.value !== NO_TITLE) return [{ ...title, links }, ...free];
  if (title.props.some(({ key }) => key !== 'numbering'))
    return [{ ...title, value: 'Pasted text', links }, ...free];
  return links.flatMap(({ target }) => (typeof target === 'string' ? [] : target)).concat(free);
}

/** Returns a group in the graph's layout, which draws no links of its own. Its nodes and links get the defaults that the title held for them. */
export function branchesOfGraph({ nodes: [title, ...free] }: WorldSyntaxTree): NodeData[] {
  const defaultsOf = (kind: string): readonly Entry[] =>
    entriesOf(fieldAt(lookUp(title.props, 'protometa'), kind));
  const [nodeDefaults, linkDefaults] = [defaultsOf('node'), defaultsOf('link')];
  const addDefaults = (holder: NodeData | LinkData, defaults: readonly Entry[]): void => {
    holder.props = holder.props.concat(
      defaults.filter(({ key }) => lookUp(holder.props, key ?? '') === undefined),
    );
  };
  const all = [...free];
  for (const node of all) {
    addDefaults(node, nodeDefaults);
    for (const link of node.links) {
      if (typeof link.target === 'string') addDefaults(link, linkDefaults);
      else all.push(link.target);
    }
  }
  const links = free.map((target): LinkData => ({
    label: undefined,
    meta: false,
    props: EMPTY_ARRAY,
    links: EMPTY_ARRAY,
    target,
  }));
  const { props } = withoutKeys(title, (key) => key !== 'layout' && WORLD_KEYS.has(key));
  const value = title.value === NO_TITLE ? 'Graph' : title.value;
  return [{ value, props: withProperty(props, 'shape', 'group'), links }];
}
