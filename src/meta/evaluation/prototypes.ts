import { sameItems } from '../../util/arrays.ts';
import { EMPTY_ARRAY, textOf, type Entry } from '../../syntax/data.ts';
import { captionOf, TOP, type Id } from '../../world/records.ts';
import { APPLY_SCOPES, isApplyScope, isMetaLink, settingOf } from '../keywords.ts';
import { firstSegment } from '../paths.ts';
import { Failure, isValue, sameFields, sameResult } from '../result.ts';
import { joinWords, quote } from '../messages.ts';
import type { Compiler } from './compiler.ts';
import type { WorldInputs } from './inputs.ts';
import { Query, type Computation } from './queries.ts';

/** The name under which a `value` link drives. No property can be stored under it, so `read: value` stays apart. */
export const OWN_VALUE = '_value';

const NOT_INHERITED: ReadonlySet<string> = new Set(['position', 'folded', 'protometa']);
const NO_DRIVERS: ReadonlyMap<string, Id> = new Map();

/** What an entity's meta links declare: which properties they drive, and which prototypes it has. */
export interface Declarations {
  /** Meta links, by the name that they drive. */
  readonly drivers: ReadonlyMap<string, Id>;
  /** Its direct prototypes, in order of precedence. */
  readonly bases: readonly Prototype[];
  /** Whether the entity or one of its prototypes drives a dotted name. */
  readonly drivesFields: boolean;
}

/** What a prototype hands down. It is immutable but for its cache: an edit makes a new one. */
interface Prototype extends Declarations {
  readonly id: Id;
  readonly props: readonly Entry[];
  /** The first segments of the names that it stores or drives. */
  readonly segments: ReadonlySet<string>;
  /** Path compression for long chains: by first segment, the next prototype that may have it. */
  readonly shortcuts: Map<string, Prototype>;
}

export class Prototypes {
  readonly declarations = new Query<Declarations & { readonly isInlinePrototype: boolean }>({
    compute: (id) => this.#ownDeclarations(id),
    equals: (a, b) => a.isInlinePrototype === b.isInlinePrototype && sameDeclarations(a, b),
    affects: (id) => [id],
    isObsolete: (id) => !this.#inputs.world.get(id),
  });
  /** The prototype of each `like` link. */
  readonly byLink = new Query<Prototype | Failure | undefined>({
    compute: (link) => this.#prototype(link),
    equals: (a, b) =>
      !a || !b || a instanceof Failure || b instanceof Failure
        ? sameResult(a, b)
        : a.id === b.id && sameDeclarations(a, b) && sameItems(a.props, b.props),
  });
  readonly #inputs: WorldInputs;
  readonly #compiler: Compiler;

  constructor(inputs: WorldInputs, compiler: Compiler) {
    this.#inputs = inputs;
    this.#compiler = compiler;
  }

  /** A template is a prototype that hangs from its `like` link. Its meta links are evaluated only for inheritors. */
  isInlinePrototype(id: Id): boolean {
    return isMetaLink(this.#inputs.linkAbove(id), 'like');
  }

  /** What a `like` link points at. TOP if that is the parent of a top-level node. */
  targetOf(link: Id): Id | Failure {
    const target = this.#compiler.target(link);
    if (typeof target !== 'string') return target;
    const { owner } = this.#inputs.link(link);
    return target === 'self' ? owner : this.#inputs.parent(owner);
  }

  *#ownDeclarations(id: Id): Computation<Declarations & { readonly isInlinePrototype: boolean }> {
    const { drivers, bases, drivesFields } = yield* this.#declarations(id);
    return { drivers, bases, drivesFields, isInlinePrototype: this.isInlinePrototype(id) };
  }

  *#declarations(id: Id): Computation<Declarations> {
    const { index, world } = this.#inputs;
    this.#inputs.structure(id);
    const drivers = new Map<string, Id>();
    const likes: Id[] = [];
    for (const link of index.linksOf(id).map((each) => world.link(each))) {
      const label = captionOf(link);
      if (label === 'like') {
        if (settingOf(link, 'apply') === undefined) likes.push(link.id);
      } else if (label !== 'of' && label !== '') drivers.set(drivenName(label), link.id);
    }
    // A prototype may stand in the branch that it applies to, and must not inherit from itself.
    const applied = index.appliedTo(id).filter((link) => this.targetOf(link) !== id);
    const bases: Prototype[] = [];
    for (const link of [...likes.reverse(), ...applied]) {
      const base = yield* this.byLink.read(link);
      if (isValue(base)) bases.push(base);
    }
    const drivesFields =
      bases.some((base) => base.drivesFields) || [...drivers.keys()].some((name) => name.includes('.'));
    return { drivers: drivers.size > 0 ? drivers : NO_DRIVERS, bases, drivesFields };
  }

  *#prototype(link: Id): Computation<Prototype | Failure | undefined> {
    const apply = this.#inputs.stored(link, 'apply');
    if (apply !== undefined && !isApplyScope(apply)) {
      const message = `“apply” needs ${joinWords(APPLY_SCOPES, 'or')}, not ${quote(textOf(apply))}.`;
      return new Failure('wrong setting', message);
    }
    if (
      (apply === 'nodes' || apply === 'links') &&
      this.#inputs.link(link).owner !== this.#inputs.children(TOP)[0]
    )
      return new Failure('wrong setting', `Only the title can apply a template to all ${apply}.`);
    const id = this.targetOf(link);
    if (id instanceof Failure) return id;
    if (id === TOP) return undefined;
    const declarations = yield* this.#declarations(id);
    const props = this.#inputs.props(id).filter(isInherited);
    const names = [...declarations.drivers.keys(), ...props.map(({ key }) => key ?? '')];
    return { ...declarations, id, props, segments: new Set(names.map(firstSegment)), shortcuts: new Map() };
  }
}

/** The name under which a meta link with this label drives. */
export function drivenName(label: string): string {
  return label === 'value' ? OWN_VALUE : label;
}

function isInherited({ key }: Entry): boolean {
  return key !== null && !key.startsWith('_') && !NOT_INHERITED.has(firstSegment(key));
}

function sameDeclarations(a: Declarations, b: Declarations): boolean {
  return sameItems(a.bases, b.bases) && sameItems([...a.drivers], [...b.drivers], sameFields);
}

/** Direct and indirect prototypes, in order of precedence. With a name, only those that may have that property. */
export function* prototypeChain(start: Declarations | undefined, name?: string): Generator<Prototype> {
  const segment = name === undefined ? undefined : firstSegment(name);
  const stack = (start?.bases ?? EMPTY_ARRAY).toReversed();
  const seen = new Set<Id>();
  for (let next = stack.pop(); next; next = stack.pop()) {
    const prototype = segment === undefined ? next : skipAhead(next, segment);
    if (seen.has(prototype.id)) continue;
    seen.add(prototype.id);
    if (segment === undefined || prototype.segments.has(segment)) yield prototype;
    for (const base of prototype.bases.toReversed()) stack.push(base);
  }
}

function skipAhead(start: Prototype, segment: string): Prototype {
  const skipped: Prototype[] = [];
  let at = start;
  while (at.bases.length === 1 && !at.segments.has(segment)) {
    skipped.push(at);
    at = at.shortcuts.get(segment) ?? at.bases[0];
  }
  for (const prototype of skipped) prototype.shortcuts.set(segment, at);
  return at;
}
