import { TextSink } from '../../syntax/sinks.ts';
import { runToEnd, type Coroutine } from '../../scheduler/coroutine.ts';
import { BranchWriter } from '../../syntax/write-branches.ts';
import { writeComments } from '../../syntax/write-lines.ts';
import { writeDocument } from '../../syntax/write.ts';
import type { Id } from '../records.ts';
import type { World } from '../world.ts';
import { isShorthand } from './forms.ts';
import { documentFromWorld } from './load.ts';

const ENTITIES_PER_PAUSE = 8192;

export function writeWorld(world: World): string {
  return runToEnd(writingWorld(world));
}

/** The world must not change until the work is done. */
export function* writingWorld(world: World): Coroutine<string> {
  if (!isShorthand(world)) return writeDocument(documentFromWorld(world));
  const { nodes, habits, endComments } = world.top;
  const sink = new TextSink(habits.indent);
  const writer = new BranchWriter<Id>(sink, habits.compact, (id) => world.entity(id)).queue(nodes, 0, 'top');
  for (let pauses = 1; writer.write(ENTITIES_PER_PAUSE); pauses++) {
    yield Math.min(1, (pauses * ENTITIES_PER_PAUSE) / world.idLimit);
  }
  writeComments(sink, endComments, 0);
  return sink.text();
}
