/** The title's `units`, a record from a property's name to its sign, and which of them a computed value has. */
import { isRecordBlock, lookUp, type Block, type Data } from '../syntax/data.ts';
import { captionOf, type Id } from '../world/records.ts';
import { targetOf } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import type { Evaluator } from './evaluator.ts';
import { driversOf, settingOf } from './keywords.ts';

interface EvaluatedWorld {
  readonly world: World;
  readonly evaluator: Evaluator;
}

/** A longer text is a description, and no sign. */
export const MAX_SIGN_LENGTH = 16;
/** A larger formula has no unit. */
const MAX_TRACED_LINKS = 200;
/** The functions whose result is a quantity of the same kind as their arguments. */
const KEEP_UNIT: ReadonlySet<string> = new Set(
  '+ - % sum min max mean median abs floor ceil round clamp if'.split(' '),
);

/** Whether a value of the title's `units` is a table of signs, rather than the user's own data. */
export function isUnitTable(value: Data | undefined): value is Block {
  const isSign = (sign: Data): boolean => typeof sign === 'string' && sign.length <= MAX_SIGN_LENGTH;
  return isRecordBlock(value) && value.entries.every((entry) => isSign(entry.value));
}

export function unitTableOf({ world, evaluator }: EvaluatedWorld): Block | undefined {
  const value = world.top.form === 'world' ? evaluator.get(world.title.id, 'units') : undefined;
  return isUnitTable(value) ? value : undefined;
}

/** Returns the name under which the table has a property's sign. A chart's `total cost` has that of `cost`. */
export function unitNameOf(table: Block | undefined, property: string): string {
  return table && lookUp(table.entries, property) !== undefined
    ? property
    : property.replace(/^(?:total|own) /, '');
}

export function signOfProperty(model: EvaluatedWorld, property: string): string | undefined {
  const table = unitTableOf(model);
  return table && signIn(table, property);
}

/** Like `signOfProperty`, for use inside an edit: it sees only a table that is stored. */
export function storedSignOf(world: World, property: string): string | undefined {
  const table = world.top.form === 'world' ? lookUp(world.title.props, 'units') : undefined;
  return isUnitTable(table) ? signIn(table, property) : undefined;
}

function signIn(table: Block, property: string): string | undefined {
  return (lookUp(table.entries, unitNameOf(table, property)) as string | undefined) || undefined;
}

/** Returns the sign of what a meta link carries, or of a node's value. That is the sign of `value`, unless it has another. */
export function signOfResult(model: EvaluatedWorld, id: Id): string | undefined {
  if (!unitTableOf(model)) return undefined;
  const source = sourcePropertyOf(model, id, (property) => signOfProperty(model, property));
  if (source !== undefined) return signOfProperty(model, source);
  const isShownValue = model.world.entity(id).kind === 'node' && !model.evaluator.isFunction(id);
  return isShownValue ? signOfProperty(model, 'value') : undefined;
}

/**
 * Returns the property whose unit a meta link's result or a node's computed value has: a sum of costs is a cost, and so
 * is twice a cost, but their count is not. `signOf` returns undefined for a property that is a plain number.
 */
export function sourcePropertyOf(
  { world, evaluator }: EvaluatedWorld,
  start: Id,
  signOf: (property: string) => string | undefined,
): string | undefined {
  let budget = MAX_TRACED_LINKS;
  const ofLink = (id: Id): string | undefined => {
    if (--budget < 0) return undefined;
    const link = world.link(id);
    const read = settingOf(link, 'read');
    if (read !== undefined && read !== 'value') return signOf(read) === undefined ? undefined : read;
    const target = settingOf(link, 'over') === undefined ? targetOf(world, link) : undefined;
    return target !== undefined && world.entity(target).kind === 'node' ? ofNode(target) : undefined;
  };
  const ofNode = (id: Id): string | undefined => {
    const driver = driversOf(world, id, 'value').at(-1) ?? evaluator.resolve(id, 'value')?.prototypeLink;
    if (driver !== undefined) return ofLink(driver);
    const name = captionOf(world.node(id)).toLowerCase();
    const operands = driversOf(world, id, 'of')
      .slice(name === 'if' ? 1 : 0)
      .map(ofLink);
    const sources = operands.filter((source) => source !== undefined);
    if (KEEP_UNIT.has(name)) return new Set(sources.map(signOf)).size === 1 ? sources[0] : undefined;
    if (sources.length !== 1) return undefined;
    return name === '*' ? sources[0] : name === '/' ? operands[0] : undefined;
  };
  const source = world.entity(start).kind === 'link' ? ofLink(start) : ofNode(start);
  return budget < 0 ? undefined : source;
}
