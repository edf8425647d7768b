/** What is shown on meta links and function nodes, and the layout that a branch passes down. */
import type { Data } from '../../syntax/data.ts';
import { captionOf, NO_ID, TOP, type Id } from '../../world/records.ts';
import { isMetaLink } from '../keywords.ts';
import { call, isLazy } from './call.ts';
import { Table, type Steps } from './cells.ts';
import type { Facts } from './facts.ts';
import { Failure, type Outcome } from './outcome.ts';
import { TOP_LAYOUT } from './properties.ts';
import type { Prototypes } from './prototypes.ts';
import type { Values } from './values.ts';
import type { Wiring } from './wiring.ts';

export class Displays {
  /** By meta link or function node, and the inheritor that it is worked out for, or 0 for its own place. */
  readonly outcomes = new Table<Outcome>({
    compute: (id, inheritor) => this.#outcome(id, inheritor),
    subjects: (id) => [id],
    isGone: (id, inheritor) => !this.#facts.world.get(id) || !this.#facts.world.get(inheritor),
  });
  /** By the node or link whose children inherit it. */
  readonly layouts = new Table<Data>({
    compute: (id) => this.#layout(id),
    subjects: (id) => this.#facts.world.entity(id).links.flatMap((link) => this.#facts.world.held(link)),
    isGone: (id) => !this.#facts.world.get(id),
  });
  /** By argument or function node, and `@self`: false in a branch that `if`, `and` or `or` passes over. */
  readonly #needed = new Table<boolean>({ compute: (id, self) => this.#isNeeded(id, self) });
  readonly #facts: Facts;
  readonly #wiring: Wiring;
  readonly #prototypes: Prototypes;
  readonly #values: Values;

  constructor(facts: Facts, wiring: Wiring, prototypes: Prototypes, values: Values) {
    this.#facts = facts;
    this.#wiring = wiring;
    this.#prototypes = prototypes;
    this.#values = values;
  }

  *layoutAbove(id: Id): Steps<Data> {
    const parent = this.#facts.parent(id);
    return parent === TOP ? TOP_LAYOUT : yield* this.layouts.read(parent);
  }

  *#layout(id: Id): Steps<Data> {
    const isNode = this.#facts.structure(id).kind === 'node';
    const own = isNode ? yield* this.#values.properties.own(id, 'layout', () => false) : undefined;
    return own && !(own instanceof Failure) ? own.value : yield* this.layoutAbove(id);
  }

  *#outcome(id: Id, inheritor: Id): Steps<Outcome> {
    const facts = this.#facts;
    const entity = facts.structure(id);
    if (entity.kind === 'link' ? !entity.meta : !this.#wiring.isFunction(id)) return undefined;
    if (isMetaLink(entity, 'like')) {
      const prototype = yield* this.#prototypes.likes.read(id);
      return prototype === undefined || prototype instanceof Failure ? prototype : facts.value(prototype.id);
    }
    const enclosure = yield* this.#wiring.enclosures.read(id);
    if (inheritor === TOP && enclosure.driver !== NO_ID && this.#prototypes.isTemplate(enclosure.self))
      return undefined;
    const self = inheritor === TOP ? enclosure.self : facts.structure(inheritor).id;
    if (enclosure.driver === id) return yield* this.#values.drives.read(self, id);
    const outcome = yield* entity.kind === 'node' ? this.#values.result(id, self) : this.#argument(id, self);
    return outcome instanceof Failure && !(yield* this.#needed.read(id, self)) ? undefined : outcome;
  }

  /** An argument has no cell, as it is worked out within its function. If that is in a loop, it reads as a member. */
  *#argument(link: Id, self: Id): Steps<Outcome> {
    const { owner } = this.#facts.link(link);
    const result = this.#wiring.isFunction(owner) ? yield* this.#values.result(owner, self) : undefined;
    const loop = result instanceof Failure && result.inLoop ? result.message : undefined;
    const isOwnLoop = (failure: Failure): boolean => failure.inLoop && failure.message === loop;
    return yield* this.#values.carry(this.#wiring.wire(link), self, isOwnLoop);
  }

  *#isNeeded(id: Id, self: Id): Steps<boolean> {
    const entity = this.#facts.structure(id);
    const link = entity.kind === 'link' ? entity : this.#facts.linkAbove(id);
    if (!link?.meta || captionOf(link) !== 'of' || !this.#wiring.isFunction(link.owner)) return true;
    if (!(yield* this.#needed.read(link.owner, self))) return false;
    const { name, wires } = yield* this.#wiring.plans.read(link.owner);
    let isNeeded = !isLazy(name);
    if (isNeeded) return true;
    yield* call(name, wires, (wire) => {
      isNeeded ||= wire.link === link.id;
      return this.#argument(wire.link, self);
    });
    return isNeeded;
  }
}
