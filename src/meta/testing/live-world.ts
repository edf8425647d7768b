import type { Plain } from '../../syntax/data.ts';
import { toPlain } from '../../syntax/plain.ts';
import { invert, type Change } from '../../world/change.ts';
import type { Id } from '../../world/records.ts';
import { idOf } from '../../world/testing/find.ts';
import { readWorld } from '../../world/text/load.ts';
import { writeWorld } from '../../world/text/write.ts';
import type { World } from '../../world/world.ts';
import { Evaluator } from '../evaluator.ts';
import { setFormula } from '../formula/build.ts';
import { driversOf } from '../keywords.ts';

/** A world with an evaluator that follows its edits. Entities are found by name or by caption. */
export class LiveWorld {
  readonly world: World;
  readonly evaluator: Evaluator;
  /** What `update` returned last. */
  affected: ReadonlySet<Id> | 'all' = new Set();

  constructor(...lines: string[]) {
    this.world = readWorld(lines.join('\n'));
    this.evaluator = new Evaluator(this.world);
  }

  get text(): string {
    return writeWorld(this.world);
  }

  get warnings(): string[] {
    return this.evaluator.warnings().map(({ message }) => message);
  }

  id(name: string): Id {
    return this.world.resolveName(name) ?? idOf(this.world, name);
  }

  driver(name: string, label: string): Id {
    return driversOf(this.world, this.id(name), label).at(-1) as Id;
  }

  get(name: string, property: string): Plain | undefined {
    const value = this.evaluator.get(this.id(name), property);
    return value === undefined ? undefined : toPlain(value);
  }

  edit(edit: (world: World) => unknown): Change {
    const change = this.world.transact(() => void edit(this.world));
    this.affected = this.evaluator.update(change);
    return change;
  }

  undo(change: Change): void {
    const inverse = invert(change);
    this.world.apply(inverse);
    this.affected = this.evaluator.update(inverse);
  }

  drive(name: string, property: string, line: string): this {
    this.edit((world) => setFormula(world, this.id(name), property, line));
    return this;
  }
}
