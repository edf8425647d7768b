import { captionOf, isReservedName, NO_ID, type Id, type LinkRecord } from '../../world/records.ts';
import { parentOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { BUILT_IN, builtInProperty } from '../built-in.ts';
import type { Evaluator } from '../evaluator.ts';
import { FUNCTIONS } from '../functions.ts';
import { isMetaLink, isScope, RELATIVE_SCOPES, SCOPES, settingOf, type Scope } from '../keywords.ts';
import { entriesOf } from '../paths.ts';
import { entitiesInScope } from '../scopes.ts';
import type { Expression } from './expression.ts';
import { parseFormula } from './parse.ts';
import { printProperty, printReference } from './print.ts';
import { FormulaError, PLAIN_WORD, unquote, tokenize, type Token } from './tokens.ts';

export interface Completion {
  readonly kind: 'function' | 'scope' | 'property' | 'reference';
  readonly label: string;
  /** The text to insert. */
  readonly text: string;
  /** A function's signature and purpose, or what a name stands for. */
  readonly detail: string;
}

export interface Completions {
  /** The part of the line that a completion replaces. */
  readonly from: number;
  readonly to: number;
  readonly options: readonly Completion[];
}

const MAX_OPTIONS = 100;
/** Enough to find the names in use, and few enough to search between keystrokes. */
const MAX_SAMPLED_NODES = 2000;

const KEYWORD_DETAILS: Readonly<Record<'self' | 'parent' | Scope, string>> = {
  self: 'This node or link',
  parent: 'Its parent, or a link’s start',
  children: 'One value for each child',
  descendants: 'One value for each node below',
  leaves: 'One value for each node below that has no children',
  siblings: 'One value for each child of the parent',
  connections: 'One value for each cross link that starts or ends here',
  nodes: 'One value for each node but the title',
  links: 'One value for each link of the world',
};

/** Suggests what to type at an offset in a formula that is to drive a property of `owner`. */
export function completeFormula(
  world: World,
  evaluator: Evaluator,
  owner: Id,
  line: string,
  offset: number,
): Completions {
  const before = tokenize(line).filter((token) => token.offset < offset);
  const last = before.at(-1);
  const current =
    last && last.kind !== 'symbol' && last.offset + last.text.length >= offset ? before.pop() : undefined;
  const from = current?.offset ?? offset;
  // An unclosed string runs to the end of the line, and what follows the cursor must not be replaced.
  const to = current && unquote(current) !== undefined ? from + current.text.length : offset;
  let options: Iterable<Completion> = [];
  if (current?.kind === 'reference') options = referenceCompletions(world);
  else if (before.at(-1)?.text === '.') options = afterDot(world, evaluator, owner, pathBefore(before));
  else if (current ? current.kind === 'word' : !endsOperand(last)) options = operandCompletions();
  const typed = line.slice(from, offset).replace(/^@?"?|"$/g, '');
  return { from, to, options: filterByText(options, typed.toLowerCase()) };
}

/** Whether a value could come next at this offset, so that clicking a node can insert a reference. */
export function expectsOperand(line: string, offset: number): boolean {
  const last = tokenize(line).findLast((token) => token.offset < offset);
  return !endsOperand(last) && last?.text !== '.';
}

/** The properties that a meta link could read from its target or scope, with the names in use first. */
export function readableProperties(world: World, evaluator: Evaluator, link: LinkRecord): string[] {
  const { target, owner } = link;
  let driven = owner;
  // An argument's `@self` is that of the formula that it stands in.
  for (let at = link; isMetaLink(at, 'of') && isMetaLink(world.get(world.entity(at.owner).owner));) {
    at = world.link(world.entity(at.owner).owner);
    driven = at.owner;
  }
  const targets = typeof target === 'number' ? [target] : resolveReference(world, driven, target);
  const options = propertyCompletions(world, evaluator, targets, settingOf(link, 'over'));
  return options.flatMap(({ kind, label }) => (kind === 'property' ? label : []));
}

function endsOperand(token: Token | undefined): boolean {
  if (!token) return false;
  return token.kind === 'symbol' ? /[)\]}]/.test(token.text) : !/^(and|or|not)$/i.test(token.text);
}

/** The options that start with the typed text, then those that contain it. References also match by caption. */
function filterByText(options: Iterable<Completion>, typed: string): Completion[] {
  const starting: Completion[] = [];
  const containing: Completion[] = [];
  for (const option of options) {
    const label = option.label.toLowerCase();
    const searched = option.kind === 'reference' ? `${label} ${option.detail.toLowerCase()}` : label;
    if (label.startsWith(typed)) starting.push(option);
    else if (searched.includes(typed)) containing.push(option);
    if (starting.length === MAX_OPTIONS) break;
  }
  return [...starting, ...containing].slice(0, MAX_OPTIONS);
}

function operandCompletions(): Completion[] {
  const functions = FUNCTIONS.filter(({ name }) => PLAIN_WORD.test(name)).map(
    ({ name, parameters, description }): Completion => ({
      kind: 'function',
      label: name,
      text: `${name}(`,
      detail: `${name}(${parameters}): ${description}`,
    }),
  );
  return [...(['self', 'parent', ...SCOPES] as const).map(keywordCompletion), ...functions];
}

function keywordCompletion(label: keyof typeof KEYWORD_DETAILS): Completion {
  return { kind: 'scope', label, text: label, detail: KEYWORD_DETAILS[label] };
}

function* referenceCompletions(world: World): Generator<Completion> {
  for (const name of world.names()) {
    const id = isReservedName(name) ? undefined : world.resolveName(name);
    if (id === undefined) continue;
    yield { kind: 'reference', label: name, text: printReference(name), detail: captionOf(world.entity(id)) };
  }
}

/** The path that ends at the last token, which is a dot. */
function pathBefore(tokens: readonly Token[]): Expression | undefined {
  let start = tokens.length - 2;
  while (start >= 2 && tokens[start - 1].text === '.') start -= 2;
  const texts = tokens.slice(Math.max(0, start), -1).map(({ text }) => text);
  try {
    return parseFormula(texts.join(''));
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

function afterDot(world: World, evaluator: Evaluator, owner: Id, path: Expression | undefined): Completion[] {
  if (path?.target.kind !== 'reference') return [];
  const targets = resolveReference(world, owner, path.target.name);
  return propertyCompletions(world, evaluator, targets, path.over, path.read);
}

function propertyCompletions(
  world: World,
  evaluator: Evaluator,
  targets: Id[],
  over?: string,
  read?: string,
): Completion[] {
  const isSpread = over !== undefined && isScope(over) && targets.length > 0;
  const entities = isSpread ? sample(entitiesInScope(world, targets[0], over)) : targets;
  const kind = entities.length > 0 ? world.entity(entities[0]).kind : 'node';
  const found = entities.flatMap((id) =>
    read === undefined
      ? evaluator.propertyNames(id)
      : entriesOf(evaluator.get(id, read)).flatMap(({ key }) => key ?? []),
  );
  const builtIn =
    read === undefined ? BUILT_IN[kind].map(({ name }) => name) : builtInProperty(kind, read)?.fields;
  const property = (label: string): Completion => {
    const detail = builtInProperty(kind, read === undefined ? label : `${read}.${label}`)?.description ?? '';
    return { kind: 'property', label, text: printProperty(label), detail };
  };
  const own = new Set(found);
  const scopes = over === undefined && read === undefined ? RELATIVE_SCOPES : [];
  return [
    ...Array.from(own, property),
    ...scopes.map(keywordCompletion),
    ...(builtIn ?? []).filter((name) => !own.has(name)).map(property),
  ];
}

function resolveReference(world: World, owner: Id, name: string): Id[] {
  if (!isReservedName(name)) return [world.resolveName(name) ?? []].flat();
  const selves = resolveSelf(world, owner);
  return name === 'self' ? selves : selves.map((id) => parentOf(world, id)).filter((id) => id !== NO_ID);
}

/** The entities that `self` stands for: the owner, or its inheritors if it hangs from a `like` link. */
function resolveSelf(world: World, owner: Id): Id[] {
  const entity = world.entity(owner);
  if (entity.kind === 'link' || !isMetaLink(world.get(entity.owner), 'like')) return [owner];
  const like = world.link(entity.owner);
  const apply = settingOf(like, 'apply') ?? '';
  return isScope(apply) ? sample(entitiesInScope(world, like.owner, apply)) : [like.owner];
}

function sample(nodes: Iterable<Id>): Id[] {
  const some: Id[] = [];
  for (const node of nodes) if (some.push(node) === MAX_SAMPLED_NODES) break;
  return some;
}
