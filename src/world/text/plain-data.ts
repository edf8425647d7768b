/** Text that is plain data rather than nodes opens as a world of one node, and is written back as the same data. */
import { isBlock, isRecordBlock, EMPTY_ARRAY, type Data, type Entry } from '../../syntax/data.ts';
import type { NodeData, SyntaxTree } from '../../syntax/syntax-tree.ts';
import { STRUCTURAL_KEYS } from '../../syntax/entity-fields.ts';
import type { WorldForm } from '../records.ts';
import type { World } from '../world.ts';

const DATA_KEY = 'data';

type TopLevel = { form: WorldForm; nodes: readonly NodeData[] };

/** Returns a world's own nodes, or for plain data one node that has the caption `title` and holds the data. */
export function toTopLevelNodes(tree: SyntaxTree, title: Data): TopLevel {
  if (tree.kind === 'world') return { form: 'world', nodes: tree.nodes };
  const { data } = tree;
  const fitsTitle = isRecordBlock(data) && !data.entries.some(wouldBeMisread);
  const props = fitsTitle ? data.entries : [{ key: DATA_KEY, value: data }];
  return { form: fitsTitle ? 'record' : 'data', nodes: [{ value: title, props, links: EMPTY_ARRAY }] };
}

/** Whether a key of foreign data would have a special meaning as a property of the title. */
function wouldBeMisread({ key, value }: Entry): boolean {
  if (key === '_id') return isBlock(value);
  return STRUCTURAL_KEYS.has(key) || key === '_format' || key === '_images';
}

/** Returns the plain data that a world stands for, or undefined once the world holds more than that data could. */
export function plainDataOf(world: World): Data | undefined {
  const { form, nodes } = world.top;
  const { props, links } = world.title;
  if (form === 'world' || nodes.length > 1 || links.length > 0) return undefined;
  if (form === 'record') return { kind: 'record', entries: props };
  return props.length === 1 && props[0].key === DATA_KEY ? props[0].value : undefined;
}

export function isWrittenAsShorthand(world: World): boolean {
  const { listOfOne, nodes } = world.top;
  return !(listOfOne && nodes.length === 1) && plainDataOf(world) === undefined;
}
