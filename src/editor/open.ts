import type { Metrics } from '../layout-model/style/metrics.ts';
import { LayoutModel, type Dimensions } from '../layout-model/layout-model.ts';
import { Evaluator } from '../meta/evaluator.ts';
import { parsing } from '../syntax/parse.ts';
import { withProgressRange, type Coroutine } from '../scheduler/coroutine.ts';
import { loading } from '../world/text/load.ts';

import { formatVersion } from '../world/text/warnings.ts';

import type { World } from '../world/world.ts';
import { Editor } from './editor.ts';
import { WorldText } from '../document/world-text.ts';

export interface Opening {
  /** What a plain data file shows as its title. */
  readonly name?: string;
  readonly metrics?: Metrics;
  readonly dimensions?: Dimensions;
}

/** From QTD text to an editor. Throws a ReadError. */
export function* opening(
  text: string,
  { name = 'Untitled', metrics, dimensions = 2 }: Opening = {},
): Coroutine<Editor> {
  const world = yield* withProgressRange(0, 0.4, reading(text, name));

  const layoutModel = new LayoutModel(world, new Evaluator(world), metrics);
  yield* withProgressRange(0.4, 1, layoutModel.placing(dimensions));
  return new Editor(layoutModel, new WorldText(world, text), whyReadOnly(world));
}

/** Apart, so that the parsed document can be collected while the rest goes on. */
function* reading(text: string, name: string): Coroutine<World> {
  return yield* withProgressRange(0.7, 1, loading(yield* withProgressRange(0, 0.7, parsing(text)), name));
}

function whyReadOnly(world: World): string | undefined {
  const version = formatVersion(world);
  if (version <= 1) return undefined;
  return `This world is in format ${version}, from a newer Thinker. It is read-only here, so that nothing in it is lost.`;
}
