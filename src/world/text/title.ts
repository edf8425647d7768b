/** Reads and replaces the title in a `.qtd` text, for a world that is stored but not open. */
import { scalarFromInput } from '../../syntax/data.ts';
import { parseInSteps } from '../../syntax/parse.ts';
import { ReadError } from '../../syntax/problem.ts';
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { setCaption } from '../edits.ts';
import { captionOf } from '../records.ts';
import { loadInSteps } from './load.ts';
import { formatVersion } from './warnings.ts';
import { writeWorldInSteps } from './write.ts';
import type { World } from '../world.ts';

/** Returns undefined if the text has an error. */
function* tryLoadInSteps(text: string, name: string): Coroutine<World | undefined> {
  try {
    return yield* loadInSteps(yield* parseInSteps(text), name);
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

/** Returns `name` for plain data, which has no title, and for a text with an error. */
export function* readTitleInSteps(text: string, name: string): Coroutine<string> {
  const world = yield* tryLoadInSteps(text, name);
  return world ? captionOf(world.title) : name;
}

/** Returns the text with a new title. Plain data, a text with an error and a newer format are returned unchanged. */
export function* replaceTitleInSteps(text: string, title: string): Coroutine<string> {
  const world = yield* tryLoadInSteps(text, title);
  if (!world || world.top.form !== 'world' || formatVersion(world) > 1) return text;
  world.transact(() => setCaption(world, world.title.id, scalarFromInput(title)));
  return yield* writeWorldInSteps(world);
}
