import { isBlock } from './data.ts';
import { makeNodeData, type EntityData, type SyntaxTree } from './syntax-tree.ts';
import { TextBuilder } from './line-output.ts';
import { dataFromSyntaxTree } from './long-form.ts';
import { BranchWriter } from './write-branches.ts';
import { writeComments, writeEntries, writeNode } from './write-lines.ts';

/** Writes QTD. A lone scalar, which QTD cannot hold, becomes a node. */
export function writeSyntaxTree(tree: SyntaxTree): string {
  const output = new TextBuilder(tree.formatting.indent);
  if (tree.kind === 'world' && !(tree.listOfOne && tree.nodes.length === 1)) {
    const writer = new BranchWriter<EntityData>(output, tree.formatting.compact, (entity) => entity);
    writer.queue(tree.nodes, 0, 'top').write();
  } else {
    const data = dataFromSyntaxTree(tree);
    if (!isBlock(data)) writeNode(output, makeNodeData(data), 0, true);
    else if (data.kind === 'list' && data.entries.length === 0) {
      // The empty list has no entry to hold the comments above it, so the parser made them end comments.
      writeComments(output, tree.endComments, 0);
      output.add(0, '[]', '');
      return output.text();
    } else writeEntries(output, data.entries, 0);
  }
  writeComments(output, tree.endComments, 0);
  return output.text();
}
