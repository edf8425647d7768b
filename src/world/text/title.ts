/** The title of a world that is not open. */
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

/** Undefined if the text has an error. Such a world is still kept, and opens in safe mode. */
function* tryLoadInSteps(text: string, name: string): Coroutine<World | undefined> {
  try {
    return yield* loadInSteps(yield* parseInSteps(text), name);
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

/** `name` stands for a text that has no title of its own. */
export function* readTitleInSteps(text: string, name: string): Coroutine<string> {
  const world = yield* tryLoadInSteps(text, name);
  return world ? captionOf(world.title) : name;
}

/** Plain data, a text with an error and one in a newer format stay as they are. */
export function* replaceTitleInSteps(text: string, title: string): Coroutine<string> {
  const world = yield* tryLoadInSteps(text, title);
  if (!world || world.top.form !== 'world' || formatVersion(world) > 1) return text;
  world.transact(() => setCaption(world, world.title.id, scalarFromInput(title)));
  return yield* writeWorldInSteps(world);
}
