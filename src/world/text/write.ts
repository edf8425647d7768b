import { TextBuilder } from '../../syntax/line-output.ts';
import { runToEnd, type Coroutine } from '../../scheduler/coroutine.ts';
import { BranchWriter } from '../../syntax/write-branches.ts';
import { writeComments } from '../../syntax/write-lines.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import type { Id } from '../records.ts';
import type { World } from '../world.ts';
import { isWrittenAsShorthand } from './plain-data.ts';
import { syntaxTreeFromWorld } from './load.ts';

const ENTITIES_PER_YIELD = 8192;

/** Returns the world's canonical text, which may differ in blank lines and order from the text that was typed. */
export function writeWorld(world: World): string {
  return runToEnd(writeWorldInSteps(world));
}

/** The world must not change until the coroutine ends. */
export function* writeWorldInSteps(world: World): Coroutine<string> {
  if (!isWrittenAsShorthand(world)) return writeSyntaxTree(syntaxTreeFromWorld(world));
  const { nodes, formatting, endComments } = world.top;
  const output = new TextBuilder(formatting.indent);
  const writer = new BranchWriter<Id>(output, formatting.compact, (id) => world.entity(id));
  writer.queue(nodes, 0, 'top');
  for (let steps = 1; writer.write(ENTITIES_PER_YIELD); steps++) {
    yield Math.min(1, (steps * ENTITIES_PER_YIELD) / world.idLimit);
  }
  writeComments(output, endComments, 0);
  return output.text();
}
