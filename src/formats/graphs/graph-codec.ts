import { worldFromSyntaxTree } from '../../world/text/load.ts';
import type { Codec, Source } from '../codec.ts';
import { noTopicsError } from '../errors.ts';
import { FORMATS } from '../format-table.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { dataToTree } from '../topics/topic-codec.ts';
import { worldToGraph, type Capabilities } from './from-world.ts';
import type { Graph } from './graph.ts';
import { graphToSyntaxTree } from './to-syntax-tree.ts';

interface GraphFormat extends Omit<Codec, 'read' | 'write'>, Capabilities {
  readonly read: (source: Source, context: ReadContext) => Graph;
  readonly write: (graph: Graph, report: Report) => string;
}

/** Makes a codec from a reader and a writer of graphs, by converting between graphs and worlds. */
export function createGraphCodec({ read, write, properties, hasData, ...rest }: GraphFormat): Codec {
  return {
    ...rest,
    read(source, context) {
      const graph = read(source, context);
      if (graph.nodes.length === 0)
        throw noTopicsError(FORMATS.find(({ name }) => name === rest.name)!.label, 'node');
      return graphToSyntaxTree(graph, context.report);
    },
    write(parsed, report, dataTitle) {
      const tree = parsed.kind === 'world' ? parsed : dataToTree(parsed.data, report, dataTitle);
      return write(worldToGraph(worldFromSyntaxTree(tree), { properties, hasData }, report), report);
    },
  };
}
