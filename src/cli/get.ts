import { unfoldedLayout } from '../formats/unfolded-layout.ts';
import { effectiveValue } from '../layout-model/style/effective.ts';
import { builtInProperty } from '../meta/built-in.ts';
import { Evaluator } from '../meta/evaluator.ts';
import { isMetaLink } from '../meta/keywords.ts';
import type { Data } from '../syntax/data.ts';
import { writeJson } from '../syntax/json.ts';
import { NO_ID, type Id } from '../world/records.ts';
import { worldFromDocument } from '../world/text/load.ts';
import { nodeAbove } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import type { Options } from './arguments.ts';
import { readInput } from './input.ts';
import { EXIT, Failure, remarkLine, UsageError, type Terminal } from './terminal.ts';

export async function get(words: string[], options: Options, terminal: Terminal): Promise<number> {
  if (words.length !== 3) throw new UsageError('get takes a file, an _id and a property');
  const [path, name, property] = words;
  const input = await readInput(path, options, terminal);
  const warn = (message: string): void =>
    terminal.errorOutput(remarkLine(input.subject, 'warning', { message }));
  for (const { message } of input.warnings) warn(message);
  const world = worldFromDocument(input.document, input.name);
  const id = world.named(name);
  if (id === undefined) throw new Failure(input.subject, { message: `Nothing has the _id “${name}”` });
  const evaluator = new Evaluator(world);
  const value = evaluator.get(id, property) ?? chosenValue(world, evaluator, id, property);
  // A failing meta link explains why a value fell back.
  for (const link of world.entity(id).links) {
    const error = isMetaLink(world.link(link), property) ? evaluator.errorOf(link) : undefined;
    if (error) warn(error.message);
  }
  terminal.output(writeJson(value ?? null, warn));
  return EXIT.success;
}

/** What the layout or the theme chooses, once the folds above it are opened. */
function chosenValue(world: World, evaluator: Evaluator, id: Id, property: string): Data | undefined {
  if (!builtInProperty(world.entity(id).kind, property)) return undefined;
  const ancestors: Id[] = [];
  for (let at = nodeAbove(world, id); at !== NO_ID; at = nodeAbove(world, at)) ancestors.push(at);
  return effectiveValue(unfoldedLayout(world, evaluator, ancestors), id, property);
}
