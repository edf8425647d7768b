import { WorldDocument } from '../document/world-document.ts';
import { layOutWorld } from '../formats/lay-out-world.ts';
import { effectiveValue } from '../layout-model/style/effective-value.ts';
import { builtInProperty } from '../meta/built-in.ts';
import { isMetaLink } from '../meta/keywords.ts';
import type { Data } from '../syntax/data.ts';
import { writeJson } from '../syntax/json.ts';
import { THEMES } from '../theme/themes.ts';
import { NO_ID, type Id } from '../world/records.ts';
import { worldFromSyntaxTree } from '../world/text/load.ts';
import { parentNodeOf } from '../world/tree.ts';
import type { Options } from './arguments.ts';
import { EXIT_STATUS, CommandError, formatDiagnostic, UsageError } from './errors.ts';
import { readInput } from './input.ts';
import type { Terminal } from './terminal.ts';

/** `thinker get`: prints the computed value of one property as JSON. */
export async function get(operands: string[], options: Options, terminal: Terminal): Promise<number> {
  if (operands.length !== 3) throw new UsageError('get takes a file, an _id and a property');
  const [path, name, property] = operands;
  const input = await readInput(path, options, terminal);
  const warn = (message: string): void =>
    terminal.stderr(formatDiagnostic(input.source, 'warning', { message }));
  for (const { message } of input.warnings) warn(message);
  const doc = new WorldDocument(worldFromSyntaxTree(input.tree, input.stem));
  const { world, evaluator } = doc;
  const id = world.resolveName(name);
  if (id === undefined) throw new CommandError(input.source, { message: `Nothing has the _id “${name}”` });
  const value = evaluator.get(id, property) ?? computeViewDefault(doc, id, property);
  // A meta link that fails is ignored, so say why the value is not the computed one.
  for (const link of world.entity(id).links) {
    const error = isMetaLink(world.link(link), property) ? evaluator.errorOf(link) : undefined;
    if (error) warn(error.message);
  }
  terminal.stdout(writeJson(value ?? null, warn));
  return EXIT_STATUS.success;
}

/**
 * Returns the value that the layout or the standard theme chooses: a world's `theme` changes only how it is drawn.
 * Ancestors are unfolded, so that the entity is laid out.
 */
function computeViewDefault({ world, evaluator }: WorldDocument, id: Id, property: string): Data | undefined {
  if (!builtInProperty(world.entity(id).kind, property)) return undefined;
  const ancestors: Id[] = [];
  for (let at = parentNodeOf(world, id); at !== NO_ID; at = parentNodeOf(world, at)) ancestors.push(at);
  return effectiveValue(layOutWorld(world, evaluator, ancestors, THEMES.standard), id, property);
}
